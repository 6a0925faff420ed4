package vemdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A solution's nodal values by place, so that different partitions can be compared. */
record NodalValues(Map<Place, Double> values) {
  /** Rounded off the simple fractions, where structured meshes have their nodes. */
  record Place(long i, long j) {
    private static final double UNIT = Math.PI * 1e-10;

    double x() {
      return i * UNIT;
    }

    double y() {
      return j * UNIT;
    }
  }

  static NodalValues of(Solution solution) {
    try {
      Path file = Files.createTempFile("vemdd", ".csv");
      solution.write(file);
      List<String> lines = Files.readAllLines(file);
      Files.delete(file);
      Map<Place, Double> values = new HashMap<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] fields = line.split(",");
        values.put(new Place(round(fields[0]), round(fields[1])), Double.parseDouble(fields[2]));
      }
      return new NodalValues(values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Solves on one subdomain with Parallel Colt, which involves neither our Cholesky nor CG. */
  static NodalValues direct(Mesh mesh, Problem problem) {
    Settings colt = Settings.defaults().withLocalSolver(Settings.LocalSolver.COLT);
    return of(Solver.setUp(mesh.partitioned(1), problem, colt).solve());
  }

  private static long round(String coordinate) {
    return Math.round(Double.parseDouble(coordinate) / Place.UNIT);
  }

  /**
   * Returns the largest difference in a region, relative to the reference's largest value there.
   */
  double errorAgainst(NodalValues reference, Predicate<Place> region) {
    assertThat(values).hasSameSizeAs(reference.values);
    double error = 0;
    double size = Double.MIN_NORMAL;
    for (Place place : reference.values.keySet().stream().filter(region).toList()) {
      error = Math.max(error, Math.abs(values.get(place) - reference.values.get(place)));
      size = Math.max(size, Math.abs(reference.values.get(place)));
    }
    return error / size;
  }
}
