package vemdd.internal.mesh;

import vemdd.internal.parallel.Team;

/** A long loop on a team's threads, in blocks that do not depend on how many threads there are. */
public final class Blocks {
  public static final int SIZE = 4096;

  private Blocks() {}

  /** The work on one block. */
  public interface Task {
    void run(int from, int to);
  }

  public static int count(int length) {
    return (length + SIZE - 1) / SIZE;
  }

  public static void forEach(Team team, int length, Task task) {
    team.forEach(count(length), b -> task.run(b * SIZE, Math.min(length, (b + 1) * SIZE)));
  }
}
