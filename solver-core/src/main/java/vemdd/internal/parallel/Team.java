package vemdd.internal.parallel;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import vemdd.Communicator;
import vemdd.internal.parallel.Ledger.Entry;

/**
 * The ranks and threads that work on one problem, as one rank sees them. A collective method must
 * be called by every rank, in the same order, and never from inside {@link #forEach}.
 */
public final class Team {
  private final Communicator communicator;
  private final Workers workers;
  private final int threads;
  private final Ledger ledger = new Ledger();
  private final List<String> warnings = new ArrayList<>();

  /** The warnings that are held back; null unless they are. */
  private @Nullable List<String> held;

  public Team(Communicator communicator, int threads) {
    this.communicator = communicator;
    this.threads = threads;
    workers = new Workers(threads);
  }

  /** Returns a team of one rank. */
  public static Team serial(int threads) {
    return new Team(Communicator.serial(), threads);
  }

  public int rank() {
    return communicator.rank();
  }

  public int size() {
    return communicator.size();
  }

  public boolean isRoot() {
    return rank() == 0;
  }

  public int threads() {
    return threads;
  }

  public Workers workers() {
    return workers;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Logs a warning and keeps it for the report, once. Only rank 0's calls count. */
  public synchronized void warn(String message) {
    if (held != null) {
      held.add(message);
    } else if (isRoot() && !warnings.contains(message)) {
      warnings.add(message);
      LoggerFactory.getLogger("vemdd").warn("{}", message);
    }
  }

  /** Holds back all further warnings, for work that may be discarded, and drops those held. */
  public synchronized void holdWarnings() {
    held = new ArrayList<>();
  }

  /** Gives the warnings that are held back, and holds no more. */
  public synchronized void releaseWarnings() {
    List<String> due = held == null ? List.of() : held;
    held = null;
    due.forEach(this::warn);
  }

  /** Returns the warnings so far on rank 0, and none elsewhere. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Does the work and books its time and traffic to the phase. */
  public <T> T timed(Phase phase, Supplier<T> work) {
    return ledger.during(phase, work);
  }

  /** Does the work and books its time and traffic to the phase. */
  public void runTimed(Phase phase, Runnable work) {
    ledger.during(
        phase,
        () -> {
          work.run();
          return phase;
        });
  }

  /** Runs the task for 0 to count - 1 on this rank's threads; see {@link Workers#forEach}. */
  public void forEach(int count, IntConsumer task) {
    workers.forEach(count, task);
  }

  /** Returns the task's results for 0 to count - 1, computed on this rank's threads. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    workers.forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** Sends to another rank without waiting for it. */
  public void send(int to, byte[] message) {
    ledger.add(Entry.MESSAGES, 1);
    ledger.add(Entry.BYTES, message.length);
    communicator.send(to, message);
  }

  /** Waits for the next message from another rank. */
  public byte[] receive(int from) {
    long start = System.nanoTime();
    byte[] message = communicator.receive(from);
    ledger.addSecondsSince(Entry.WAITING_SECONDS, start);
    return message;
  }

  /** Collective: returns every rank's message on rank 0, and an empty list elsewhere. */
  public List<byte[]> gather(byte[] message) {
    if (!isRoot()) {
      send(0, message);
      return List.of();
    }
    List<byte[]> messages = new ArrayList<>();
    messages.add(message);
    for (int rank = 1; rank < size(); rank++) {
      messages.add(receive(rank));
    }
    return messages;
  }

  /** Collective: returns the message that rank 0 made for this rank. */
  public byte[] scatter(IntFunction<byte[]> messageFor) {
    if (!isRoot()) {
      return receive(0);
    }
    for (int rank = 1; rank < size(); rank++) {
      send(rank, messageFor.apply(rank));
    }
    return messageFor.apply(0);
  }

  /** Returns the collective operations that spare rank 0 a message from every rank. */
  public RankTree tree() {
    return new RankTree(this);
  }

  /** Collective: returns the message that rank 0 made. */
  public byte[] broadcast(Supplier<byte[]> messageOnRoot) {
    return tree().broadcast(messageOnRoot);
  }

  /** Collective: returns on all ranks the messages of all, one after the other. */
  public byte[] concatenate(byte[] message) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    gather(message).forEach(all::writeBytes);
    return broadcast(all::toByteArray);
  }

  /** Collective: returns on all ranks what rank 0 computes from every rank's row of numbers. */
  public double[] reduce(double[] row, Function<List<double[]>, double[]> combine) {
    ledger.add(Entry.REDUCTIONS, 1);
    if (size() == 1) {
      return combine.apply(List.of(row));
    }
    List<double[]> rows = new ArrayList<>();
    for (byte[] message : tree().gather(new Packet.Writer().putDoubles(row).toBytes())) {
      rows.add(new Packet.Reader(message).getDoubles());
    }
    byte[] result = broadcast(() -> new Packet.Writer().putDoubles(combine.apply(rows)).toBytes());
    return new Packet.Reader(result).getDoubles();
  }

  /** Collective: returns the largest of each entry over the ranks. */
  public double[] max(double... values) {
    double[] largest = values.clone();
    return allReduce(
        message -> {
          double[] theirs = new Packet.Reader(message).getDoubles();
          Arrays.setAll(largest, i -> Math.max(largest[i], theirs[i]));
        },
        () -> new Packet.Writer().putDoubles(largest).toBytes(),
        () -> largest);
  }

  /**
   * Collective: adds up {@code width} numbers a subdomain, which the threads compute. The sums are
   * rounded once, at the end, so they have the same bits on any number of ranks and threads.
   */
  public double[] sum(Ownership ownership, int width, IntFunction<double[]> termsOfLocal) {
    ExactSums sums = new ExactSums(width);
    for (double[] terms : map(ownership.localCount(), termsOfLocal)) {
      for (int i = 0; i < width; i++) {
        sums.add(i, terms[i]);
      }
    }
    return allReduce(sums::add, sums::toBytes, sums::values);
  }

  private double[] allReduce(
      Consumer<byte[]> absorb, Supplier<byte[]> partial, Supplier<double[]> result) {
    ledger.add(Entry.REDUCTIONS, 1);
    tree().upwards(absorb, partial);
    byte[] message = broadcast(() -> new Packet.Writer().putDoubles(result.get()).toBytes());
    return new Packet.Reader(message).getDoubles();
  }

  /** Collective: returns on all ranks {@code width} numbers of each subdomain, in their order. */
  public double[] table(Ownership ownership, int width, IntFunction<double[]> rowOfLocal) {
    double[] mine = new double[ownership.localCount() * width];
    forEach(
        ownership.localCount(),
        local -> System.arraycopy(rowOfLocal.apply(local), 0, mine, local * width, width));
    return reduce(
        mine,
        rows -> {
          double[] table = new double[ownership.count() * width];
          for (int s = 0; s < ownership.count(); s++) {
            double[] row = rows.get(ownership.rankOf(s));
            System.arraycopy(row, ownership.localOf(s) * width, table, s * width, width);
          }
          return table;
        });
  }
}
