package vemdd.mpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import vemdd.Communicator;

/** A process that is a rank of a run: how it joins, whoever started it, and how it leaves. */
final class Member {
  /** Our own launcher sets this variable to "RANK SIZE CONTACT". */
  static final String SEAT = "VEMDD_SEAT";

  private final Lifeline lifeline;
  private final MpjCommunicator communicator;
  private final Signal start;

  private Member(Lifeline lifeline, MpjCommunicator communicator) {
    this.lifeline = lifeline;
    this.communicator = communicator;
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> lifeline.fail(failure));
    start = lifeline.ready(allowedCores());
  }

  /** Joins the run that this process belongs to, if any. Loads MPJ Express only then. */
  static Optional<Member> join(List<String> args) throws IOException {
    String seat = System.getenv(SEAT);
    if (seat != null) {
      String[] parts = seat.split(" ", 3);
      int rank = Integer.parseInt(parts[0]);
      Traffic traffic = new Traffic(Integer.parseInt(parts[1]));
      Lifeline lifeline = call(Contact.parse(parts[2]), rank, false, traffic);
      return Optional.of(overNiodev(lifeline, rank, traffic));
    }
    if (args.size() >= 3
        && List.of("smpdev", "niodev", "hybdev").contains(args.get(2))
        && args.get(0).matches("[0-9]+")) {
      return Optional.of(underMpjrun(args));
    }
    Optional<BatchJob> batch = BatchJob.of(System.getenv());
    if (batch.isEmpty()) {
      return Optional.empty();
    }
    BatchJob job = batch.get();
    Traffic traffic = new Traffic(job.size());
    return Optional.of(overNiodev(job.meet(args, traffic), job.rank(), traffic));
  }

  private static Member overNiodev(Lifeline lifeline, int rank, Traffic traffic) {
    try {
      Mpj mpj = NiodevHandshake.start(rank, traffic.size(), lifeline::exchangePorts);
      return new Member(lifeline, new MpjCommunicator(mpj, traffic));
    } catch (RuntimeException failure) {
      lifeline.fail(failure);
      throw failure;
    }
  }

  /** MPJ Express comes up first here. Without our launcher, it carries rank 0's address. */
  private static Member underMpjrun(List<String> args) {
    Mpj mpj = new Mpj(Member.class.getClassLoader(), args);
    Traffic traffic = new Traffic(mpj.size());
    MpjCommunicator world = new MpjCommunicator(mpj, traffic);
    String contact = System.getProperty(MpjRun.CONTACT);
    boolean inRankZero = contact == null;
    if (contact != null) {
      if (world.rank() == 0) {
        MpjRun.markStandardOutput();
      }
    } else if (world.rank() == 0) {
      boolean oneHost = args.get(2).equals("smpdev");
      contact = Supervisor.inRankZero(oneHost, world.size(), mpj.arguments()).contact().encode();
      for (int to = 1; to < world.size(); to++) {
        world.send(to, contact.getBytes(StandardCharsets.UTF_8));
      }
    } else {
      contact = new String(world.receive(0), StandardCharsets.UTF_8);
    }
    return new Member(call(Contact.parse(contact), world.rank(), inRankZero, traffic), world);
  }

  private static Lifeline call(Contact contact, int rank, boolean inRankZero, Traffic traffic) {
    try {
      return new Lifeline(contact, rank, inRankZero, traffic);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "rank " + rank + " cannot reach " + contact.host() + ": " + e.getMessage(), e);
    }
  }

  /** Equal for ranks that compete for the same cores; a scheduler may give each its own. */
  private static String allowedCores() {
    try {
      return Hosts.ownName()
          + Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
              .filter(line -> line.startsWith("Cpus_allowed:"))
              .findFirst()
              .orElse("");
    } catch (IOException notLinux) {
      return Hosts.ownName();
    }
  }

  Communicator communicator() {
    return communicator;
  }

  List<String> arguments() {
    List<String> terminated = List.of(start.text().split("\0", -1));
    return terminated.subList(0, terminated.size() - 1);
  }

  int ranksOnSameCores() {
    return (int) start.number();
  }

  void timeout(int seconds) {
    lifeline.timeout(seconds);
  }

  /** Runs the program, then exits with the status on which all ranks agree. Never returns. */
  void runAndExit(Callable<Integer> program) {
    int status = 1;
    try {
      status = lifeline.done(program.call());
      communicator.close();
    } catch (Throwable failure) {
      lifeline.fail(failure);
    }
    System.exit(status);
  }
}
