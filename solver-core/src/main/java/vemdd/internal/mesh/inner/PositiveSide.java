package vemdd.internal.mesh.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.mesh.shape.Facet;

/**
 * The direction in which a set of inner facets is crossed positively. It depends on their shape
 * alone, since files orient their elements at will.
 *
 * <p>A <i>sheet</i> is a connected part without branches, and has two faces. The positive direction
 * is +x, +y or +z, whichever axis sees most of it: that of the largest component of ∫ n. If it is
 * closed or nearly so, the positive direction is outwards.
 */
final class PositiveSide {
  /** A sheet is nearly closed if |∫ n| is less than this share of its measure. */
  private static final double CLOSED = 0.25;

  /** Rounding must not decide between two axes, so a later one has to be this much better. */
  private static final double MARGIN = 1.001;

  private final List<Facet> facets = new ArrayList<>();

  /** For each facet, 1 if the normal of its given loop points the positive way, and else -1. */
  final int[] signs;

  /** The positive directions of the sheets, in words. */
  final Set<String> directions = new TreeSet<>();

  /** Takes the vertices of one side of each facet. */
  PositiveSide(CellMesh mesh, List<int[]> loops) {
    loops.forEach(loop -> facets.add(new Facet(mesh.dimension(), mesh.coordinates(loop))));
    signs = new int[loops.size()];
    for (int[] face : facesOfSheets(loops).members()) {
      if (signs[face[0] / 2] == 0) {
        orient(face);
      }
    }
  }

  /** Joins the faces 2 f and 2 f + 1 of each facet f across the ridges where just two meet. */
  private static DisjointSets facesOfSheets(List<int[]> loops) {
    Map<Long, List<Integer>> atRidge = new HashMap<>();
    for (int f = 0; f < loops.size(); f++) {
      int[] loop = loops.get(f);
      for (int i = 0; i < loop.length; i++) {
        int next = loop[(i + 1) % loop.length];
        long ridge = loop.length == 2 ? loop[i] : Pair.unordered(loop[i], next);
        boolean forward = loop.length == 2 ? i == 0 : loop[i] < next;
        atRidge.computeIfAbsent(ridge, key -> new ArrayList<>(2)).add(2 * f + (forward ? 0 : 1));
      }
    }
    DisjointSets faces = new DisjointSets(2 * loops.size());
    for (List<Integer> meeting : atRidge.values()) {
      if (meeting.size() == 2) {
        // Facets of one orientation pass their common ridge in opposite directions.
        faces.join(meeting.get(0), meeting.get(1) ^ 1);
        faces.join(meeting.get(0) ^ 1, meeting.get(1));
      }
    }
    return faces;
  }

  private void orient(int[] face) {
    double[] origin = facets.get(face[0] / 2).corner(0);
    double[] net = new double[origin.length];
    double[] moment = new double[origin.length];
    double measure = 0;
    double divergence = 0;
    for (int member : face) {
      Facet facet = facets.get(member / 2);
      double size = facet.measure();
      double[] normal = Arrows.unit(facet.normal());
      double[] place = Arrows.between(origin, facet.midpoint());
      net = Arrows.plus(net, sign(member) * size, normal);
      moment = Arrows.plus(moment, size, place);
      divergence += sign(member) * size * Arrows.dot(place, normal);
      measure += size;
    }
    int axis = 0;
    for (int other = 1; other < net.length; other++) {
      axis = Math.abs(net[other]) > MARGIN * Math.abs(net[axis]) ? other : axis;
    }
    boolean closed = Arrows.length(net) < CLOSED * measure;
    // ∫ (x - centre) · n is positive for the outward normal.
    double along = closed ? divergence - Arrows.dot(moment, net) / measure : net[axis];
    Arrays.stream(face).forEach(member -> signs[member / 2] = sign(member) * (along < 0 ? -1 : 1));
    directions.add(closed ? "outwards" : "towards +" + "xyz".charAt(axis));
  }

  private static int sign(int face) {
    return face % 2 == 0 ? 1 : -1;
  }
}
