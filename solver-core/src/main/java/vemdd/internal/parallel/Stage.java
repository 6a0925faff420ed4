package vemdd.internal.parallel;

import java.util.List;
import java.util.function.IntFunction;
import vemdd.Progress;

/** A loop over a rank's subdomains that reports its progress. */
public final class Stage {
  private final Progress progress;
  private final String name;
  private final int count;
  private int done;

  private Stage(Progress progress, String name, int count) {
    this.progress = progress;
    this.name = name;
    this.count = count;
  }

  /** As {@link Team#map}. */
  public static <T> List<T> map(
      Team team, Progress progress, String name, int count, IntFunction<T> step) {
    Stage stage = new Stage(progress, name, count);
    progress.advanced(name, 0);
    return team.map(
        count,
        i -> {
          T result = step.apply(i);
          stage.advance();
          return result;
        });
  }

  private synchronized void advance() {
    progress.advanced(name, (double) ++done / count);
  }
}
