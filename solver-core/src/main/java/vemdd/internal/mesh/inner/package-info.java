/** Named points, curves and inner facets, as the cells of a mesh carry them. */
@NullMarked
package vemdd.internal.mesh.inner;

import org.jspecify.annotations.NullMarked;
