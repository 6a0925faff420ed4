package vemdd.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;

/**
 * Fills one piece's polygons by scan lines. Two cells compute the same crossings on their common
 * edge, so every sample lies in exactly one cell, however small the cells are.
 */
final class Rasterizer {
  /** The cell column whose changes are drawn as outlines. */
  static final String SUBDOMAIN = "subdomain";

  /** Gives the value at a sample of a cell. */
  @FunctionalInterface
  interface Sampler {
    double value(int cell, int column, int row);
  }

  private final Grid grid;
  private final int columns;
  private final double[] xy;
  private final double[] subdomains;
  private final double[] depth;
  private final double[] light;
  private final DoubleStream.Builder depths = DoubleStream.builder();
  private final IntStream.Builder spans = IntStream.builder();
  private final DoubleStream.Builder sampled = DoubleStream.builder();
  private double[] crossings = new double[16];

  Rasterizer(Grid grid, View view) {
    this.grid = grid;
    columns = view.columns();
    xy = view.toSamples(grid.coordinates());
    subdomains = find(grid.cellData(), SUBDOMAIN).orElseGet(() -> new double[grid.cells()]);
    depth = find(grid.pointData(), Camera.DEPTH).orElse(new double[0]);
    light = find(grid.cellData(), Camera.LIGHT).orElse(new double[0]);
  }

  private static Optional<double[]> find(List<Column> columns, String name) {
    return Column.find(columns, name).map(Column::values);
  }

  /** Returns a cell's subdomain, or 0 if the grid names none. */
  int subdomain(int cell) {
    return (int) subdomains[cell];
  }

  /** Returns the piece's samples. Call it once. */
  Coverage fill(Sampler sampler) {
    for (int cell = 0; cell < grid.cells(); cell++) {
      fillCell(cell, sampler);
    }
    return new Coverage(
        grid.cells(),
        spans.build().toArray(),
        sampled.build().toArray(),
        depths.build().toArray(),
        light);
  }

  /**
   * Interpolates values on the points in mean value coordinates (Floater 2003), which are exact for
   * linear functions, linear on the edges, and defined on non-convex cells too.
   */
  double interpolate(double[] values, int cell, int column, int row) {
    int[] points = grid.cellPoints();
    int end = grid.cellStart()[cell + 1];
    int a = points[end - 1];
    double ax = xy[2 * a] - column;
    double ay = xy[2 * a + 1] - row;
    double toA = Math.sqrt(ax * ax + ay * ay);
    double sum = 0;
    double weights = 0;
    for (int corner = grid.cellStart()[cell]; corner < end; corner++) {
      int b = points[corner];
      double bx = xy[2 * b] - column;
      double by = xy[2 * b + 1] - row;
      double toB = Math.sqrt(bx * bx + by * by);
      double straightness = toA * toB + ax * bx + ay * by;
      if (straightness <= 1e-12 * toA * toB) {
        return (toB * values[a] + toA * values[b]) / (toA + toB);
      }
      double tanHalfAngle = (ax * by - ay * bx) / straightness;
      sum += tanHalfAngle * (values[a] / toA + values[b] / toB);
      weights += tanHalfAngle * (1 / toA + 1 / toB);
      a = b;
      ax = bx;
      ay = by;
      toA = toB;
    }
    return sum / weights;
  }

  private void fillCell(int cell, Sampler sampler) {
    double top = Double.POSITIVE_INFINITY;
    double bottom = Double.NEGATIVE_INFINITY;
    double left = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    for (int corner = grid.cellStart()[cell]; corner < grid.cellStart()[cell + 1]; corner++) {
      int point = grid.cellPoints()[corner];
      left = Math.min(left, xy[2 * point]);
      right = Math.max(right, xy[2 * point]);
      top = Math.min(top, xy[2 * point + 1]);
      bottom = Math.max(bottom, xy[2 * point + 1]);
    }
    int width = (int) Math.min(right - left, bottom - top);
    for (int row = (int) Math.ceil(top); row < bottom; row++) {
      int count = cross(cell, row);
      for (int i = 0; i < count; i += 2) {
        int from = (int) Math.ceil(crossings[i]);
        int to = (int) Math.ceil(crossings[i + 1]);
        if (from < to) {
          spans.add(row * columns + from).add(to - from).add(cell).add(width).add(subdomain(cell));
          for (int column = from; column < to; column++) {
            sampled.add(sampler.value(cell, column, row));
            if (depth.length > 0) {
              depths.add(interpolate(depth, cell, column, row));
            }
          }
        }
      }
    }
  }

  /** Finds where a cell's edges cross a row, from left to right, and returns how often. */
  private int cross(int cell, int row) {
    int start = grid.cellStart()[cell];
    int end = grid.cellStart()[cell + 1];
    if (crossings.length < end - start) {
      crossings = new double[end - start];
    }
    int count = 0;
    int previous = 2 * grid.cellPoints()[end - 1];
    for (int corner = start; corner < end; corner++) {
      int current = 2 * grid.cellPoints()[corner];
      int upper = xy[previous + 1] < xy[current + 1] ? previous : current;
      int lower = previous + current - upper;
      if (xy[upper + 1] <= row && row < xy[lower + 1]) {
        double along = (row - xy[upper + 1]) / (xy[lower + 1] - xy[upper + 1]);
        crossings[count++] = xy[upper] + along * (xy[lower] - xy[upper]);
      }
      previous = current;
    }
    Arrays.sort(crossings, 0, count);
    return count;
  }
}
