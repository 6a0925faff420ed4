package vemdd.internal.mesh.polyhedron.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/** What holds for all checked polyhedra, tested without the repair's code. */
public final class ValidPolyhedra {
  private ValidPolyhedra() {}

  public static void require(PolyhedronMesh mesh) {
    assertThat(Arrays.stream(mesh.coordinates()).allMatch(Double::isFinite)).isTrue();
    assertThat(Arrays.stream(mesh.loops().items()).distinct().count())
        .isEqualTo(mesh.vertexCount());
    Map<List<Integer>, Integer> faces = new HashMap<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Map<List<Integer>, Integer> edges = new HashMap<>();
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        int[] loop = mesh.loops().list(side);
        assertThat(loop).hasSizeGreaterThan(2).doesNotHaveDuplicates();
        for (int i = 0; i < loop.length; i++) {
          edges.merge(List.of(loop[i], loop[(i + 1) % loop.length]), 1, Integer::sum);
        }
        assertThat(faces.put(cycle(loop), cell)).as("a second cell behind a face").isNull();
      }
      edges.forEach(
          (e, uses) -> assertThat(edges.get(List.of(e.get(1), e.get(0)))).isEqualTo(uses));
      assertThat(mesh.centroid(cell, new double[3])).isPositive();
    }
    for (Region region : mesh.regions()) {
      int count =
          switch (region.kind()) {
            case CELLS -> mesh.cellCount();
            case FACETS -> mesh.sideCount();
            case CURVES, POINTS -> mesh.vertexCount();
          };
      assertThat(Arrays.stream(region.members()).allMatch(m -> m >= 0 && m < count)).isTrue();
    }
  }

  /** Returns the number of faces with only one cell. */
  public static int boundaryFaces(PolyhedronMesh mesh) {
    return 2 * (int) Arrays.stream(mesh.cellEntities(2).items()).distinct().count()
        - mesh.sideCount();
  }

  private static List<Integer> cycle(int[] loop) {
    int lowest = IntStream.range(0, loop.length).reduce(0, (a, b) -> loop[b] < loop[a] ? b : a);
    return IntStream.range(0, loop.length).mapToObj(i -> loop[(lowest + i) % loop.length]).toList();
  }
}
