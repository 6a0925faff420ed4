package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs Gmsh for a test, which is skipped without it, unless in continuous integration. */
final class Gmsh {
  private Gmsh() {}

  /** Meshes a geometry into a folder, and returns the file. */
  static Path mesh(Path geometry, Path folder, String... options) throws InterruptedException {
    Path mesh = folder.resolve("gmsh.msh");
    ProcessBuilder gmsh =
        new ProcessBuilder("gmsh", "-3", "-v", "0", geometry.toString(), "-o", mesh.toString());
    gmsh.command().addAll(List.of(options));
    try {
      assertThat(gmsh.start().waitFor()).isZero();
    } catch (IOException missing) {
      assertThat(System.getenv("CI")).as("gmsh must be installed").isNotEqualTo("true");
      assumeTrue(false, "gmsh is not installed");
    }
    return mesh;
  }
}
