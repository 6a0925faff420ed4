package vemdd.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.base.IntList;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.base.Pair;
import vemdd.internal.parallel.Team;

/**
 * What is left of a mesh without some of its cells. The others keep their order, and each region
 * keeps what remains of it. The facets laid bare, across a periodic side too, are ordinary
 * boundary, and a region of their own.
 */
public final class ActiveCells {
  /** The name of the facets laid bare. */
  public static final String BARED = "inactive";

  private final Domain domain;
  private final CellMesh whole;
  private final CellMesh rest;

  // The number in the whole mesh of each vertex and side that is left.
  private final int[] vertices;
  private final int[] sides;

  // What each vertex, cell and side of the whole mesh has become, or -1.
  private final int[] vertexNumbers;
  private final int[] cellNumbers;
  private final int[] sideNumbers;

  /** Keeps some cells, which ascend. */
  public ActiveCells(Domain domain, int[] cells) {
    this.domain = domain;
    whole = domain.mesh();
    KeyNumbering used = new KeyNumbering(0);
    rest = whole.extract(cells, used);
    vertices = used.keys();
    int[] start = whole.sideStart();
    sides = Arrays.stream(cells).flatMap(c -> IntStream.range(start[c], start[c + 1])).toArray();
    vertexNumbers = Groups.positions(vertices, whole.vertexCount());
    cellNumbers = Groups.positions(cells, whole.cellCount());
    sideNumbers = Groups.positions(sides, whole.sideCount());
  }

  /** Returns what is left. */
  public Domain domain(Team team) {
    Map<Long, Integer> edges = namedEdges();
    int[] faces = sidesOfFaces();
    List<Region> regions = new ArrayList<>();
    for (Region region : whole.regions()) {
      regions.add(region.withMembers(remaining(region, edges, faces)));
    }
    regions.add(Region.ofSides(BARED, rest, bared(team)));
    InputMesh input = domain.input();
    return new Domain(
        new InputMesh(
            rest.with(regions), input.order().after(vertexNumbers, cellNumbers), input.arrays()),
        domain.periodicity().restricted(vertices, sides));
  }

  private int[] remaining(Region region, Map<Long, Integer> edges, int[] faces) {
    int[] members = region.members();
    int d = region.kind().dimension(whole.dimension());
    IntStream left = Arrays.stream(members);
    if (d == 1) {
      long[] pairs = Pair.unordered(members);
      left =
          IntStream.range(0, members.length)
              .filter(i -> edges.getOrDefault(pairs[i / 2], 0) > 0)
              .map(i -> members[i]);
    }
    int[] numbers = d == whole.dimension() ? cellNumbers : d == 2 ? faces : vertexNumbers;
    return left.map(member -> numbers[member]).filter(number -> number >= 0).toArray();
  }

  /** Counts how often the loops that are left pass each edge of a line. */
  private Map<Long, Integer> namedEdges() {
    Map<Long, Integer> uses = new HashMap<>();
    for (Region region : whole.regions()) {
      if (region.kind().dimension(whole.dimension()) == 1) {
        Arrays.stream(Pair.unordered(region.members())).forEach(pair -> uses.put(pair, 0));
      }
    }
    int[] start = rest.topology().get(rest.dimension() - 2);
    int[] corners = rest.topology().get(rest.dimension() - 1);
    for (int loop = 0; loop + 1 < start.length && !uses.isEmpty(); loop++) {
      for (int i = start[loop], last = start[loop + 1] - 1; i < start[loop + 1]; last = i++) {
        long pair = Pair.unordered(vertices[corners[last]], vertices[corners[i]]);
        uses.computeIfPresent(pair, (edge, count) -> count + 1);
      }
    }
    return uses;
  }

  /** Returns, in 3D, what each side has become, or else the other side of its face. */
  private int[] sidesOfFaces() {
    if (whole.dimension() == 2) {
      return new int[0];
    }
    int[] faces = whole.cellEntities(2).items();
    int[] numbers = sideNumbers.clone();
    for (int side = 0; side < faces.length; side++) {
      numbers[side] = numbers[side] >= 0 ? numbers[side] : numbers[faces[side]];
      numbers[faces[side]] = numbers[faces[side]] >= 0 ? numbers[faces[side]] : numbers[side];
    }
    return numbers;
  }

  private int[] bared(Team team) {
    int[] across = whole.neighbours(team).items();
    IntList bared = new IntList();
    for (int side = 0; side < sides.length; side++) {
      int cell = across[sides[side]];
      int twin = domain.periodicity().twin(sides[side]);
      if ((cell != CellMesh.NONE && cellNumbers[cell] < 0)
          || (twin != CellMesh.NONE && sideNumbers[twin] < 0)) {
        bared.add(side);
      }
    }
    return bared.toArray();
  }
}
