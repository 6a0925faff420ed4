package vemdd.internal.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import vemdd.Communicator;

/** Runs several ranks as threads of the test's own JVM. */
public final class ThreadRanks {
  private ThreadRanks() {}

  /** Returns each rank's result, or ends them all and throws the first failure. */
  public static <T> List<T> run(int size, Function<Communicator, T> body) {
    List<BlockingQueue<byte[]>> channels = new ArrayList<>();
    for (int i = 0; i < size * size; i++) {
      channels.add(new LinkedBlockingQueue<>());
    }
    List<T> results = new ArrayList<>(Collections.nCopies(size, null));
    ExecutorService threads = Executors.newFixedThreadPool(size);
    try {
      ExecutorCompletionService<T> ranks = new ExecutorCompletionService<>(threads);
      for (int rank = 0; rank < size; rank++) {
        Communicator communicator = new Queues(rank, size, channels);
        ranks.submit(() -> results.set(communicator.rank(), body.apply(communicator)));
      }
      for (int rank = 0; rank < size; rank++) {
        ranks.take().get();
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new AssertionError(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private record Queues(int rank, int size, List<BlockingQueue<byte[]>> channels)
      implements Communicator {
    @Override
    public void send(int to, byte[] message) {
      channels.get(rank * size + to).add(message);
    }

    @Override
    public byte[] receive(int from) {
      try {
        return channels.get(from * size + rank).take();
      } catch (InterruptedException e) {
        throw new IllegalStateException("another rank failed", e);
      }
    }
  }
}
