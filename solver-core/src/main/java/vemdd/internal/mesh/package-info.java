/** Polygon meshes in flat arrays: geometry, generators, partitioning, and the pieces of a rank. */
@Internal
package vemdd.internal.mesh;

import vemdd.Internal;
