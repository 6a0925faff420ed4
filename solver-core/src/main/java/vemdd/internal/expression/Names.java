package vemdd.internal.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;

/**
 * The names that an expression may use beyond the built-in ones. A <i>definition</i> stands for a
 * text, which is compiled in its place. A <i>variable</i>, such as an array of the mesh, gets its
 * values from whoever evaluates the expression. Names are immutable.
 */
public final class Names {
  /** No definitions and no variables. */
  public static final Names NONE = new Names(Map.of(), List.of());

  /** No definitions, and any unknown name is a variable. */
  public static final Names OPEN = new Names(Map.of(), null);

  /** The time, which is a variable among any names. */
  public static final String TIME = "t";

  /** Beside the operations' symbols. */
  private static final Set<String> RESERVED = Set.of("pi", TIME);

  private final Map<String, String> definitions;
  private final @Nullable List<String> variables;

  private Names(Map<String, String> definitions, @Nullable List<String> variables) {
    this.definitions = definitions;
    this.variables = variables;
  }

  /** Adds or replaces a definition. It may use any other, but not itself. */
  public Names define(String name, String text) {
    requireFree(name);
    Map<String, String> more = new LinkedHashMap<>(definitions);
    more.put(name, text);
    Names names = new Names(more, variables);
    new Parser(text, names, List.of(name)).parse();
    return names;
  }

  /** Returns the same definitions, with these variables only. */
  public Names withVariables(Collection<String> known) {
    return new Names(definitions, List.copyOf(known));
  }

  /** Returns these names with some more variables. */
  public Names plus(Collection<String> more) {
    return variables == null
        ? this
        : withVariables(Stream.concat(variables.stream(), more.stream()).toList());
  }

  /** Refuses a name that an expression could not use. */
  public static void requireFree(String name) {
    if (isReserved(name)) {
      throw new InputException(
          ("the name '" + name + "' is " + (name.equals(TIME) ? "kept for the time" : "built in"))
              + "; choose another");
    }
    if (!name.equals(spelling(name))) {
      throw new InputException(
          ("'" + name + "' cannot be a name in an expression; use letters, digits and _,")
              + " and begin with a letter");
    }
  }

  /**
   * Returns how expressions spell a file's name for something: with _ for each run of other signs
   * than letters and digits, before a leading digit, and after a name that is reserved.
   */
  public static String spelling(String label) {
    String name =
        label
            .replaceAll("^[^\\p{L}\\p{Nd}_]+|[^\\p{L}\\p{Nd}_]+$", "")
            .replaceAll("[^\\p{L}\\p{Nd}_]+", "_");
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      return "_" + name;
    }
    return isReserved(name) ? name + "_" : name;
  }

  /** Returns the undefined words of any text, and of the definitions that it leads to. */
  public Set<String> wordsIn(String text) {
    Set<String> words = new HashSet<>();
    Deque<String> texts = new ArrayDeque<>(List.of(text));
    while (!texts.isEmpty()) {
      for (Tokens tokens = new Tokens(texts.pop()); !tokens.text().isEmpty(); tokens.advance()) {
        if (tokens.isName() && words.add(tokens.text()) && definitions.containsKey(tokens.text())) {
          texts.add(definitions.get(tokens.text()));
        }
      }
    }
    words.removeIf(definitions::containsKey);
    return words;
  }

  @Nullable String definition(String name) {
    return definitions.get(name);
  }

  boolean isVariable(String name) {
    return name.equals(TIME) || (variables == null ? !isReserved(name) : variables.contains(name));
  }

  /** Returns the variables and the defined names, for advice. */
  List<String> known() {
    return Stream.concat(
            variables == null ? Stream.empty() : variables.stream(), definitions.keySet().stream())
        .toList();
  }

  private static boolean isReserved(String name) {
    return RESERVED.contains(name)
        || Arrays.stream(Operation.values())
            .anyMatch(o -> !name.isEmpty() && o.symbol().equals(name));
  }
}
