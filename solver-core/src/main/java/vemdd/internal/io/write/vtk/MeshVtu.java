package vemdd.internal.io.write.vtk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Region;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;

/**
 * A mesh with its regions, its arrays and its partition as a VTU file that reads back as the same
 * mesh. Named faces, edges and vertices follow the cells, as polygons, lines and vertex cells. Each
 * region is a cell array "region:TAG:NAME" that is 1 on its members and 0 elsewhere.
 */
public final class MeshVtu {
  private static final int NO_SUBDOMAIN = -1;

  private MeshVtu() {}

  /** Writes the mesh; {@code partOfCell} is empty if it has no partition. */
  public static void write(Path path, CellMesh mesh, int[] partOfCell, List<MeshArray> arrays) {
    Map<Element, Integer> cellOf = new LinkedHashMap<>();
    for (int d = mesh.dimension() - 1; d >= 0; d--) {
      for (Region region : mesh.regions()) {
        if (region.kind().dimension(mesh.dimension()) == d) {
          elements(mesh, region)
              .forEach(e -> cellOf.putIfAbsent(e, mesh.cellCount() + cellOf.size()));
        }
      }
    }
    Grid grid = followedBy(mesh, cellOf.keySet());
    if (partOfCell.length > 0) {
      int[] parts = Arrays.copyOf(partOfCell, grid.cells());
      Arrays.fill(parts, mesh.cellCount(), parts.length, NO_SUBDOMAIN);
      grid = grid.withCellData(Column.label("subdomain", parts));
    }
    for (Region region : mesh.regions()) {
      int[] flags = new int[grid.cells()];
      if (region.kind() == Region.Kind.CELLS) {
        Arrays.stream(region.members()).forEach(cell -> flags[cell] = 1);
      } else {
        elements(mesh, region).forEach(e -> flags[Objects.requireNonNull(cellOf.get(e))] = 1);
      }
      grid = grid.withCellData(Column.label("region:" + region.tag() + ":" + region.name(), flags));
    }
    for (MeshArray array : arrays) {
      if (!array.onCells()) {
        grid = grid.withPointData(Column.scalar(array.name(), array.values()));
      } else if (!array.name().equals("subdomain")) {
        double[] values = Arrays.copyOf(array.values(), grid.cells());
        Arrays.fill(values, mesh.cellCount(), values.length, Double.NaN);
        grid = grid.withCellData(Column.scalar(array.name(), values));
      }
    }
    VtuWriter.write(path, BySubdomain.alone(grid));
  }

  /**
   * An entity of dimension d. An edge's key is the pair of its vertices, any other's its number.
   */
  private record Element(int d, long key) {
    int[] vertices(CellMesh mesh) {
      return d == 1
          ? new int[] {Pair.first(key), Pair.second(key)}
          : mesh.entityVertices(d, (int) key);
    }
  }

  private static Stream<Element> elements(CellMesh mesh, Region region) {
    int d = region.kind().dimension(mesh.dimension());
    long[] keys =
        switch (region.kind()) {
          case FACETS -> mesh.facetKeys(region);
          case CURVES -> Pair.unordered(region.members());
          case CELLS, POINTS -> Arrays.stream(region.members()).asLongStream().toArray();
        };
    return Arrays.stream(keys).mapToObj(key -> new Element(d, key));
  }

  private static Grid followedBy(CellMesh mesh, Collection<Element> elements) {
    IntList start = new IntList();
    IntList vertices = new IntList();
    start.add(0);
    for (Element element : elements) {
      vertices.addAll(element.vertices(mesh));
      start.add(vertices.size());
    }
    Incidence all =
        Incidence.join(
            List.of(mesh.cellEntities(0), new Incidence(start.toArray(), vertices.toArray())));
    Grid grid = Grid.of(mesh.dimension(), mesh.coordinates(), all.start(), all.items());
    if (mesh.dimension() == 2) {
      return grid;
    }
    int[] ofCell = Arrays.copyOf(mesh.sideStart(), grid.cells() + 1);
    Arrays.fill(ofCell, mesh.cellCount(), ofCell.length, mesh.sideCount());
    return grid.withFaces(
        new Grid.FaceLoops(ofCell, mesh.topology().get(1), mesh.topology().get(2)));
  }
}
