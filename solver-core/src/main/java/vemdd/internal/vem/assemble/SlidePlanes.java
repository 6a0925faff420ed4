package vemdd.internal.vem.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;

/**
 * The planes in which the facets of a sliding support lie, each by the sum of its facets' normals.
 * The facets of a curved wall are refused: a node on two of them could move along neither.
 */
public final class SlidePlanes {
  /** No more directions than this are a corner apart from each other. */
  public static final int MOST = 16;

  /** Directions that differ by a smaller angle are one, but for noise in the coordinates. */
  static final double PARALLEL = 1e-3;

  /** A smaller component of a unit normal is rounding. */
  private static final double ROUNDING = 1e-13;

  private final String where;
  private final int dimension;
  private final List<double[]> sums = new ArrayList<>();

  public SlidePlanes(String where, int dimension) {
    this.where = where;
    this.dimension = dimension;
  }

  /** Returns which of a sliding support's normals holds on a mark: the nearest to a facet's own. */
  public static int planeOf(Rule rule, CellMesh mesh, Mark side) {
    int dimension = mesh.dimension();
    if (rule.data().size() == dimension) {
      return 0;
    }
    double[] own = Facet.of(mesh, side).normal();
    double[] cosines = new double[rule.data().size() / dimension];
    for (int i = 0; i < rule.data().size(); i++) {
      cosines[i / dimension] +=
          own[i % dimension] * rule.data().get(i).constantValue().orElseThrow();
    }
    int nearest = 0;
    for (int plane = 1; plane < cosines.length; plane++) {
      nearest = cosines[plane] > cosines[nearest] ? plane : nearest;
    }
    return nearest;
  }

  /** Returns the direction of one of those normals, by its mean at some points. */
  public static double[] normal(Rule rule, int plane, Points points) {
    double[] normal = new double[points.dimension()];
    double[] weights = new double[points.count()];
    Arrays.fill(weights, 1.0 / weights.length);
    Arrays.setAll(normal, c -> rule.weightedSum(normal.length * plane + c, points, weights, 1));
    if (Arrows.length(normal) == 0) {
      throw points.refusal("the normal of the sliding support is zero", 0, "it needs a direction");
    }
    return Arrows.unit(normal);
  }

  /** Adds the normal of a facet, or the sum of those of a plane; zero stands for none. */
  public void add(double[] normal) {
    if (Arrows.length(normal) == 0) {
      return;
    }
    for (int i = 0; i < sums.size(); i++) {
      double cosine = Arrows.dot(Arrows.unit(sums.get(i)), Arrows.unit(normal));
      if (cosine > Math.cos(PARALLEL)) {
        sums.set(i, Arrows.plus(sums.get(i), 1, normal));
        return;
      }
      if (cosine > Math.cos(Facet.CORNER)) {
        throw new InputException(
            ("'" + where + "', given for the sliding support, is not flat. Give each plane its own")
                + (" support, or the normal of a curved wall, as in '" + where + ":x;y")
                + (dimension == 3 ? ";0'" : "'"));
      }
    }
    sums.add(normal);
  }

  /** Returns each plane's sum in turn, and zeros up to {@link #MOST} planes. */
  public double[] sums() {
    return Arrays.copyOf(sums.stream().flatMapToDouble(Arrays::stream).toArray(), MOST * dimension);
  }

  /** Returns each plane's unit normal in turn. */
  public double[] normals() {
    return sums.stream()
        .flatMapToDouble(sum -> Arrays.stream(Arrows.unit(sum)))
        .map(component -> Math.abs(component) < ROUNDING ? 0 : component)
        .toArray();
  }
}
