package vemdd.cli;

import java.util.function.Function;
import vemdd.Settings;
import vemdd.mpi.RankOptions;

/** Turns the options into the solver's settings and the ranks to start. */
final class SolverInput {
  private final Arguments arguments;
  private Settings settings;

  private SolverInput(Arguments arguments, Settings settings) {
    this.arguments = arguments;
    this.settings = settings;
  }

  static Settings settings(Arguments arguments, int defaultThreads) {
    Settings words =
        Settings.defaults()
            .withThreads(defaultThreads)
            .withMethod(arguments.get(Option.METHOD).choice(Settings.Method.class))
            .withPreconditioned(!arguments.get(Option.PRECONDITIONER).word().equals("none"))
            .withPrimal(arguments.get(Option.PRIMAL).choice(Settings.Primal.class))
            .withScaling(arguments.get(Option.SCALING).choice(Settings.Scaling.class))
            .withNorm(arguments.get(Option.NORM).choice(Settings.Norm.class))
            .withLocalSolver(arguments.get(Option.LOCAL_SOLVER).choice(Settings.LocalSolver.class))
            .withMemory(arguments.get(Option.MEMORY).choice(Settings.Memory.class));
    return new SolverInput(arguments, words).withNumbers();
  }

  private Settings withNumbers() {
    set(Option.THRESHOLD, Value::number, number -> settings.withThreshold(number));
    set(Option.GAMMA, Value::number, number -> settings.withGamma(number));
    set(Option.RTOL, Value::number, number -> settings.withRtol(number));
    set(Option.MAX_ITERATIONS, Value::integer, count -> settings.withMaxIterations(count));
    if (!arguments.get(Option.LEVELS).is("auto")) {
      set(Option.LEVELS, Value::integer, count -> settings.withLevels(count));
    }
    set(Option.THREADS, Value::integer, count -> settings.withThreads(count));
    return settings;
  }

  private <T> void set(Option option, Function<Value, T> parser, Function<T, Settings> setter) {
    for (Value value : arguments.all(option)) {
      T parsed = parser.apply(value);
      settings = value.read(text -> setter.apply(parsed));
    }
  }

  static RankOptions ranks(Arguments arguments) {
    RankOptions options =
        new RankOptions()
            .ranks(arguments.get(Option.RANKS).integer())
            .remoteShell(arguments.get(Option.REMOTE_SHELL).text())
            .timeout(arguments.get(Option.TIMEOUT).integer());
    return arguments.find(Option.HOSTS).map(hosts -> options.hosts(hosts.path())).orElse(options);
  }
}
