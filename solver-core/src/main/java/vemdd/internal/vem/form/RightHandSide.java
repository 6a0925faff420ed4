package vemdd.internal.vem.form;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemdd.Field;

/**
 * A right-hand side, apart from the boundary data and {@link Sources} that all loads share.
 *
 * @param sources f, for each component
 * @param random whether each shared unknown also gets a load that is uniform in [0, 1)
 * @param where the cells outside which f is zero; null for none
 * @param loadCase the name of the rules that act in it, beside those that act in every case
 */
public record RightHandSide(
    List<Coefficient> sources, boolean random, @Nullable String where, String loadCase) {
  /** What messages call f. */
  public static final String NAME = "the right-hand side";

  /** A right-hand side on all cells. */
  public RightHandSide(List<Coefficient> sources, boolean random) {
    this(sources, random, null, Rule.EVERY_CASE);
  }

  /** The right-hand side of a scalar equation. */
  public RightHandSide(Field source, boolean random) {
    this(List.of(Coefficient.of(source)), random);
  }

  /** Returns the right-hand side of a scalar source. */
  public static RightHandSide of(Field source) {
    return new RightHandSide(source, false);
  }

  /** Returns the right-hand side that has nothing but the rules of a load case. */
  static RightHandSide ofCase(String name, int components) {
    return new RightHandSide(
        Collections.nCopies(components, Coefficient.constant(0)), false, null, name);
  }

  /** Returns this right-hand side on some cells, and zero on the others. */
  public RightHandSide on(String cells) {
    return new RightHandSide(sources, random, Objects.requireNonNull(cells), loadCase);
  }

  /** Returns f as a rule, for the checks that rules get. */
  public Rule asRule() {
    return new Rule(Rule.Term.RHS, where, sources);
  }
}
