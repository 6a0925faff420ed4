package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;

/**
 * A batch of points of a piece, at one time, each with the cell that it belongs to. It is a
 * workspace for one thread, and grows as needed.
 */
public final class Points {
  /** The time of a steady problem. */
  public static final double STEADY = 0;

  /** The cell of a point that belongs to a neighbour's facet, or to no cell in particular. */
  public static final int NO_CELL = -1;

  /** The facet of a point that is not given as one of the boundary. */
  static final int NO_FACET = -1;

  private final Piece piece;
  private final double time;
  private final double[][] coordinates;
  private int[] cells = new int[0];
  private int[] facets = new int[0];
  private int count;
  private @Nullable ArraySampler sampler;

  public Points(Piece piece, double time) {
    this.piece = piece;
    this.time = time;
    coordinates = new double[piece.mesh().dimension()][0];
  }

  /** Returns the piece, in whose numbering the cells are given. */
  public Piece piece() {
    return piece;
  }

  public double time() {
    return time;
  }

  public int dimension() {
    return coordinates.length;
  }

  public int count() {
    return count;
  }

  /** Returns one coordinate of each point, in an array that is valid until the batch grows. */
  public double[] along(int axis) {
    return coordinates[axis];
  }

  public int cell(int p) {
    return cells[p];
  }

  /** Returns the index into the piece's boundary of the facet that point p was laid on. */
  int facet(int p) {
    return facets[p];
  }

  /** Returns what evaluates formulas with the piece's arrays at these points. */
  public ArraySampler arrays() {
    if (sampler == null) {
      sampler = new ArraySampler(this);
    }
    return sampler;
  }

  public void clear() {
    count = 0;
  }

  /** Appends n points of a cell, and returns the first; the caller sets their coordinates. */
  public int append(int cell, int n) {
    int first = count;
    count += n;
    if (count > cells.length) {
      grow();
    }
    for (int p = first; p < count; p++) {
      cells[p] = cell;
      facets[p] = NO_FACET;
    }
    return first;
  }

  /** Appends a point of a cell, whose coordinates begin at {@code from}. */
  public void add(int cell, double[] point, int from) {
    int p = append(cell, 1);
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis][p] = point[from + axis];
    }
  }

  /** Appends a point of a facet of the boundary. */
  public void addOnFacet(int facet, double[] point) {
    add(cellOfFacet(facet), point, 0);
    facets[count - 1] = facet;
  }

  /** Replaces the batch by the quadrature points that a cell has laid. */
  public Points setRule(CellGeometry geometry) {
    CellPoints rule = geometry.points();
    clear();
    append(geometry.cell(), rule.weighted);
    for (int axis = 0; axis < coordinates.length; axis++) {
      double origin = geometry.origin(axis);
      double[] local = rule.coordinates[axis];
      double[] along = coordinates[axis];
      for (int p = 0; p < count; p++) {
        along[p] = origin + local[p];
      }
    }
    return this;
  }

  /** Replaces the batch by the points that a trace has laid on a facet of the boundary. */
  public Points setRule(int facet, CellPoints rule) {
    setRuleIn(cellOfFacet(facet), rule);
    Arrays.fill(facets, 0, count, facet);
    return this;
  }

  /** Replaces the batch by the points that a trace has laid on an edge or face of a cell. */
  public Points setRuleIn(int cell, CellPoints rule) {
    clear();
    append(cell, rule.weighted);
    for (int axis = 0; axis < coordinates.length; axis++) {
      System.arraycopy(rule.coordinates[axis], 0, coordinates[axis], 0, count);
    }
    return this;
  }

  /** Replaces the batch by the points [from, to) of another, which lie in cells. */
  public Points setPart(Points other, int from, int to) {
    clear();
    for (int p = from; p < to; p++) {
      int q = append(other.cell(p), 1);
      for (int axis = 0; axis < coordinates.length; axis++) {
        coordinates[axis][q] = other.coordinates[axis][p];
      }
    }
    return this;
  }

  /** Replaces the batch by one point of a cell, given relative to the cell's origin. */
  public Points setPoint(CellGeometry geometry, double[] local) {
    clear();
    append(geometry.cell(), 1);
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis][0] = geometry.origin(axis) + local[axis];
    }
    return this;
  }

  /** Appends the points of a rule whose coordinates are relative to a cell's centroid. */
  public void addAroundCentre(CellGeometry geometry, CellPoints rule) {
    int first = append(geometry.cell(), rule.weighted);
    for (int axis = 0; axis < coordinates.length; axis++) {
      double origin = geometry.origin(axis);
      double centre = geometry.centre(axis);
      double[] offsets = rule.coordinates[axis];
      double[] along = coordinates[axis];
      for (int p = first; p < count; p++) {
        along[p] = origin + (centre + offsets[p - first]);
      }
    }
  }

  /** Returns the cell of a facet of the piece's boundary. */
  private int cellOfFacet(int facet) {
    int[] own = piece.boundary().facets();
    return facet < own.length ? piece.mesh().cellOf(own[facet]) : NO_CELL;
  }

  /** Refuses a value of the named data at point p that is not finite. */
  public void requireFinite(double value, String name, int p) {
    if (!Double.isFinite(value)) {
      throw refusal(
          name + " is " + value,
          p,
          "look for a division by zero, or a root or logarithm of a negative number");
    }
  }

  /** Refuses a value of the named data at point p that is negative. */
  public void requireNonNegative(double value, String name, int p) {
    if (value < 0) {
      throw refusal(name + " is " + value, p, "it must not be negative");
    }
  }

  /** Returns the error for a fault at point p. */
  public InputException refusal(String fault, int p, String advice) {
    StringJoiner place = new StringJoiner(", ", " at (", "): ");
    for (double[] along : coordinates) {
      place.add(Double.toString(along[p]));
    }
    return new InputException(fault + place + advice);
  }

  private void grow() {
    cells = Arrays.copyOf(cells, Math.max(count, 2 * cells.length));
    facets = Arrays.copyOf(facets, cells.length);
    Arrays.setAll(coordinates, axis -> Arrays.copyOf(coordinates[axis], cells.length));
  }
}
