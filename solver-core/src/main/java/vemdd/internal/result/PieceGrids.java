package vemdd.internal.result;

import java.util.function.UnaryOperator;

/** The grids that show a solution of either equation on one piece. */
public interface PieceGrids {
  /** The point columns of an elastic solution. */
  String DISPLACEMENT = "displacement";

  String STRESS = "stress";
  String VON_MISES = "vonMises";

  /** Returns the nodes alone, the vertices first, and no cells. */
  Grid nodes();

  /** Returns the piece's own vertices and cells, at any order. */
  Grid cells();

  /**
   * Returns the piece for display: its own cells, but a subdivision of polygons above order 1.
   *
   * @param numbering adds columns while the points still begin with the vertices, each once
   */
  Grid grid(UnaryOperator<Grid> numbering);

  /** Returns that grid without further columns. */
  default Grid grid() {
    return grid(UnaryOperator.identity());
  }

  /** Returns the cell of the piece that each cell of {@link #grid} lies in. */
  int[] cellsOfGrid();

  /** Returns the faces that a piece of polyhedra has on the boundary. */
  Grid surface();

  /** Returns the polygons in which a plane cuts a piece of polyhedra. */
  Grid slice(Slice plane);
}
