/** The built-in meshes of the unit square. */
@Internal
package vemdd.internal.mesh.generate;

import vemdd.Internal;
