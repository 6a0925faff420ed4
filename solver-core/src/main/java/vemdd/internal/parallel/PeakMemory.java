package vemdd.internal.parallel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The peak resident size, which Linux reports. Elsewhere the heap's current size stands in. */
public final class PeakMemory {
  private PeakMemory() {}

  /** Collective: returns the sum over processes in bytes. Ranks in one process count once. */
  public static long ofAll(Team team) {
    String status = read("/proc/self/status");
    double peak = 1024 * field(status, "VmHWM:");
    double process = field(status, "Tgid:");
    double[] mine =
        peak > 0
            ? new double[] {peak, process, read("/proc/sys/kernel/random/boot_id").hashCode()}
            : new double[] {(double) Runtime.getRuntime().totalMemory(), team.rank(), 0};
    double[] total =
        team.reduce(
            mine,
            rows -> {
              Map<Long, Double> byProcess = new HashMap<>();
              for (double[] row : rows) {
                byProcess.put((long) row[2] << 32 | (long) row[1], row[0]);
              }
              double sum = 0;
              for (double bytes : byProcess.values()) {
                sum += bytes;
              }
              return new double[] {sum};
            });
    return (long) total[0];
  }

  private static String read(String file) {
    try {
      return new String(Files.readAllBytes(Path.of(file)), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the number after the key, or 0 if the key is missing. */
  private static double field(String status, String key) {
    int at = status.indexOf(key);
    if (at < 0) {
      return 0;
    }
    String value = status.substring(at + key.length(), status.indexOf('\n', at));
    return Double.parseDouble(value.replace("kB", "").trim());
  }
}
