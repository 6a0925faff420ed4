package vemdd.internal.io.read;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;

/** The array k for a mesh of four cells. In the texts a slash stands for a line end. */
class DataFileTest {
  private static final double[] VALUES = {1.5, -2, 300, 0.25};

  @TempDir Path folder;

  private double[] read(byte[] content) throws IOException {
    Path file = Files.write(folder.resolve("k.dat"), content);
    return DataFile.read(file, "k", count -> count == 4, false, Samples.TEAM);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5/-2/300/0.25/",
        "1.5 -2 3e2 .25",
        "   1.5000000e+00/  -2.0/ 3.0D+02//+0.25//",
        "1.5,-2,300,0.25/",
        "1.5, -2,/300, 0.25,/",
        "1.5 -2/300 0.25/",
        "1.5\t-2\t300/0.25/",
        "# made by hand/1.5 # first/-2/% more/300/0.25",
        "# name: k/# type: int32 matrix/# ndims: 2/ 4 1/1.5/-2/300/0.25/",
        "permeability [m2]/1.5/-2/300/0.25/",
        "\"k\"/\"1.5\"/\"-2\"/\"300\"/\"0.25\"/",
        ",0/0,1.5/1,-2/2,300/3,0.25/",
        "\"\",\"x\"/\"1\",1.5/\"2\",-2/\"3\",300/\"4\",0.25/",
        "\"x\"/\"1\" 1.5/\"2\" -2/\"3\" 300/\"4\" 0.25/",
        "\"a\" \"k\"/\"1\" 7 1.5/\"2\" 7 -2/\"3\" 7 300/\"4\" 7 0.25/",
        "rock,K,n/\"sand, wet\",1.5,/clay,-2,1/fine silt,300,1/,0.25,1/",
        "n;k/0,1;1,5/0,1;-2/0,1;3,0E2/0,1;0,25/",
        "# x y k/0 0 1.5/1 0 -2/0 1 300/1 1 0.25/",
        "sep=;/n;k/1;1,5/1;-2/;/1;300/1;0,250/;/",
        "k/1,5/-2/300/0,25/",
        "x (m),K (m per day)/0,1.5/2,-2/4,300/6,0.25/",
        "k [m2];n [%]/1,5;1/-2;1/300;1/0,25;1/",
        "1 1.5/2 -2/3 300/4 0.25/"
      })
  void textAsPeopleSaveIt(String text) throws IOException {
    assertThat(read(text.replace('/', '\n').getBytes(UTF_8))).containsExactly(VALUES);
    assertThat(read(text.replace('/', '\r').getBytes(UTF_8))).containsExactly(VALUES);
    assertThat(read(text.replace("/", "\r\n").getBytes(UTF_16))).containsExactly(VALUES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/2/nan/4/ | k.dat:3: the value is NaN
          k/1/-Inf/3/4/ | k.dat:3: the value is NaN or infinite
          1/2/three/4/ | k.dat:3
          1/#DIV0!/3/4/5/ | k.dat:2
          ,k/0,1/1,/2,3/3,4/ | k.dat:3: a value is missing
          k/"1,200"/2/3/4/ | k.dat:2: a comma before three digits
          1,,3,4,5/ | k.dat:1: a value is missing
          1,5/2,5/7,5/9,5/ | several columns
          1,5/2,5/3,5/4,5/ | several columns
          a,b/5,1/5,2/ | none is headed 'k', but 'a', 'b'
          """)
  void aFaultIsRefusedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static byte[] npy(String type, boolean fortran, String shape, ByteBuffer data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    ByteBuffer file = ByteBuffer.allocate(10 + header.length() + data.capacity());
    file.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1));
    file.order(LITTLE_ENDIAN).putShort((short) header.length());
    return file.put(header.getBytes(ISO_8859_1)).put(data.array()).array();
  }

  @Test
  void numpyArraysAreReadInTheOrderOfRavel() throws IOException {
    ByteBuffer doubles = ByteBuffer.allocate(32).order(LITTLE_ENDIAN);
    doubles.asDoubleBuffer().put(VALUES);
    assertThat(read(npy("<f8", false, "4,", doubles))).containsExactly(VALUES);
    ByteBuffer shorts = ByteBuffer.allocate(12).order(BIG_ENDIAN);
    shorts.asShortBuffer().put(new short[] {1, 4, 2, 5, 3, -6});
    assertThat(read(npy(">i2", true, "2, 3", shorts))).containsExactly(1, 2, 3, 4, 5, -6);

    assertThatThrownBy(() -> read(npy("<f8", false, "5,", doubles)))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(npy("<c16", false, "2,", doubles)))
        .hasMessageContaining("not of real");
    doubles.putDouble(16, Double.NaN);
    assertThatThrownBy(() -> read(npy("<f8", false, "4,", doubles)))
        .hasMessageContaining("index 2 is NaN");
  }
}
