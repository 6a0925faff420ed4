/** Joins sides of a mesh that differ by a translation. */
@Internal
package vemdd.internal.mesh.periodic;

import vemdd.Internal;
