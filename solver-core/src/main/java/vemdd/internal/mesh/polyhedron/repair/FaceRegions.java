package vemdd.internal.mesh.polyhedron.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polyhedron.Loops;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.EqualPoints;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.mesh.repair.VertexRegions;

/**
 * Ties a file's named faces to sides of the repaired mesh: by their vertices' numbers, or else by
 * their places, for those that have vertices of their own.
 */
final class FaceRegions {
  private static final int LOST = -1;

  /** Stands for a named face that has collapsed to an edge or a point. */
  private static final int COLLAPSED = -2;

  private final RawPolyhedra raw;
  private final PolyhedronMesh mesh;

  /** The side of each named face. */
  private final int[] sides;

  private FaceRegions(RawPolyhedra raw, PolyhedronMesh mesh) {
    this.raw = raw;
    this.mesh = mesh;
    sides = new int[raw.namedFaces().count()];
    Arrays.fill(sides, LOST);
  }

  /**
   * Returns the hull's mesh with the regions, in which every face exists and is listed once.
   *
   * @param numbers for each raw vertex its number in that mesh, or {@link Collapse#GONE}
   */
  static PolyhedronMesh attach(RawPolyhedra raw, Hull hull, int[] numbers, RepairLog log) {
    List<Region> given = raw.cells().regions();
    if (given.stream().allMatch(region -> region.kind() == Region.Kind.CELLS)) {
      return hull.mesh.withRegions(given);
    }
    FaceRegions matcher = new FaceRegions(raw, hull.mesh);
    matcher.match(numbers, IntStream.range(0, hull.mesh.vertexCount()).toArray());
    if (Arrays.stream(matcher.sides).anyMatch(side -> side == LOST)) {
      matcher.matchByPlace();
    }
    VertexRegions others = new VertexRegions(raw.cells(), hull.mesh);
    List<Region> regions = new ArrayList<>();
    for (Region region : given) {
      Region tied =
          switch (region.kind()) {
            case CELLS -> region;
            case FACETS -> matcher.tie(region, hull, log);
            case CURVES, POINTS ->
                others.tie(
                    region, Arrays.stream(region.members()).map(v -> numbers[v]).toArray(), log);
          };
      if (tied.members().length > 0 || tied.lost() > 0) {
        regions.add(tied);
      }
    }
    return hull.mesh.withRegions(regions);
  }

  private void matchByPlace() {
    double[] own = mesh.coordinates();
    double[] given = raw.cells().coordinates();
    double[] both = Arrays.copyOf(own, own.length + given.length);
    System.arraycopy(given, 0, both, own.length, given.length);
    int[] first = EqualPoints.firstInSpace(both);
    int count = mesh.vertexCount();
    match(
        Arrays.stream(first, count, first.length).map(v -> v < count ? v : Collapse.GONE).toArray(),
        Arrays.copyOf(first, count));
  }

  /** Finds sides for the lost faces, with vertices compared by the given keys. */
  private void match(int[] keyOfRaw, int[] keyOfOwn) {
    LoopList named = new LoopList();
    IntList faces = new IntList();
    BitSet keys = new BitSet();
    for (int face = 0; face < sides.length; face++) {
      int[] loop = Arrays.stream(raw.namedFaces().list(face)).map(v -> keyOfRaw[v]).toArray();
      if (sides[face] == LOST && Arrays.stream(loop).noneMatch(v -> v == Collapse.GONE)) {
        loop = Arrays.copyOf(loop, Collapse.reduce(loop, 0, loop.length));
        if (loop.length == 0) {
          sides[face] = COLLAPSED;
        } else {
          named.add(loop);
          faces.add(face);
          Arrays.stream(loop).forEach(keys::set);
        }
      }
    }
    LoopList candidates = new LoopList();
    IntList candidateSides = new IntList();
    Incidence loops = mesh.loops();
    for (int side = 0; side < loops.count(); side++) {
      int at = loops.start()[side];
      while (at < loops.start()[side + 1] && keys.get(keyOfOwn[loops.items()[at]])) {
        at++;
      }
      if (at == loops.start()[side + 1]) {
        candidates.add(Arrays.stream(loops.list(side)).map(v -> keyOfOwn[v]).toArray());
        candidateSides.add(side);
      }
    }
    Incidence all = Incidence.join(List.of(candidates.build(), named.build()));
    int[] first = Loops.firstEqual(all, mesh.vertexCount());
    for (int i = 0; i < faces.size(); i++) {
      int twin = first[candidates.count() + i];
      sides[faces.get(i)] = twin < candidates.count() ? candidateSides.get(twin) : LOST;
    }
  }

  private Region tie(Region region, Hull hull, RepairLog log) {
    String name = "the surface '" + region.label() + "' has ";
    int[] lost = Arrays.stream(region.members()).filter(face -> sides[face] == LOST).toArray();
    if (lost.length > 0) {
      Incidence named = raw.namedFaces();
      log.warn(
          (name + lost.length + " elements that are no face of a cell, the first at ")
              + Origin.point(raw.cells(), named.items()[named.start()[lost[0]]])
              + "; no condition holds on them");
    }
    int[] members =
        Arrays.stream(region.members())
            .map(f -> sides[f])
            .filter(s -> s >= 0)
            .sorted()
            .distinct()
            .toArray();
    long inside =
        Arrays.stream(members).filter(s -> Arrays.binarySearch(hull.sides, s) < 0).count();
    // A condition on a surface that is wholly inside is refused, but on this one it would pass.
    if (inside > 0 && inside < members.length) {
      log.warn(
          (name + inside + " of its " + members.length + " faces inside the domain;")
              + " a boundary condition holds only on the others, and --fix on all");
    }
    return region.withMembers(members);
  }
}
