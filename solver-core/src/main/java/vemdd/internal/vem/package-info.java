/**
 * The virtual element discretization, one piece of the mesh at a time. {@link
 * vemdd.internal.vem.PieceProblem} gives a piece's matrix and loads, and {@link
 * vemdd.internal.vem.PieceSolution} reads its solution. Nothing here communicates.
 */
@Internal
package vemdd.internal.vem;

import vemdd.Internal;
