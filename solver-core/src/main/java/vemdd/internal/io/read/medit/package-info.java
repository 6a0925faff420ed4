/** Medit's meshes, as text (.mesh) and binary (.meshb). */
@Internal
package vemdd.internal.io.read.medit;

import vemdd.Internal;
