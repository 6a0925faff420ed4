package vemdd.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.Problem;
import vemdd.Solution;
import vemdd.Solver;
import vemdd.Stepper;

/**
 * The problem that the options describe, and the loads to solve it for.
 *
 * @param problem has the first load
 */
record ProblemInput(Problem problem, List<RightSide> loads) {
  /**
   * One right-hand side.
   *
   * @param source its --rhs, or else the name of its load case, which may be empty
   * @param rhs null for the first, which is the problem's own, and in elasticity
   * @param components those of the exact solution; none if it is not known
   */
  record RightSide(Value source, @Nullable Field rhs, List<Field> components) {
    /** Returns the exact solution of a scalar problem, or null. */
    @Nullable Field exact() {
      return components.size() == 1 ? components.get(0) : null;
    }

    boolean isElastic() {
      return source.option() == Option.FORCE;
    }

    /** Returns the problem that checks this load's names before anything is solved. */
    Problem announceTo(Problem problem) {
      String where = source.hasPlace() ? source.place() : null;
      Problem loaded = rhs == null ? problem : Internals.expecting(problem, where, rhs);
      for (Field exact : components) {
        loaded = Internals.expecting(loaded, null, exact);
      }
      return loaded;
    }

    Solution solveWith(Solver solver) {
      if (rhs == null) {
        return isElastic() && !source.text().isEmpty()
            ? solver.solveCase(source.text())
            : solver.solve();
      }
      return source.read(
          text -> source.hasPlace() ? solver.solve(source.place(), rhs) : solver.solve(rhs));
    }

    Stepper startWith(Solver solver) {
      if (rhs == null) {
        return solver.start();
      }
      return source.read(
          text -> source.hasPlace() ? solver.start(source.place(), rhs) : solver.start(rhs));
    }
  }

  static ProblemInput read(Arguments arguments) {
    Problem start =
        arguments.isElastic()
            ? Problem.elasticity(ElasticInput.read(arguments, defined(arguments)))
            : Problem.poisson();
    Problem problem =
        defined(arguments, start)
            .withSeed(arguments.get(Option.SEED).whole())
            .withAxisymmetric(arguments.get(Option.AXISYMMETRIC).truth())
            .withImbalance(arguments.get(Option.IMBALANCE).choice(Problem.Imbalance.class))
            .withSpace(arguments.get(Option.SPACE).choice(Problem.Space.class))
            .withCoefficients(
                arguments.get(Option.COEFFICIENTS).choice(Problem.Coefficients.class));
    if (!arguments.isElastic()) {
      Value first = arguments.get(Option.RHS);
      problem = first.hasPlace() ? placed(problem, first) : everywhere(problem, first);
    }
    List<Value> rules =
        new ArrayList<>(
            arguments.given(
                Option.SOURCE,
                Option.POINT_SOURCE,
                Option.RHO,
                Option.RHO_TENSOR,
                Option.REACTION,
                Option.CAPACITY,
                Option.INITIAL,
                Option.DIRICHLET,
                Option.NEUMANN,
                Option.ROBIN,
                Option.FIX));
    // A later rule wins, so those that hold everywhere go first.
    rules.sort(Comparator.comparing(Value::hasPlace));
    for (Value rule : rules) {
      problem = rule.hasPlace() ? placed(problem, rule) : everywhere(problem, rule);
    }
    List<RightSide> loads = loads(problem, arguments);
    for (RightSide load : loads) {
      problem = load.announceTo(problem);
    }
    return new ProblemInput(problem, loads);
  }

  static boolean isRandom(String text) {
    return text.strip().equalsIgnoreCase("random");
  }

  /** Returns the default problem with the order and the definitions asked for. */
  static Problem defined(Arguments arguments) {
    return defined(arguments, Problem.poisson());
  }

  private static Problem defined(Arguments arguments, Problem start) {
    Problem problem = ordered(arguments, start);
    for (Value definition : arguments.all(Option.DEFINE)) {
      String name = definition.name();
      if (arguments.all(Option.DATA).stream().anyMatch(array -> array.name().equals(name))) {
        throw definition.error("'" + name + "' is also the name of a --data array; rename one");
      }
      Problem before = problem;
      problem = definition.read(text -> before.withDefinition(name, definition.withoutName()));
    }
    return problem;
  }

  private static Problem ordered(Arguments arguments, Problem start) {
    Value value = arguments.get(Option.ORDER);
    int order = value.integer();
    return value.read(text -> start.withOrder(order));
  }

  /** Returns each load's --rhs, or the name of each load case as a --force. */
  static List<Value> sources(Arguments arguments) {
    if (!arguments.isElastic()) {
      return arguments.all(Option.RHS);
    }
    List<String> cases = ElasticInput.cases(arguments);
    return (cases.isEmpty() ? List.of("") : cases)
        .stream().map(name -> Value.ofFlag(Option.FORCE, name)).toList();
  }

  private static List<RightSide> loads(Problem problem, Arguments arguments) {
    List<Value> sources = sources(arguments);
    List<Value> exact = arguments.all(Option.EXACT);
    if (!exact.isEmpty() && exact.size() != sources.size()) {
      throw exact
          .get(0)
          .error(
              ("give one for each " + (arguments.isElastic() ? "load case" : "rhs"))
                  + ("; there are " + exact.size() + " for " + sources.size()));
    }
    List<RightSide> loads = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Value source = sources.get(i);
      if (arguments.isElastic()) {
        loads.add(
            new RightSide(
                source,
                null,
                exact.isEmpty() ? List.of() : ElasticInput.vector(problem, exact.get(i))));
        continue;
      }
      if (i > 0 && isRandom(source.text())) {
        throw source.error("only the first load can be random");
      }
      loads.add(
          new RightSide(
              new Value(
                  Option.RHS,
                  source.text(),
                  source.origin() + " (load " + (i + 1) + ")",
                  source.base()),
              i == 0 ? null : field(problem, source.hasPlace() ? dataOf(source) : source),
              exact.isEmpty() ? List.of() : List.of(field(problem, exact.get(i)))));
    }
    return loads;
  }

  private static Problem everywhere(Problem problem, Value rule) {
    return switch (rule.option()) {
      case RHS ->
          isRandom(rule.text()) ? problem.withRandomRhs() : problem.withRhs(field(problem, rule));
      case SOURCE -> problem.withSource(field(problem, rule));
      case RHO ->
          isRandom(rule.text()) ? problem.withRandomRho() : problem.withRho(field(problem, rule));
      case RHO_TENSOR -> {
        List<Field> t = tensor(problem, rule);
        yield t.size() == 3
            ? problem.withRhoTensor(t.get(0), t.get(1), t.get(2))
            : problem.withRhoTensor(t.get(0), t.get(1), t.get(2), t.get(3), t.get(4), t.get(5));
      }
      case REACTION -> problem.withReaction(field(problem, rule));
      case CAPACITY -> problem.withCapacity(field(problem, rule));
      case INITIAL -> problem.withInitial(field(problem, rule));
      case DIRICHLET -> problem.withDirichlet(field(problem, rule));
      default -> throw rule.malformed();
    };
  }

  /** Returns what follows a rule's WHERE. */
  private static Value dataOf(Value rule) {
    Value data = rule.withoutPlace();
    if (rule.place().isEmpty()) {
      throw rule.malformed();
    }
    if (isRandom(data.text())) {
      throw rule.error("random takes no WHERE");
    }
    return data;
  }

  private static Problem placed(Problem problem, Value rule) {
    String where = rule.place();
    Value data = dataOf(rule);
    return switch (rule.option()) {
      case RHS -> problem.withRhs(where, field(problem, data));
      case SOURCE -> problem.withSource(where, field(problem, data));
      case POINT_SOURCE -> {
        if (!rule.placeIsPoint()) {
          yield problem.withPointSource(where, field(problem, data));
        }
        List<Double> p = rule.with(where).point();
        yield p.size() == 2
            ? problem.withPointSource(p.get(0), p.get(1), field(problem, data))
            : problem.withPointSource(p.get(0), p.get(1), p.get(2), field(problem, data));
      }
      case RHO -> problem.withRho(where, field(problem, data));
      case RHO_TENSOR -> {
        List<Field> t = tensor(problem, data);
        yield t.size() == 3
            ? problem.withRhoTensor(where, t.get(0), t.get(1), t.get(2))
            : problem.withRhoTensor(
                where, t.get(0), t.get(1), t.get(2), t.get(3), t.get(4), t.get(5));
      }
      case REACTION -> problem.withReaction(where, field(problem, data));
      case CAPACITY -> problem.withCapacity(where, field(problem, data));
      case INITIAL -> problem.withInitial(where, field(problem, data));
      case FIX -> problem.withFixed(where, field(problem, data));
      case DIRICHLET -> problem.withDirichlet(where, field(problem, data));
      case NEUMANN -> problem.withNeumann(where, field(problem, data));
      default -> {
        List<Field> parts = fields(problem, data, 2);
        yield problem.withRobin(where, parts.get(0), parts.get(1));
      }
    };
  }

  private static List<Field> tensor(Problem problem, Value value) {
    int count = value.text().split(";", -1).length;
    if (count != 3 && count != 6) {
      throw new InputException(value.malformed().getMessage() + ", or in 3D XX;XY;XZ;YY;YZ;ZZ");
    }
    return fields(problem, value, count);
  }

  private static List<Field> fields(Problem problem, Value value, int count) {
    return value.split(";", count).stream().map(part -> field(problem, part)).toList();
  }

  static Field field(Problem problem, Value value) {
    return value.read(text -> Internals.field(problem, text, value.origin()));
  }
}
