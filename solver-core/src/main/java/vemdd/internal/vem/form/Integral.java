package vemdd.internal.vem.form;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Names;

/**
 * An integral that is asked of a solution, as it was written.
 *
 * @param where some cells, or names of lines or surfaces; null for all cells
 * @param of an expression that may use the solution
 */
public record Integral(@Nullable String where, String of) {
  /** What the expression calls the solution. It hides an array of this name. */
  public static final String SOLUTION = "u";

  /** Returns what messages call this integral. */
  public String label() {
    return "the integral of '" + of + "'";
  }

  /** Compiles the expression, with the solution beside some names. */
  public Expression compile(Names names) {
    if (!names.wordsIn(SOLUTION).contains(SOLUTION)) {
      throw new InputException(
          "in an integral u is the solution, but it has also been defined; rename the definition");
    }
    return Expression.parse(of, names.plus(List.of(SOLUTION)), "");
  }

  /** Returns every word that may be the name of an array. */
  public Set<String> words(Names names) {
    Set<String> words = new HashSet<>(names.wordsIn(of));
    words.remove(SOLUTION);
    words.addAll(names.wordsIn(Objects.requireNonNullElse(where, "")));
    return words;
  }
}
