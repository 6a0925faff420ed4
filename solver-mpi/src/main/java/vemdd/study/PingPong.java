package vemdd.study;

import java.nio.file.Path;
import java.util.Arrays;
import vemdd.Communicator;
import vemdd.mpi.RankOptions;
import vemdd.mpi.Ranks;
import vemdd.report.Json;
import vemdd.report.Report;

/** Measures latency and bandwidth between two ranks, and prints them as JSON. */
public final class PingPong {
  private static final int SMALL_BYTES = 8;
  private static final int SMALL_TRIPS = 2000;
  private static final int LARGE_BYTES = 1 << 20;
  private static final int LARGE_TRIPS = 50;

  private PingPong() {}

  /** Starts the two ranks. The arguments are none, or a hosts file and a remote shell. */
  public static void main(String[] args) {
    Ranks.main(
        PingPong.class,
        args,
        ranks -> {
          RankOptions options = new RankOptions().ranks(2);
          String[] words = ranks.arguments();
          return ranks.run(
              words.length == 0 ? options : options.hosts(Path.of(words[0])).remoteShell(words[1]),
              PingPong::measure);
        });
  }

  private static int measure(Communicator pair) {
    double latency = oneWaySeconds(pair, SMALL_BYTES, SMALL_TRIPS);
    double bandwidth = LARGE_BYTES / oneWaySeconds(pair, LARGE_BYTES, LARGE_TRIPS);
    if (pair.rank() == 0) {
      System.out.print(
          Json.write(new Report().put("latency", latency).put("bandwidth", bandwidth)));
    }
    return 0;
  }

  /** Returns half the median round trip, which the first and slow ones do not move. */
  private static double oneWaySeconds(Communicator pair, int bytes, int trips) {
    byte[] message = new byte[bytes];
    long[] nanos = new long[trips];
    for (int trip = 0; trip < trips; trip++) {
      long start = System.nanoTime();
      if (pair.rank() == 0) {
        pair.send(1, message);
        pair.receive(1);
      } else {
        pair.send(0, pair.receive(0));
      }
      nanos[trip] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return 0.5e-9 * nanos[trips / 2];
  }
}
