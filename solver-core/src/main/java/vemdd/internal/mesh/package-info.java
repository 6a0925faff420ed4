/**
 * Polygon meshes in flat arrays, and the pieces of them that a rank solves on. The subpackages make
 * them: generated or repaired, then partitioned, then cut into pieces.
 */
@Internal
package vemdd.internal.mesh;

import vemdd.Internal;
