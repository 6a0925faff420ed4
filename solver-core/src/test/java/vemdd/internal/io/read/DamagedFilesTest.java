package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import vemdd.internal.mesh.polygon.PolygonMesh;

/**
 * A damaged file gives a clean refusal or a valid mesh; {@link MeshFuzzer#check} fails otherwise.
 */
class DamagedFilesTest {
  private static final List<Map.Entry<String, byte[]>> FILES =
      List.copyOf(MeshFuzzer.samples().entrySet());

  private static final List<Map.Entry<String, byte[]>> TEXTS =
      FILES.stream()
          .filter(
              file ->
                  Samples.texts().containsKey(file.getKey())
                      || ExchangeSamples.texts().containsKey(file.getKey())
                      || SolidSamples.texts().containsKey(file.getKey())
                      || MixedCells.texts().containsKey(file.getKey()))
          .toList();

  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "4",
          "5",
          "7",
          "-1",
          "0.5",
          "1e-12",
          "1e308",
          "nan",
          "",
          "2147483647",
          "-2147483648",
          "99999999999999999999");

  @Test
  void aTruncatedFileIsRefusedUnlessItHoldsAllCells() {
    for (Map.Entry<String, byte[]> file : Samples.all().entrySet()) {
      String name = file.getKey();
      for (int size = 0; size < file.getValue().length; size++) {
        byte[] start = Arrays.copyOf(file.getValue(), size);
        // OBJ and typ1 do not say how many cells they have.
        if (MeshFuzzer.check(name, start) && !name.endsWith("obj") && !name.endsWith("typ1")) {
          PolygonMesh mesh = Samples.read(name, start).mesh();
          assertThat(mesh.measure()).as("%s cut at %d", name, size).isEqualTo(2.5);
        }
      }
    }
  }

  @Property(tries = 10_000, seed = "1")
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void changedBytes(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map.Entry<String, byte[]> file = FILES.get(random.nextInt(FILES.size()));
    byte[] bytes = file.getValue().clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(3)) {
        case 0 -> bytes[at] = (byte) random.nextInt();
        case 1 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
        default -> {
          int from = random.nextInt(bytes.length);
          System.arraycopy(bytes, from, bytes, at, Math.min(12, bytes.length - Math.max(at, from)));
        }
      }
    }
    requireBothOutcomes(MeshFuzzer.check(file.getKey(), bytes));
  }

  @Property(tries = 10_000, seed = "2")
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void changedNumbers(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map.Entry<String, byte[]> file = TEXTS.get(random.nextInt(TEXTS.size()));
    String text = new String(file.getValue(), ISO_8859_1);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      List<MatchResult> numbers = Pattern.compile("[\\d.]+").matcher(text).results().toList();
      MatchResult old = numbers.get(random.nextInt(numbers.size()));
      text =
          text.substring(0, old.start())
              + NUMBERS.get(random.nextInt(NUMBERS.size()))
              + text.substring(old.end());
    }
    requireBothOutcomes(MeshFuzzer.check(file.getKey(), text.getBytes(ISO_8859_1)));
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static void requireBothOutcomes(boolean accepted) {
    Statistics.collect(accepted);
    Statistics.coverage(
        outcomes -> {
          outcomes.check(true).percentage(share -> share > 2);
          outcomes.check(false).percentage(share -> share > 20);
        });
  }
}
