package vemdd.internal.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;

class ResultFilesTest {
  @TempDir Path folder;

  private Path write(String name, int ranks, IntFunction<Grid> piece) {
    Path path = folder.resolve(name);
    Strips.onRanks(ranks, piece, pieces -> ResultFiles.write(path, pieces));
    return path;
  }

  private static Grid failingLate(int s) {
    if (s == Strips.PIECES - 1) {
      throw new InputException("the last piece fails");
    }
    return Strips.piece(s + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vtu", "CSV"})
  void theBytesDoNotDependOnTheRanks(String extension) {
    Path alone = write("alone." + extension, 1, Strips::piece);
    for (int ranks : new int[] {2, 3, 5}) {
      assertThat(write(ranks + "." + extension, ranks, Strips::piece))
          .hasSameBinaryContentAs(alone);
    }
  }

  private static Grid triangleInSpace(int s) {
    double[] xyz = {s, 0, 7, s, 1, 8, s, 2, 9.5};
    return Grid.of(3, xyz, new int[] {0, 3}, new int[] {0, 1, 2})
        .withPointData(Column.vector("v", 3, xyz));
  }

  @Test
  void pointsAndVectorsInSpaceKeepTheirZ() throws IOException {
    List<String> lines = Files.readAllLines(write("u.csv", 2, ResultFilesTest::triangleInSpace));
    assertThat(lines).hasSize(1 + 3 * Strips.PIECES).startsWith("x,y,z,v_x,v_y,v_z");
    assertThat(Stream.of(lines.get(6).split(",")).map(Double::valueOf))
        .containsExactly(1.0, 2.0, 9.5, 1.0, 2.0, 9.5);

    ByteBuffer first = ByteBuffer.allocate(9 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    first.asDoubleBuffer().put(triangleInSpace(0).coordinates());
    assertThat(Files.readAllBytes(write("u.vtu", 2, ResultFilesTest::triangleInSpace)))
        .containsSequence(first.array());
  }

  @Test
  void csvHasEachPointOnceWithEveryDigitAndNamesAsText() throws IOException {
    String text = Files.readString(write("u.csv", 2, Strips::piece));
    String name = "\"'=a<b>&\"\"é\"\",\n\u0001";
    String heading = "x,y,u," + name + "_x\"," + name + "_y\"\n";
    assertThat(text).startsWith(heading);
    List<String> lines = text.substring(heading.length()).lines().toList();
    assertThat(lines).hasSize(3 * Strips.PIECES + 2).doesNotHaveDuplicates();
    for (String line : lines) {
      String[] fields = line.split(",", -1);
      assertThat(Double.parseDouble(fields[2]))
          .isEqualTo(Double.parseDouble(fields[0]) / 3 + Double.parseDouble(fields[1]));
    }
  }

  @Test
  void aFailedRunLeavesAParallelResultWhole() throws IOException {
    Path index = write("u.pvtu", 3, Strips::piece);
    String earlier = Files.readString(index);
    byte[] piece = Files.readAllBytes(folder.resolve("u-a1.vtu"));
    assertThat(earlier).contains("u-a1.vtu", "u-a2.vtu", "Name=\"flux\"").doesNotContain("u-a0");
    assertThatThrownBy(() -> write("u.pvtu", 2, ResultFilesTest::failingLate))
        .hasMessageContaining("last piece");
    assertThat(index).hasContent(earlier);
    assertThat(folder.resolve("u-a1.vtu")).hasBinaryContent(piece);
  }

  @Test
  void aNewParallelResultRemovesTheOldPiecesOnly() throws IOException {
    write("u.pvtu", 3, Strips::piece);
    Files.writeString(folder.resolve("u-a7.vtu"), "the user's own");
    write("u.pvtu", 2, Strips::piece);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("u.pvtu", "u-b0.vtu", "u-b1.vtu", "u-a7.vtu");
  }

  @ParameterizedTest
  @ValueSource(strings = {"u.vtu", "u.csv"})
  void aFailedRunLeavesOneFileAlone(String name) throws IOException {
    Path path = Files.writeString(folder.resolve(name), "earlier");
    assertThatThrownBy(() -> write(name, 1, ResultFilesTest::failingLate))
        .hasMessageContaining("last piece");
    assertThat(path).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void anUnknownExtensionIsRefused() {
    assertThatThrownBy(() -> ResultFiles.check(folder.resolve("u.vtk")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(".vtu, .pvtu, .csv or .mat");
  }
}
