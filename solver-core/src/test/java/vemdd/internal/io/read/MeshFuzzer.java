package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.ValidMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.repair.ValidPolyhedra;
import vemdd.internal.mesh.repair.CheckedCells;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;

/**
 * Jazzer's target for the readers: any bytes give a refusal that names the file, or a valid mesh.
 */
public final class MeshFuzzer {
  /** A few bytes can describe a sound image that takes longer than the fuzzer allows. */
  private static final Pattern LARGE_GRID =
      Pattern.compile("(?i)(DIMENSIONS|EXTENT)[^a-z]{0,200}?(\\d{3}|[\\d.][de])");

  private MeshFuzzer() {}

  /** Writes the first inputs into the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, byte[]> sample : samples().entrySet()) {
      Files.write(Path.of(arguments[0], sample.getKey()), sample.getValue());
    }
  }

  /** Returns the sound files of both dimensions, by name. */
  static Map<String, byte[]> samples() {
    Map<String, byte[]> files = Samples.all();
    files.putAll(MixedCells.all());
    files.putAll(ExchangeSamples.all());
    files.putAll(SolidSamples.texts());
    files.putAll(SolidSamples.binaries());
    return files;
  }

  /** Every format but OBJ is recognised by its content. */
  public static void fuzzerTestOneInput(byte[] content) {
    if (!LARGE_GRID.matcher(new String(content, ISO_8859_1)).find()) {
      check("a.obj", content);
    }
  }

  /** Tells whether the file was accepted. It may be a {@link Bundle}. */
  static boolean check(String name, byte[] content) {
    if (Bundle.isOne(content)) {
      return Bundle.test(
          content,
          file ->
              check(
                  String.valueOf(file.getParent()),
                  () -> MeshFiles.read(file, Joining.DEFAULT, Team.serial(1))));
    }
    return check(
        name,
        () -> MeshFiles.parse(name, content, Samples.TEAM).repair(Joining.DEFAULT, Samples.TEAM));
  }

  private static boolean check(String name, Supplier<CheckedCells> reader) {
    CellMesh mesh;
    try {
      mesh = reader.get().mesh();
    } catch (InputException e) {
      if (!String.valueOf(e.getMessage()).replaceFirst("^cannot read ", "").startsWith(name)) {
        throw new AssertionError("the refusal does not name the file", e);
      }
      return false;
    }
    if (mesh instanceof PolyhedronMesh solid) {
      ValidPolyhedra.require(solid);
    } else {
      ValidMesh.require((PolygonMesh) mesh);
    }
    return true;
  }
}
