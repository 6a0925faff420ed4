package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One problem that every way of starting must solve to the same bits. */
final class Solves {
  static final List<String> PROBLEM =
      List.of(
          "solve",
          "--mesh=hex:6x6",
          "--tiles=4x4",
          "--order=2",
          "--rho=random",
          "--rhs",
          "sin(pi * x) + y",
          "--report=-");

  private static @Nullable String inOneProcess;

  private Solves() {}

  static void assertSameBits(String report, int ranks) throws IOException, InterruptedException {
    if (inOneProcess == null) {
      inOneProcess = Command.of(Command.VEMDD, PROBLEM).output();
    }
    assertSameBits(report, ranks, inOneProcess);
  }

  static void assertSameBits(String report, int ranks, String reference) {
    assertThat(report.strip()).startsWith("{").endsWith("}");
    assertThat(report).containsPattern("\"ranks\" *: *" + ranks + "\\b");
    assertThat(answer(report)).isEqualTo(answer(reference));
  }

  /** The report writes every digit, so equal text means equal bits. */
  private static List<String> answer(String report) {
    return List.of(value(report, "residuals", "\\[[^]]*]"), value(report, "energy", "[-+.\\dEe]+"));
  }

  private static String value(String report, String key, String pattern) {
    Matcher match = Pattern.compile("\"" + key + "\" *: *(" + pattern + ")").matcher(report);
    assertThat(match.find()).as("%s in %s", key, report).isTrue();
    return match.group(1);
  }
}
