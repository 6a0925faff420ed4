/**
 * The virtual element discretization, one piece of the mesh at a time. {@link
 * vemdd.internal.vem.PieceProblem} gives a piece's matrix and loads, and {@link
 * vemdd.internal.vem.PieceSolution} reads its solution. Nothing here communicates.
 *
 * <p>{@code Assignment} finds the rule of each cell and edge, and {@code Numbering} the unknowns.
 * {@code Assembly} then walks the cells with a {@code GeneralElement}, built on {@code Projectors},
 * or with its closed form of order 1, {@code LinearElement}.
 */
@Internal
package vemdd.internal.vem;

import vemdd.Internal;
