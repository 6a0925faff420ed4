package vemdd.plot;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;

/**
 * The samples of a whole picture, on rank 0. Lines are drawn where neighbouring samples lie in
 * different cells or subdomains, so they need no knowledge of edges and cost the same on any mesh.
 */
final class Raster {
  private static final int OUTSIDE = Integer.MIN_VALUE;

  /** Cell edges fade in between these widths of a cell, in samples. */
  private static final double NARROW = 4;

  private static final double WIDE = 30;

  /** Half the width of a crease, in samples. */
  private static final int CREASE = 2;

  /** Faces that meet at a smaller angle, in radians, stand for a smooth surface. */
  private static final double SMOOTH = 0.45;

  /** The step between the samples that stand for all. */
  private static final int STRIDE = 17;

  private final View view;
  private final double[] value;
  private final int[] colour;
  private final int[] cell;
  private final short[] cellWidth;
  private final int[] subdomain;

  /** The depth of what each sample shows; empty in the plane. */
  private double[] depth = new double[0];

  /** The brightness of each sample, where there is depth. */
  private float[] light = new float[0];

  private int cellsSoFar;

  private Raster(View view) {
    this.view = view;
    int samples = view.columns() * view.rows();
    value = new double[samples];
    colour = new int[samples];
    cell = new int[samples];
    cellWidth = new short[samples];
    subdomain = new int[samples];
    Arrays.fill(colour, Colours.WHITE);
    Arrays.fill(subdomain, OUTSIDE);
  }

  /**
   * Collective: samples each piece where it is, and returns the unpainted picture on rank 0 only.
   */
  static Optional<Raster> of(
      BySubdomain<Grid> pieces, View view, Function<Grid, Coverage> sampler) {
    Optional<Raster> raster =
        pieces.team().isRoot() ? Optional.of(new Raster(view)) : Optional.empty();
    pieces.stream(
        local -> sampler.apply(pieces.local().apply(local)),
        Coverage::unpack,
        batch -> batch.forEach(raster.orElseThrow()::add));
    return raster;
  }

  int cells() {
    return cellsSoFar;
  }

  private void add(Coverage patch) {
    if (depth.length == 0 && patch.depths().length > 0) {
      depth = new double[colour.length];
      light = new float[colour.length];
    }
    int[] spans = patch.spans();
    int next = 0;
    for (int i = 0; i < spans.length; i += Coverage.SPAN) {
      int from = spans[i];
      int to = from + spans[i + 1];
      for (int s = from; s < to; s++, next++) {
        if (depth.length > 0) {
          if (subdomain[s] != OUTSIDE && depth[s] <= patch.depths()[next]) {
            continue;
          }
          depth[s] = patch.depths()[next];
          light[s] = (float) patch.light()[spans[i + 2]];
        }
        value[s] = patch.values()[next];
        cell[s] = cellsSoFar + spans[i + 2];
        cellWidth[s] = (short) spans[i + 3];
        subdomain[s] = spans[i + 4];
      }
    }
    cellsSoFar += patch.cells();
  }

  /** Returns the values at evenly spread samples of what is seen. */
  double[] someValues() {
    return IntStream.iterate(0, s -> s < value.length, s -> s + STRIDE)
        .filter(s -> subdomain[s] != OUTSIDE)
        .mapToDouble(s -> value[s])
        .toArray();
  }

  /** Colours the samples by their values. Lines are drawn afterwards. */
  void paint(DoubleToIntFunction colourOf) {
    for (int s = 0; s < colour.length; s++) {
      if (subdomain[s] != OUTSIDE) {
        int plain = colourOf.applyAsInt(value[s]);
        colour[s] = light.length == 0 ? plain : Colours.blend(0, plain, light[s]);
      }
    }
  }

  /** Draws the edges of the cells that are large enough to be told apart. */
  void drawCells(double opacity) {
    for (int s = 0; s < colour.length; s++) {
      if (subdomain[s] != OUTSIDE) {
        double visibility = Math.max(0, Math.min(1, (cellWidth[s] - NARROW) / (WIDE - NARROW)));
        colour[s] =
            Colours.blend(colour[s], Colours.INK, opacity * visibility * nearness(cell, s, 1));
      }
    }
  }

  /**
   * Draws the domain's boundary and creases, and the lines between subdomains in the given colour.
   * These are thinner and fainter where there are so many that they would hide the picture.
   */
  void drawOutlines(int lineColour, double opacity) {
    drawCreases();
    int inside = 0;
    int onLines = 0;
    for (int s = 0; s < colour.length; s++) {
      if (subdomain[s] != OUTSIDE) {
        inside++;
        onLines +=
            subdomain[s] == subdomain[s + 1] && subdomain[s] == subdomain[s + view.columns()]
                ? 0
                : 1;
      }
    }
    double density = (double) onLines / inside;
    int reach = density < 0.02 ? 2 : 1;
    double strength = opacity * Math.min(1, 0.025 / density);
    int border = 2 * view.columns() + 2;
    for (int s = border; s < colour.length - border; s++) {
      double nearness = nearness(subdomain, s, reach);
      if (nearness > 0) {
        boolean boundary = isNearOutside(s, reach);
        colour[s] =
            Colours.blend(
                colour[s],
                boundary ? Colours.INK : lineColour,
                boundary ? nearness : strength * nearness);
      }
    }
  }

  /** Darkens where a surface folds, or passes in front of itself: its depth's slope jumps there. */
  private void drawCreases() {
    double sample = (view.x().high() - view.x().low()) / view.columns();
    for (int s = 0; s < depth.length; s++) {
      if (subdomain[s] != OUTSIDE && !isNearOutside(s, CREASE)) {
        double bend = Math.max(bend(s, CREASE, sample), bend(s, CREASE * view.columns(), sample));
        colour[s] =
            Colours.blend(colour[s], Colours.INK, Math.max(0, Math.min(0.8, bend - SMOOTH)));
      }
    }
  }

  /** Returns the angle by which the surface turns at a sample, between those a step away. */
  private double bend(int s, int step, double sample) {
    double before = Math.atan((depth[s] - depth[s - step]) / (CREASE * sample));
    return Math.abs(Math.atan((depth[s + step] - depth[s]) / (CREASE * sample)) - before);
  }

  private boolean isNearOutside(int sample, int reach) {
    for (int step = -reach; step <= reach; step++) {
      if (subdomain[sample + step] == OUTSIDE
          || subdomain[sample + step * view.columns()] == OUTSIDE) {
        return true;
      }
    }
    return false;
  }

  /** Returns 1 beside a sample with another label, and less up to the reach, for smooth lines. */
  private double nearness(int[] labels, int sample, int reach) {
    int label = labels[sample];
    int down = view.columns();
    int found = 0;
    for (int step = 1; step <= reach; step++) {
      boolean across = labels[sample - step] != label || labels[sample + step] != label;
      boolean along =
          labels[sample - step * down] != label || labels[sample + step * down] != label;
      found += across || along ? 1 : 0;
    }
    return (double) found / reach;
  }

  BufferedImage image() {
    Png.prepare();
    int[] pixels = new int[view.width() * view.height()];
    for (int p = 0; p < pixels.length; p++) {
      int first = View.SAMPLES * (p / view.width() * view.columns() + p % view.width());
      for (int i = 0; i < View.SAMPLES * View.SAMPLES; i++) {
        int sample = first + i / View.SAMPLES * view.columns() + i % View.SAMPLES;
        pixels[p] = Colours.blend(pixels[p], colour[sample], 1.0 / (i + 1));
      }
    }
    BufferedImage image =
        new BufferedImage(view.width(), view.height(), BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, view.width(), view.height(), pixels, 0, view.width());
    return image;
  }
}
