package vemdd.mpi;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemdd.Communicator;
import vemdd.InputException;

/** A program on the public API whose last rank misbehaves as its first argument says. */
public final class Drill {
  /** Around the borders of the frames. */
  private static final int[] LENGTHS = {0, 1, 130_811, 130_812, 130_813, 5, 4_324_861, 8};

  private final RankOptions options = new RankOptions();
  @Parameters private List<String> words = new ArrayList<>();

  private Drill() {}

  public static void main(String[] args) {
    Ranks.main(Drill.class, args, Drill::run);
  }

  private static int run(Ranks ranks) {
    Drill drill = new Drill();
    new CommandLine(drill).setExpandAtFiles(false).parseArgs(ranks.arguments());
    return ranks.run(drill.options, world -> drill.perform(world, ranks.defaultThreads()));
  }

  @Option(names = "--ranks")
  void ranks(int value) {
    options.ranks(value);
  }

  @Option(names = "--hosts")
  void hosts(Path value) {
    options.hosts(value);
  }

  @Option(names = "--remote-shell")
  void remoteShell(String value) {
    options.remoteShell(value);
  }

  @Option(names = "--timeout")
  void timeout(int value) {
    options.timeout(value);
  }

  private int perform(Communicator world, int threads) {
    String task = words.get(0);
    switch (task) {
      case "exchange" -> exchange(world);
      case "echo" -> print(world, String.join("\n", words.subList(1, words.size())));
      case "resources" -> print(world, threads + " " + Runtime.getRuntime().maxMemory());
      default -> {
        ring(world);
        // One write, so that the ranks' lines do not mix.
        long pid = ProcessHandle.current().pid();
        System.err.print("rank " + world.rank() + " is process " + pid + ".\n");
        if (task.equals("all-refuse")) {
          // Rank 0 must not end the run before the others have printed.
          ring(world);
        }
        return misbehave(task, world);
      }
    }
    return 0;
  }

  private static int misbehave(String task, Communicator world) {
    boolean culprit = world.rank() == world.size() - 1;
    if (task.equals("all-refuse") || (culprit && task.equals("refuse"))) {
      throw new InputException("cell 7 is inside out");
    }
    if (task.equals("forever")) {
      while (true) {
        ring(world);
        Background.pause(10);
      }
    }
    if (culprit) {
      switch (task) {
        case "throw" -> throw new IllegalStateException("a defect");
        case "throw-in-thread" -> {
          new Thread(() -> List.of().get(0)).start();
          world.receive(0);
          world.receive(0);
        }
        case "exhaust" -> exhaust();
        case "halt" -> Runtime.getRuntime().halt(0);
        case "leave" -> {
          return 0;
        }
        default -> spin(6);
      }
    }
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    ring(world);
    long used = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
    print(world, used < TimeUnit.SECONDS.toNanos(1) ? "slept" : "spun");
    return 0;
  }

  /** Every rank sends everything before it receives anything, so no send may wait. */
  private static void exchange(Communicator world) {
    for (int step = 1; step < world.size(); step++) {
      int to = (world.rank() + step) % world.size();
      for (int length : LENGTHS) {
        world.send(to, message(world.rank(), to, length));
      }
    }
    for (int step = 1; step < world.size(); step++) {
      int from = (world.rank() + step) % world.size();
      for (int length : LENGTHS) {
        if (!Arrays.equals(world.receive(from), message(from, world.rank(), length))) {
          throw new IllegalStateException(length + " bytes from " + from + " were damaged");
        }
      }
    }
    for (int i = 0; i < 300; i++) {
      ring(world);
    }
    print(world, world.size() + " ranks agree");
  }

  private static byte[] message(int from, int to, int length) {
    byte[] bytes = new byte[length];
    new Random(1000L * from + to + length).nextBytes(bytes);
    return bytes;
  }

  private static void ring(Communicator world) {
    world.send((world.rank() + 1) % world.size(), new byte[8]);
    world.receive((world.rank() + world.size() - 1) % world.size());
  }

  private static void exhaust() {
    List<long[]> hoard = new ArrayList<>();
    while (true) {
      hoard.add(new long[1 << 14]);
    }
  }

  private static void spin(int seconds) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (System.nanoTime() < end) {
      Thread.onSpinWait();
    }
  }

  private static void print(Communicator world, String text) {
    if (world.rank() == 0) {
      System.out.println(text);
    }
  }
}
