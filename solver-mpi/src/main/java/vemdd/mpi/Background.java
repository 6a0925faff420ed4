package vemdd.mpi;

import java.io.Closeable;
import java.io.IOException;
import org.slf4j.LoggerFactory;

/** The life of the threads that watch sockets and processes. */
final class Background {
  private Background() {}

  /** Starts a thread that does not keep the JVM alive. */
  static Thread start(String name, Runnable task) {
    Thread thread = new Thread(task, "vemdd-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Wakes whoever is blocked on a channel that is no longer needed. */
  static void close(Closeable channel) {
    try {
      channel.close();
    } catch (IOException broken) {
      LoggerFactory.getLogger(Background.class).debug("closed a broken channel", broken);
    }
  }
}
