package vemdd.internal.vem.form;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Expression;

/**
 * An integral that is asked of a solution, as it was written.
 *
 * @param where some cells, or names of lines or surfaces; null for all cells
 * @param of an expression that may use the solution
 */
public record Integral(@Nullable String where, String of) {
  /** Returns what the expression calls the components of the solution. They hide arrays. */
  public static List<String> solution(Model model) {
    return model.isElastic() ? List.of("ux", "uy", "uz") : List.of("u");
  }

  /** Returns what messages call this integral. */
  public String label() {
    return "the integral of '" + of + "'";
  }

  /** Compiles the expression, with the solution beside a model's names. */
  public Expression compile(Model model) {
    for (String name : solution(model)) {
      if (!model.names().wordsIn(name).contains(name)) {
        throw new InputException(
            "in an integral "
                + name
                + " is the solution, but it has also been defined; rename the definition");
      }
    }
    return Expression.parse(of, model.names().plus(solution(model)), "");
  }

  /** Returns every word that may be the name of an array. */
  public Set<String> words(Model model) {
    Set<String> words = new HashSet<>(model.names().wordsIn(of));
    solution(model).forEach(words::remove);
    words.addAll(model.names().wordsIn(Objects.requireNonNullElse(where, "")));
    return words;
  }
}
