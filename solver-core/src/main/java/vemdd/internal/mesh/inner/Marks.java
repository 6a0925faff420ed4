package vemdd.internal.mesh.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;

/** All {@link Mark}s of a mesh. It searches the cells only for the kinds that the mesh has. */
public final class Marks {
  private final CellMesh mesh;
  private final List<Region> regions;
  private final List<Mark> marks = new ArrayList<>();
  private final Map<Integer, Set<String>> directions = new HashMap<>();

  /** The places in {@code marks} of each cell's; no lists at all if there is no mark. */
  private final Incidence ofCell;

  /**
   * Finds the marks of some regions.
   *
   * @param onBoundary tells by its key that a facet is not inner; false is always allowed
   */
  public Marks(CellMesh mesh, List<Region> regions, LongPredicate onBoundary) {
    this.mesh = mesh;
    this.regions = regions;
    markLowestCells(Kind.POINTS);
    markLowestCells(Kind.CURVES);
    markSides(onBoundary);
    int[] cells = marks.stream().mapToInt(Mark::cell).toArray();
    ofCell = Incidence.ofLabels(cells, marks.isEmpty() ? 0 : mesh.cellCount());
  }

  /** Returns the marks, by region and then by cell. */
  public List<Mark> all() {
    return marks.stream().sorted(Mark.ORDER).toList();
  }

  /** Returns, in words, the ways in which a region's inner facets are crossed positively. */
  public Set<String> directions(int region) {
    return directions.getOrDefault(region, Set.of());
  }

  /** Returns the marks of some cells, in the numbers of the mesh that was extracted from them. */
  public List<Mark> within(int[] cells, CellMesh local) {
    List<Mark> found = new ArrayList<>();
    for (int cell = 0; cell < cells.length && !marks.isEmpty(); cell++) {
      for (int i = ofCell.start()[cells[cell]]; i < ofCell.start()[cells[cell] + 1]; i++) {
        Mark mark = marks.get(ofCell.items()[i]);
        found.add(new Mark(mark.region(), cell, localEntity(mark, local, cell), mark.sign()));
      }
    }
    found.sort(Mark.ORDER);
    return List.copyOf(found);
  }

  /** An extracted cell keeps the order of its sides, edges and vertices. */
  private int localEntity(Mark mark, CellMesh local, int cell) {
    Kind kind = regions.get(mark.region()).kind();
    if (kind == Kind.FACETS) {
      return local.sideStart()[cell] + mark.entity() - mesh.sideStart()[mark.cell()];
    }
    int d = kind.dimension(mesh.dimension());
    int[] entities = mesh.cellEntities(d).list(mark.cell());
    int place = 0;
    while (entities[place] != mark.entity()) {
      place++;
    }
    return local.cellEntities(d).list(cell)[place];
  }

  private void markLowestCells(Kind kind) {
    Map<Long, List<Integer>> regionsAt = new HashMap<>();
    for (int r = 0; r < regions.size(); r++) {
      if (regions.get(r).kind() == kind) {
        int[] members = regions.get(r).members();
        for (long key :
            kind == Kind.CURVES
                ? Pair.unordered(members)
                : Arrays.stream(members).asLongStream().toArray()) {
          regionsAt.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(r);
        }
      }
    }
    int d = kind.dimension(mesh.dimension());
    for (int cell = 0; cell < mesh.cellCount() && !regionsAt.isEmpty(); cell++) {
      for (int entity : mesh.cellEntities(d).list(cell)) {
        List<Integer> named =
            regionsAt.remove(d == 0 ? entity : Pair.unordered(mesh.entityVertices(1, entity))[0]);
        for (int r : named == null ? List.<Integer>of() : named) {
          marks.add(new Mark(r, cell, entity, 0));
        }
      }
    }
  }

  private void markSides(LongPredicate onBoundary) {
    long[][] keys = new long[regions.size()][0];
    for (int r = 0; r < keys.length; r++) {
      if (regions.get(r).kind() == Kind.FACETS) {
        keys[r] =
            Arrays.stream(mesh.facetKeys(regions.get(r))).filter(onBoundary.negate()).toArray();
      }
    }
    long[] all = Arrays.stream(keys).flatMapToLong(Arrays::stream).sorted().distinct().toArray();
    int[] sides = bothSides(all);
    for (int r = 0; r < keys.length; r++) {
      int[] inner =
          Arrays.stream(keys[r])
              .mapToInt(key -> 2 * Arrays.binarySearch(all, key))
              .filter(at -> sides[at + 1] != CellMesh.NONE)
              .sorted()
              .distinct()
              .toArray();
      if (inner.length > 0) {
        PositiveSide positive =
            new PositiveSide(mesh, Arrays.stream(inner).mapToObj(at -> loop(sides[at])).toList());
        directions.put(r, positive.directions);
        for (int f = 0; f < inner.length; f++) {
          markSide(r, sides[inner[f]], positive.signs[f]);
          markSide(r, sides[inner[f] + 1], -positive.signs[f]);
        }
      }
    }
  }

  /** Returns the two sides of each of some facets, given their sorted keys. */
  private int[] bothSides(long[] keys) {
    int[] sides = new int[2 * keys.length];
    Arrays.fill(sides, CellMesh.NONE);
    for (int cell = 0; cell < mesh.cellCount() && keys.length > 0; cell++) {
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        int at = 2 * Arrays.binarySearch(keys, mesh.facetKey(cell, side));
        if (at >= 0) {
          sides[sides[at] == CellMesh.NONE ? at : at + 1] = side;
        }
      }
    }
    return sides;
  }

  private int[] loop(int side) {
    return mesh.sideEntities(0, mesh.cellOf(side), side);
  }

  private void markSide(int region, int side, int sign) {
    marks.add(new Mark(region, mesh.cellOf(side), side, sign));
  }
}
