package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import vemdd.InputException;

/** Refuses meshes that are too large to number or to hold, before anything is allocated. */
public final class Limits {

  /** For a mesh that one process holds: the corners of its cells must have int numbers. */
  private static final long HELD_POLYGONS = 200_000_000;

  /** A Voronoi cell's faces have about 80 corners. */
  private static final long HELD_POLYHEDRA = 12_000_000;

  /** For a mesh that is built piece by piece: its vertices must have int numbers. */
  private static final long TILED_CELLS = 500_000_000;

  /** Every rank keeps a few numbers for each tile, and sorts them. */
  private static final long TILES = 1 << 20;

  /** Less than quadrilaterals need with their adjacency, so nothing that fits is refused. */
  private static final int BYTES_PER_POLYGON = 96;

  /** The same for boxes. */
  private static final int BYTES_PER_POLYHEDRON = 240;

  private Limits() {}

  /** Refuses a number of cells that this process cannot hold. */
  public static void requireHeld(String what, long cells, int dimension) {
    require(what, cells, dimension == 2 ? HELD_POLYGONS : HELD_POLYHEDRA, "cells");
    long bytes = cells * (dimension == 2 ? BYTES_PER_POLYGON : BYTES_PER_POLYHEDRON);
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d cells, which need more than %,d MB in one process, and the heap is %,d"
                  + " MB; use tiles of a smaller mesh, one subdomain each, or more memory",
              what,
              cells,
              bytes >> 20,
              heap >> 20));
    }
  }

  /** Refuses too many tiles, or too many cells in all of them together. */
  public static void requireTiled(int[] counts, long cellsOfTile) {
    String what = "the mesh of " + text(counts) + " tiles";
    require(what, product(counts), TILES, "tiles");
    require(what, cellsOfTile * product(counts), TILED_CELLS, "cells");
  }

  /** Refuses too many cells in a mesh whose pieces are refined. */
  public static void requireRefined(long cells) {
    require("the refined mesh", cells, TILED_CELLS, "cells");
  }

  /** Returns the product of some counts, or the largest long if it is larger. */
  public static long product(int... counts) {
    long product = 1;
    for (int count : counts) {
      product = count > 0 && product > Long.MAX_VALUE / count ? Long.MAX_VALUE : product * count;
    }
    return product;
  }

  /** Returns counts as an option has them, such as 8x10. */
  public static String text(int... counts) {
    return Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining("x"));
  }

  /** Refuses more corners of polygons, or of polyhedra's sides, than one array can grow to. */
  public static void requireCorners(String what, long corners) {
    require(what, corners, 1 << 30, "cell corners");
  }

  public static void require(String what, long count, long limit, String unit) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d %s, and the limit is %,d; choose a smaller size",
              what,
              count,
              unit,
              limit));
    }
  }
}
