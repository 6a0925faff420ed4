package vemdd.internal.parallel;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one rank. They end by themselves when idle, so there is nothing to close. */
public final class Workers {
  private static final ThreadLocal<Boolean> IN_LOOP = ThreadLocal.withInitial(() -> false);

  private final int threads;
  private final ThreadPoolExecutor pool;

  /** Creates {@code threads} workers, the calling thread among them. */
  public Workers(int threads) {
    this.threads = threads;
    pool =
        new ThreadPoolExecutor(
            threads, threads, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Workers::daemon);
    pool.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "vemdd-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns how many threads a loop started from the calling thread would run on. */
  public int available() {
    return IN_LOOP.get() ? 1 : threads;
  }

  /**
   * Runs the task for 0 to count - 1 and waits. A loop inside a parallel loop runs on its caller.
   * If tasks fail, the failure of the lowest index is thrown, whatever the number of threads.
   */
  public void forEach(int count, IntConsumer task) {
    int helpers = Math.min(available(), count) - 1;
    if (helpers <= 0) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    run(new Loop(count, task), helpers, () -> {});
  }

  /**
   * Like {@link #forEach}, but the calling thread does other work before it joins in. That work may
   * wait for messages, and its own loops run on that thread.
   */
  public void forEachBeside(Runnable other, int count, IntConsumer task) {
    int helpers = Math.min(available() - 1, count);
    if (helpers <= 0) {
      other.run();
      forEach(count, task);
    } else {
      run(new Loop(count, task), helpers, other);
    }
  }

  private void run(Loop loop, int helpers, Runnable first) {
    for (int i = 0; i < helpers; i++) {
      pool.execute(loop);
    }
    try {
      IN_LOOP.set(true);
      first.run();
    } finally {
      loop.run();
      loop.finished.acquireUninterruptibly(helpers + 1);
    }
    loop.rethrow();
  }

  private static final class Loop implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private int failedIndex = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      int index = count;
      try {
        IN_LOOP.set(true);
        while ((index = next.getAndIncrement()) < count) {
          task.accept(index);
        }
      } catch (Throwable e) {
        fail(index, e);
      } finally {
        IN_LOOP.set(false);
        finished.release();
      }
    }

    private synchronized void fail(int index, Throwable cause) {
      next.set(count);
      if (index < failedIndex) {
        failedIndex = index;
        failure = cause;
      }
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
