/** Reads the plain text formats that were made for polyhedra, and their relatives in 2D. */
@Internal
package vemdd.internal.io.read.polyhedra;

import vemdd.Internal;
