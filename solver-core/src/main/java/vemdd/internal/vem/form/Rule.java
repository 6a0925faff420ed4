package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.shape.Location;

/**
 * A coefficient, a source or a boundary condition, and the cells or facets on which it holds.
 *
 * @param where a region's name or tag, or a condition; null for everywhere
 * @param data the values that the term lists; u and g have one for each component
 * @param spot the point of a rule that is given by coordinates, which its {@code where} only shows
 * @param loadCase the only one in which a load acts, or {@link #EVERY_CASE}
 */
public record Rule(
    Term term,
    @Nullable String where,
    List<Coefficient> data,
    @Nullable Spot spot,
    String loadCase) {
  /** The load case of a rule that acts in all. */
  public static final String EVERY_CASE = "";

  /** Stands, by its identity, for a component that a support leaves free. */
  public static final Coefficient FREE = Coefficient.constant(0);

  /** Ends the refusal of something that needs a time. */
  public static final String STEADY =
      ", but the problem is steady; give --end-time and --steps, or in the library a time step";

  /** What a rule sets. */
  public enum Term {
    /** Diffusion: rho. */
    RHO("rho", "rho"),
    /** Diffusion: a random power of ten a part, with no data. */
    RANDOM_RHO("rho", "rho"),
    /** Diffusion: the upper triangle by rows, as xx, xy, yy or xx, xy, xz, yy, yz, zz. */
    TENSOR("rho-tensor", "the rho tensor"),
    /** Reaction: c. */
    REACTION("reaction", "the reaction coefficient"),
    /** Time: the capacity m. */
    CAPACITY("capacity", "the capacity"),
    /** Time: u at t = 0. */
    INITIAL("initial", "the initial value"),
    /** Load: one right-hand side's own f. */
    RHS("rhs", RightHandSide.NAME),
    /** Load: what is added to f. */
    SOURCE("source", "the source"),
    /** Load: q, the total that enters at a point. */
    POINT_SOURCE("point-source", "the point source"),
    /** Nodes anywhere: u. */
    FIX("fix", "the fixed value"),
    /** Boundary: u. */
    DIRICHLET("dirichlet", "the Dirichlet condition"),
    /** Boundary: g. */
    NEUMANN("neumann", "the Neumann condition"),
    /** Boundary: g and alpha. */
    ROBIN("robin", "the Robin condition"),
    /** Elastic material: E. This term and all that follow are those of elasticity. */
    YOUNG("young", "Young's modulus"),
    /** Elastic material: ν. */
    POISSON("poisson", "Poisson's ratio"),
    /** Load: a force for each volume, area or length. */
    FORCE("force", "the force"),
    /** Load: the force at a point. */
    POINT_FORCE("point-force", "the point force"),
    /** Load: a force for each area of the boundary. */
    TRACTION("traction", "the traction"),
    /** Load: p of the traction -p n. */
    PRESSURE("pressure", "the pressure"),
    /** Support: u, with {@link Rule#FREE} for a component that it does not hold. */
    DISPLACEMENT("displacement", "the displacement"),
    /** Support: n of u · n = 0; or none, and then that of each plane once they have been found. */
    SLIDE("slide", "the sliding support");

    private final String option;
    private final String label;

    Term(String option, String label) {
      this.option = option;
      this.label = label;
    }

    /** Returns the key that sets this term in a case file. */
    public String option() {
      return option;
    }

    /** Tells whether a rule for one term overrides an earlier rule for the other. */
    public boolean competesWith(Term other) {
      return (this == other && !isLoad())
          || (isDiffusion() && other.isDiffusion())
          || (isOnBoundary() && other.isOnBoundary());
    }

    /** Tells whether rules for this term add up where they overlap. */
    public boolean isLoad() {
      return this == RHS || isSource() || isAtPoint() || isSurfaceLoad();
    }

    /** Tells whether this is a density that is added to every right-hand side. */
    public boolean isSource() {
      return this == SOURCE || this == FORCE;
    }

    public boolean isAtPoint() {
      return this == POINT_SOURCE || this == POINT_FORCE;
    }

    public boolean isSurfaceLoad() {
      return this == TRACTION || this == PRESSURE;
    }

    public boolean isSupport() {
      return this == DISPLACEMENT || this == SLIDE;
    }

    /** Tells whether rules for this term fix unknowns at any nodes that they select. */
    public boolean holdsNodes() {
      return this == FIX || isSupport();
    }

    public boolean isElastic() {
      return compareTo(YOUNG) >= 0;
    }

    /** Tells whether a WHERE for this term that names nothing is tested on boundary facets. */
    public boolean prefersBoundary() {
      return isOnBoundary() || isSurfaceLoad() || isSupport();
    }

    /** Tells whether the data of this term go into the load vector. */
    public boolean addsToLoad() {
      return isLoad() || this == NEUMANN || this == ROBIN;
    }

    public boolean isDiffusion() {
      return this == RHO || this == RANDOM_RHO || this == TENSOR;
    }

    public boolean isOnBoundary() {
      return this == DIRICHLET || this == NEUMANN || this == ROBIN;
    }
  }

  /** A rule that has no point. */
  public Rule(Term term, @Nullable String where, List<Coefficient> data) {
    this(term, where, data, null, EVERY_CASE);
  }

  /** Returns the rule for a source at a point, with a strength for each component. */
  public static Rule atPoint(Term term, double[] point, Field... strengths) {
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new InputException(term.label + " at " + Location.name(point) + " is not finite");
    }
    String where = Arrays.stream(point).mapToObj(Double::toString).collect(Collectors.joining(","));
    return of(term, where, strengths).at(new Spot(point.clone(), Points.NO_CELL));
  }

  /** Returns this rule at a point. */
  public Rule at(Spot place) {
    return new Rule(term, where, data, place, loadCase);
  }

  /** Returns this load in one load case alone. */
  public Rule in(String only) {
    return new Rule(term, where, data, spot, only);
  }

  public boolean actsIn(String solved) {
    return loadCase.equals(EVERY_CASE) || loadCase.equals(solved);
  }

  /** Tells whether this rule prescribes a component of u. */
  @SuppressWarnings("ReferenceEquality")
  public boolean prescribes(int component) {
    return term.holdsNodes() && term != Term.SLIDE && data.get(component) != FREE;
  }

  /** Returns the rule whose data are some fields. */
  public static Rule of(Term term, @Nullable String where, Field... data) {
    return new Rule(term, where, Arrays.stream(data).map(Coefficient::of).toList());
  }

  /** Returns what messages call this rule. */
  public String label() {
    return term.label;
  }

  /** Returns the label with the WHERE. */
  String name() {
    return label() + (where == null ? "" : " on '" + where + "'");
  }

  /** Evaluates one of the data, and refuses a value that is not finite. */
  public void sample(int index, Points points, double[] out) {
    data.get(index).sample(points, term.label, out);
  }

  /**
   * Returns Σ w f(p) for one of the data. It sums differences, so that a constant gives exactly
   * {@code one}, the weights' sum, times it.
   */
  public double weightedSum(int index, Points points, double[] weights, double one) {
    double[] samples = new double[points.count()];
    sample(index, points, samples);
    double sum = one * samples[0];
    for (int p = 1; p < samples.length; p++) {
      sum += weights[p] * (samples[p] - samples[0]);
    }
    return sum;
  }

  /** Refuses data of another dimension, and z in the plane, even if the rule holds nowhere. */
  public void requireDimension(int dimension) {
    if (term == Term.TENSOR && data.size() != dimension * (dimension + 1) / 2) {
      throw new InputException(
          name()
              + (" has " + data.size() + " entries, but the mesh is " + dimension + "D; give ")
              + (dimension == 2 ? "XX;XY;YY" : "XX;XY;XZ;YY;YZ;ZZ"));
    }
    boolean vector =
        term.isElastic() && !List.of(Term.YOUNG, Term.POISSON, Term.PRESSURE).contains(term);
    if (vector && data.size() != dimension && !(term == Term.SLIDE && data.isEmpty())) {
      throw new InputException(
          (name() + " has " + data.size() + (data.size() == 1 ? " component" : " components"))
              + (", but the mesh is " + dimension + "D; give one for each axis"));
    }
    for (Coefficient values : data) {
      Expression formula = values.formula();
      if (formula != null && dimension == 2) {
        formula.requirePlanar();
      }
    }
  }

  /** Tells whether this is the condition that nothing flows through the boundary. */
  boolean insulates() {
    return term == Term.NEUMANN && data.stream().allMatch(g -> g.constantValue().orElse(1) == 0);
  }

  public boolean usesArrays() {
    return data.stream().anyMatch(Coefficient.OfArrays.class::isInstance);
  }

  public boolean dependsOnTime() {
    return data.stream().anyMatch(Coefficient::dependsOnTime);
  }

  /** Refuses the time in a steady problem, and in whatever goes into the matrix. */
  public void requireTime(boolean stepped) {
    String name = name();
    boolean inMatrix =
        term == Term.ROBIN
            ? data.get(data.size() - 1).dependsOnTime()
            : dependsOnTime()
                && (term.isDiffusion() || term == Term.REACTION || term == Term.CAPACITY);
    if (inMatrix) {
      throw new InputException(
          ((term == Term.ROBIN ? "alpha of " : "") + name + " uses t, but one matrix serves all")
              + " steps: only sources, boundary data and fixed values may change in time");
    }
    if (!stepped && (dependsOnTime() || term == Term.CAPACITY || term == Term.INITIAL)) {
      throw new InputException(name + (dependsOnTime() ? " uses t" : " is given") + STEADY);
    }
  }

  public boolean isConstant() {
    for (Coefficient values : data) {
      if (values.constantValue().isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
