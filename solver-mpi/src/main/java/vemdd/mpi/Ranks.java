package vemdd.mpi;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.Communicator;
import vemdd.InputException;

/**
 * This process's place in a run: alone, or one of the ranks started by {@link #run}, {@code
 * mpjrun}, {@code srun} or {@code mpirun}.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *   Ranks.main(Example.class, args, ranks -> solve(ranks.communicator()));
 * }
 * }</pre>
 *
 * <p>When a rank throws, dies or falls silent, all ranks end and one message names the rank and the
 * cause. The exit status is 2 for an {@link InputException} and 1 for any other failure.
 */
public final class Ranks {
  /** What every rank runs. */
  @FunctionalInterface
  public interface Program {
    /** Does this rank's work and returns the exit status. */
    int run(Ranks ranks) throws Exception;
  }

  private final Class<?> mainClass;
  private final List<String> arguments;
  private final @Nullable Member member;

  private Ranks(Class<?> mainClass, List<String> arguments, @Nullable Member member) {
    this.mainClass = mainClass;
    this.arguments = arguments;
    this.member = member;
  }

  /**
   * Joins the other ranks if there are any, runs the program, and exits the JVM with its status.
   *
   * @param mainClass the class whose {@code main} method calls this one
   * @param args the arguments of that method, unchanged
   * @param program the work of one rank
   */
  public static void main(Class<?> mainClass, String[] args, Program program) {
    Outcome outcome;
    try {
      Optional<Member> joined = Member.join(List.of(args));
      if (joined.isPresent()) {
        Member member = joined.get();
        member.runAndExit(() -> program.run(new Ranks(mainClass, member.arguments(), member)));
      }
      outcome = Outcome.silent(program.run(alone(mainClass, args)));
    } catch (Throwable failure) {
      outcome = Outcome.of(failure);
    }
    outcome.print();
    System.exit(outcome.status());
  }

  /** Returns the place of a process that is no rank of a run, whatever its environment says. */
  public static Ranks alone(Class<?> mainClass, String... args) {
    return new Ranks(mainClass, List.of(args), null);
  }

  /** Returns the user's arguments, without those that a launcher added. */
  public String[] arguments() {
    return arguments.toArray(new String[0]);
  }

  /** Returns the connection to the other ranks; its size is 1 in a process that is alone. */
  public Communicator communicator() {
    return member == null ? Communicator.serial() : member.communicator();
  }

  /** Returns this process's cores, divided by the number of ranks that may run on them. */
  public int defaultThreads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return member == null ? cores : Math.max(1, cores / member.ranksOnSameCores());
  }

  /**
   * Runs the body on the ranks that the options ask for, and returns the exit status. A process
   * that is alone starts those ranks, each with this main class and these arguments, and waits for
   * them; when they reach this call in turn, they run the body.
   */
  public int run(RankOptions options, ToIntFunction<Communicator> body) {
    options.check();
    if (member != null) {
      int size = member.communicator().size();
      if (options.ranks() > 1 && options.ranks() != size) {
        throw new InputException(
            "--ranks " + options.ranks() + " contradicts the " + size + " ranks that were started");
      }
      member.timeout(options.timeout());
    } else if (options.ranks() > 1 || options.hosts() != null) {
      return RankStarter.run(mainClass.getName(), arguments, options);
    }
    return body.applyAsInt(communicator());
  }
}
