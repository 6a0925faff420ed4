package vemdd.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.Field;
import vemdd.Problem;
import vemdd.Structure;

/**
 * The elastic structure that the options describe. A load that starts with CASE@ acts in that load
 * case alone. So does each of several forces on the whole body, as each of several --rhs does.
 */
final class ElasticInput {
  private static final Pattern IN_CASE = Pattern.compile("\\s*([\\p{L}\\d_-]+)\\s*@(.*)");

  private final Problem names;

  /**
   * A load, without the prefix of its case.
   *
   * @param loadCase empty if it acts in all
   */
  private record CaseLoad(String loadCase, Value value) {}

  private ElasticInput(Problem names) {
    this.names = names;
  }

  /** Reads the structure, whose expressions may use the definitions of a problem. */
  static Structure read(Arguments arguments, Problem names) {
    ElasticInput input = new ElasticInput(names);
    Structure structure =
        arguments.get(Option.PLANE).word().equals("stress")
            ? Structure.planeStress()
            : Structure.solid();
    List<Value> rules =
        new ArrayList<>(
            arguments.given(Option.YOUNG, Option.POISSON, Option.DISPLACEMENT, Option.SLIDE));
    // A later rule wins, so those that hold everywhere go first.
    rules.sort(Comparator.comparing(rule -> rule.hasPlace() || rule.option() == Option.SLIDE));
    for (Value rule : rules) {
      if (IN_CASE.matcher(rule.text()).matches()) {
        throw rule.error("only loads take a CASE@, as all cases share one matrix and its supports");
      }
      structure = input.add(structure, rule);
    }
    List<CaseLoad> loads = loads(arguments);
    structure = input.addLoads(structure, loads, "");
    for (String name : cases(arguments)) {
      structure = input.addLoads(structure.withLoadCase(name), loads, name);
    }
    return structure;
  }

  /** Returns the names of the load cases, in the order of their first use. */
  static List<String> cases(Arguments arguments) {
    return loads(arguments).stream()
        .map(CaseLoad::loadCase)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns the two or three components of X;Y or X;Y;Z. */
  static List<Field> vector(Problem names, Value value) {
    return components(value).stream().map(part -> ProblemInput.field(names, part)).toList();
  }

  private static List<Value> components(Value value) {
    return value.split(";", value.text().split(";", -1).length == 3 ? 3 : 2);
  }

  private static List<CaseLoad> loads(Arguments arguments) {
    List<Value> given =
        arguments.given(Option.FORCE, Option.TRACTION, Option.PRESSURE, Option.POINT_FORCE);
    boolean several = given.stream().filter(ElasticInput::isPlainForce).count() > 1;
    List<CaseLoad> loads = new ArrayList<>();
    int plain = 0;
    for (Value value : given) {
      Matcher prefixed = IN_CASE.matcher(value.text());
      if (prefixed.matches()) {
        loads.add(new CaseLoad(prefixed.group(1), value.with(prefixed.group(2))));
      } else {
        loads.add(new CaseLoad(several && isPlainForce(value) ? "force " + ++plain : "", value));
      }
    }
    return loads;
  }

  private static boolean isPlainForce(Value load) {
    return load.option() == Option.FORCE
        && !load.hasPlace()
        && !IN_CASE.matcher(load.text()).matches();
  }

  private Structure addLoads(Structure structure, List<CaseLoad> loads, String loadCase) {
    Structure loaded = structure;
    for (CaseLoad load : loads) {
      loaded = load.loadCase.equals(loadCase) ? add(loaded, load.value) : loaded;
    }
    return loaded;
  }

  private Structure add(Structure structure, Value rule) {
    // A name may hold a colon, but no normal is without a semicolon.
    if (rule.option() == Option.SLIDE && !rule.text().contains(";") && !rule.text().isBlank()) {
      return structure.withSliding(rule.text().strip());
    }
    if (!rule.hasPlace()) {
      return switch (rule.option()) {
        case YOUNG -> structure.withYoung(scalar(rule));
        case POISSON -> structure.withPoisson(scalar(rule));
        case FORCE -> structure.withForce(vector(rule));
        case DISPLACEMENT -> {
          Field[] u = displacement(rule);
          yield rule.read(text -> structure.withDisplacement(u));
        }
        default -> throw rule.malformed();
      };
    }
    String where = rule.place();
    if (where.isEmpty()) {
      throw rule.malformed();
    }
    Value data = rule.withoutPlace();
    return switch (rule.option()) {
      case YOUNG -> structure.withYoung(where, scalar(data));
      case POISSON -> structure.withPoisson(where, scalar(data));
      case FORCE -> structure.withForce(where, vector(data));
      case TRACTION -> structure.withTraction(where, vector(data));
      case PRESSURE -> structure.withPressure(where, scalar(data));
      case SLIDE -> structure.withSliding(where, vector(data));
      case POINT_FORCE ->
          rule.placeIsPoint()
              ? structure.withPointForce(
                  rule.with(where).point().stream().mapToDouble(x -> x).toArray(), vector(data))
              : structure.withPointForce(where, vector(data));
      default -> {
        Field[] u = displacement(data);
        yield rule.read(text -> structure.withDisplacement(where, u));
      }
    };
  }

  private Field scalar(Value value) {
    return ProblemInput.field(names, value);
  }

  private Field[] vector(Value value) {
    return vector(names, value).toArray(Field[]::new);
  }

  private Field[] displacement(Value value) {
    return components(value).stream()
        .map(part -> part.is("free") ? Structure.FREE : scalar(part))
        .toArray(Field[]::new);
  }
}
