package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Names;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceArray;
import vemdd.internal.mesh.repair.BoxTree;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.mesh.shape.Fan;
import vemdd.internal.mesh.shape.Location;

/**
 * Evaluates formulas that name a piece's arrays, on one batch of points. A cell array is constant
 * in each cell and on its boundary facets, and a vertex array is interpolated by a {@link Fan}.
 */
public final class ArraySampler {
  private final Points points;
  private final Piece piece;
  private final double[] point = new double[3];
  private final double[] slope = new double[3];
  private double[][] rows = new double[0][];
  private @Nullable BoxTree cellBoxes;

  /** The fan last used, and its facet or else its cell. */
  private @Nullable Fan fan;

  private int fanFacet;
  private int fanCell;

  ArraySampler(Points points) {
    this.points = points;
    piece = points.piece();
  }

  /**
   * Writes the formula's value at each point.
   *
   * @param others the values at each point of the variables that are no arrays
   */
  public void evaluate(Expression formula, Map<String, double[]> others, double[] out) {
    List<String> names = formula.variables();
    if (rows.length < names.size() || (rows.length > 0 && rows[0].length < points.count())) {
      rows = new double[names.size()][points.count()];
    }
    double[][] variables = new double[names.size()][];
    for (int i = 0; i < variables.length; i++) {
      double[] given = others.get(names.get(i));
      if (names.get(i).equals(Names.TIME)) {
        given = rows[i];
        Arrays.fill(given, points.time());
      }
      variables[i] = given != null ? given : sample(array(formula, i), rows[i]);
    }
    if (points.dimension() == 2) {
      formula.requirePlanar();
    }
    formula.at(
        points.along(0),
        points.along(1),
        points.along(points.dimension() - 1),
        variables,
        points.count(),
        out);
  }

  /** Writes the formula's derivative along each axis at point p. */
  void gradient(Expression formula, int p, double[] out) {
    double[] values = new double[formula.variables().size()];
    double[][] slopes = new double[values.length][];
    for (int i = 0; i < values.length; i++) {
      Arrays.fill(slope, 0);
      boolean time = formula.variables().get(i).equals(Names.TIME);
      values[i] = time ? points.time() : valueAt(array(formula, i), p);
      slopes[i] = slope.clone();
    }
    formula.gradient(Arrays.copyOf(place(p), points.dimension()), values, slopes, out);
  }

  private PieceArray array(Expression formula, int variable) {
    String name = formula.variables().get(variable);
    for (PieceArray array : piece.arrays()) {
      if (array.name().equals(name)) {
        return array;
      }
    }
    formula.requireVariables(piece.arrays().stream().map(PieceArray::name).toList());
    throw new IllegalStateException("no values for " + name);
  }

  private double[] sample(PieceArray array, double[] out) {
    for (int p = 0; p < points.count(); p++) {
      out[p] = valueAt(array, p);
    }
    return out;
  }

  /** Leaves a vertex array's gradient in {@link #slope}. */
  private double valueAt(PieceArray array, int p) {
    int facet = points.facet(p);
    boolean placed = facet != Points.NO_FACET || points.cell(p) != Points.NO_CELL;
    int cell = placed ? points.cell(p) : locate(p);
    if (array.onCells()) {
      return facet == Points.NO_FACET ? array.values()[cell] : array.onBoundary()[facet];
    }
    if (fan == null || facet != fanFacet || cell != fanCell) {
      fan = facet == Points.NO_FACET ? Fan.of(piece.mesh(), cell) : Fan.of(Facet.of(piece, facet));
      fanFacet = facet;
      fanCell = cell;
    }
    int[] start = piece.boundary().entities(0).start();
    double[] corners =
        facet == Points.NO_FACET
            ? PieceArray.select(array.values(), piece.mesh().cellEntities(0).list(cell))
            : Arrays.copyOfRange(array.onBoundary(), start[facet], start[facet + 1]);
    return fan.at(place(p), corners, slope);
  }

  /** Returns the cell nearest to a point that has none. */
  private int locate(int p) {
    CellMesh mesh = piece.mesh();
    if (cellBoxes == null) {
      cellBoxes = new BoxTree(mesh.cellCount(), cell -> mesh.bounds(cell, cell + 1));
    }
    double[] at = Arrays.copyOf(place(p), mesh.dimension());
    int[] holder = {Points.NO_CELL};
    cellBoxes.near(
        Box.around(at.length, at),
        cell -> {
          if (holder[0] == Points.NO_CELL && Location.in(mesh, cell, at).distance() == 0) {
            holder[0] = cell;
          }
        });
    return holder[0] != Points.NO_CELL ? holder[0] : Location.find(mesh, at).cell();
  }

  private double[] place(int p) {
    for (int axis = 0; axis < points.dimension(); axis++) {
      point[axis] = points.along(axis)[p];
    }
    return point;
  }
}
