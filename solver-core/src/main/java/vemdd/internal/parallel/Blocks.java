package vemdd.internal.parallel;

import java.util.List;

/** A long loop on a team's threads, in blocks that do not depend on how many threads there are. */
public final class Blocks {
  /** The length of every block but the last. */
  public static final int SIZE = 4096;

  private Blocks() {}

  /** The work on one block. */
  public interface Task {
    void run(int from, int to);
  }

  /** The work on one block, with a result. */
  public interface Computation<T> {
    T run(int from, int to);
  }

  private static int count(int length) {
    return (length + SIZE - 1) / SIZE;
  }

  public static void forEach(Team team, int length, Task task) {
    team.forEach(count(length), b -> task.run(b * SIZE, Math.min(length, (b + 1) * SIZE)));
  }

  /** Returns the results of the blocks, in order. */
  public static <T> List<T> map(Team team, int length, Computation<T> task) {
    return team.map(count(length), b -> task.run(b * SIZE, Math.min(length, (b + 1) * SIZE)));
  }
}
