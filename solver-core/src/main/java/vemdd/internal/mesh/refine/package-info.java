/** Splits the cells of a mesh of any dimension, with all that belongs to them. */
@Internal
package vemdd.internal.mesh.refine;

import vemdd.Internal;
