package vemdd.internal.vem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.Field;

/**
 * A coefficient or a boundary condition, and the cells or edges on which it holds.
 *
 * @param where a region's name or tag, or a condition; null for everywhere
 * @param data the fields that the term lists
 */
public record Rule(Term term, @Nullable String where, List<Field> data) {
  /** What a rule sets. */
  public enum Term {
    /** Diffusion: rho. */
    RHO("rho"),
    /** Diffusion: a random power of ten a part, with no data. */
    RANDOM_RHO("rho"),
    /** Diffusion: xx, xy and yy. */
    TENSOR("the rho tensor"),
    /** Reaction: c. */
    REACTION("the reaction coefficient"),
    /** Boundary: u. */
    DIRICHLET("the Dirichlet condition"),
    /** Boundary: g. */
    NEUMANN("the Neumann condition"),
    /** Boundary: g and alpha. */
    ROBIN("the Robin condition");

    private final String label;

    Term(String label) {
      this.label = label;
    }

    boolean isOnBoundary() {
      return this == DIRICHLET || this == NEUMANN || this == ROBIN;
    }
  }

  /** Returns what messages call this rule. */
  String label() {
    return term.label;
  }

  /** Evaluates one of the fields, and refuses a value that is not finite. */
  double value(int field, double x, double y) {
    return Samples.take(data.get(field), term.label, x, y);
  }
}
