package vemdd.internal.mesh.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import vemdd.InputException;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.Tolerance;
import vemdd.internal.parallel.Team;

/**
 * Finds periodic sides from a file's pairs of vertices. Those with one translation span two parts
 * of the boundary, unless they are only corners or lie inside.
 */
public final class PairedVertices {
  private final CellMesh mesh;
  private final String file;
  private final double tolerance;
  private final List<Direction> directions = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent")
  private record Direction(double[] translation, BitSet from, BitSet to) {}

  private PairedVertices(CellMesh mesh, String file) {
    this.mesh = mesh;
    this.file = file;
    Box box = mesh.bounds();
    tolerance = Tolerance.loose(Math.max(Math.max(box.width(), box.height()), box.extent(2)), 0);
  }

  /**
   * Returns the sides to join.
   *
   * @param links for each point, line or surface that the file pairs, a vertex and its copy in turn
   */
  public static List<SidePair> sides(CellMesh mesh, List<int[]> links, String file, Team team) {
    PairedVertices paired = new PairedVertices(mesh, file);
    links.stream().filter(link -> link.length > 0).forEach(paired::add);
    int[] across = mesh.neighbours(team).items();
    int[] boundary =
        IntStream.range(0, across.length).filter(s -> across[s] == CellMesh.NONE).toArray();
    List<SidePair> pairs = new ArrayList<>();
    StringJoiner translations = new StringJoiner(" and ");
    for (Direction direction : paired.directions) {
      int[] from = paired.spanned(direction.from(), boundary);
      int[] to = paired.spanned(direction.to(), boundary);
      if (from.length > 0 && to.length > 0) {
        pairs.add(new SidePair("the original in " + file, from, "its copy", to));
        translations.add(paired.rounded(direction.translation()));
      }
    }
    if (pairs.isEmpty()) {
      throw new InputException(
          file + ": no $Periodic section of Gmsh pairs two sides; name them, as in --periodic A:B");
    }
    // Gmsh's format 2 silently drops the pairs of sides that are in no physical group.
    LoggerFactory.getLogger(PairedVertices.class)
        .info("{}: joined the sides that differ by {}", file, translations);
    return pairs;
  }

  private String rounded(double[] translation) {
    return Origin.point(
        Arrays.stream(translation)
            .map(x -> Math.abs(x) <= tolerance ? 0 : Double.parseDouble(Float.toString((float) x)))
            .toArray());
  }

  private void add(int[] link) {
    double[] translation = step(link[0], link[1]);
    double[] opposite = step(link[1], link[0]);
    if (directions.stream().noneMatch(d -> has(d, translation) || has(d, opposite))) {
      directions.add(new Direction(translation, new BitSet(), new BitSet()));
    }
    Direction direction =
        directions.stream()
            .filter(d -> has(d, translation) || has(d, opposite))
            .findFirst()
            .orElseThrow();
    int flip = has(direction, translation) ? 0 : 1;
    for (int i = 0; i < link.length; i += 2) {
      int from = link[i + flip];
      int to = link[i + 1 - flip];
      if (!has(direction, step(from, to))) {
        throw new InputException(
            (file + ": $Periodic pairs " + Origin.point(mesh, from) + " with ")
                + (Origin.point(mesh, to) + " by a rotation or reflection, but only sides that")
                + " differ by a translation can be joined");
      }
      direction.from().set(from);
      direction.to().set(to);
    }
  }

  private double[] step(int from, int to) {
    double[] ends = mesh.coordinates(new int[] {from, to});
    double[] step = new double[mesh.dimension()];
    Arrays.setAll(step, axis -> ends[step.length + axis] - ends[axis]);
    return step;
  }

  private boolean has(Direction direction, double[] step) {
    return ExactShifts.agree(direction.translation(), step, tolerance);
  }

  private int[] spanned(BitSet vertices, int[] sides) {
    return Arrays.stream(sides)
        .filter(s -> Arrays.stream(mesh.sideEntities(0, mesh.cellOf(s), s)).allMatch(vertices::get))
        .toArray();
  }
}
