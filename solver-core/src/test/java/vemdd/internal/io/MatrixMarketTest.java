package vemdd.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;

class MatrixMarketTest {
  @TempDir Path folder;

  private Path file(String lines) throws IOException {
    return Files.writeString(
        folder.resolve("a.mtx"), "%%MatrixMarket matrix " + lines.replace('/', '\n'));
  }

  @Test
  void anUpperTriangleBecomesTheLower() throws IOException {
    MatrixMarket a =
        MatrixMarket.read(file("Coordinate REAL symmetric/% note//2 2 2/1 1 4/1 2 -1D0"));
    assertThat(a.symmetric()).isTrue();
    assertThat(a.row()).containsExactly(0, 1);
    assertThat(a.column()).containsExactly(0, 0);
    assertThat(a.value()).containsExactly(4, -1);
  }

  @Test
  void arraysRunDownTheColumns() throws IOException {
    MatrixMarket general = MatrixMarket.read(file("array integer general/2 3/1/2/3/4/5/6"));
    assertThat(general.row()).containsExactly(0, 1, 0, 1, 0, 1);
    assertThat(general.column()).containsExactly(0, 0, 1, 1, 2, 2);
    MatrixMarket symmetric = MatrixMarket.read(file("array real symmetric/2 2/1/2/3"));
    assertThat(symmetric.row()).containsExactly(0, 1, 1);
    assertThat(symmetric.column()).containsExactly(0, 0, 1);
  }

  @Test
  void aVectorMayBeSparseButMustHaveItsLength() throws IOException {
    Path file = file("coordinate real general/3 1 1/2 1 0.5");
    assertThat(MatrixMarket.readVector(file, 3)).containsExactly(0, 0.5, 0);
    assertThatThrownBy(() -> MatrixMarket.readVector(file, 4)).hasMessageContaining("3 by 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          coordinate complex general/1 1 1/1 1 1 0; 1; real or integer
          coordinate real symmetric/2 3 0; 2; cannot be 2 by 3
          coordinate real general/2 2 2000000000/1 1 1; 2; promises
          array real general/2000000000 2000000000/1; 2; promises
          coordinate real general/2 2 1/3 1 1.0; 3; row 3 is outside
          coordinate real general/2 2 2/1 1/2 2 1.0000; 3; no value
          coordinate real general/2 2 1/1 1 NaN; 3; NaN
          coordinate real general/2 2 1/1 1 1/2 2 1; 4; more than
          coordinate real symmetric/2 2 2/2 1 1/1 2 1; 4; has both
          """)
  void aFaultNamesItsLine(String lines, int line, String reason) throws IOException {
    Path file = file(lines);
    assertThatThrownBy(() -> MatrixMarket.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.mtx:" + line + ":")
        .hasMessageContaining(reason);
  }
}
