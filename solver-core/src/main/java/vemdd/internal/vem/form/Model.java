package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.InputException;
import vemdd.internal.base.GrowingList;
import vemdd.internal.expression.Names;

/**
 * The equation and its discretization, on no mesh yet. A model is immutable: each {@code with}
 * method changes one field of a copy, so every field must hold an immutable value.
 */
public final class Model implements Cloneable {
  /** The model of -Δu = 1 with u = 0 on the boundary, at order 1. */
  public static final Model POISSON = new Model();

  /** The model of an elastic body with E = 1 and ν = 0.3, without supports or loads. */
  public static final Model ELASTIC = POISSON.changed(copy -> copy.elastic = true);

  private static final RightHandSide ZERO = RightHandSide.of(Field.constant(0));
  private static final RightHandSide ONE = RightHandSide.of(Field.constant(1));

  private int order = 1;
  private boolean serendipity;
  private boolean pointwise;
  private Symmetry symmetry = Symmetry.NONE;
  private @Nullable RightHandSide load;
  private List<Rule> rules = List.of();
  private List<Rule> later = List.of();
  private List<Integral> integrals = List.of();
  private Names names = Names.OPEN;
  private long seed = 1;
  private boolean removesImbalance;
  private boolean periodic;
  private boolean elastic;
  private boolean planeStress;
  private List<String> loadCases = List.of();
  private Set<String> nodeConditions = Set.of();
  private double timeStep;

  private Model() {}

  public int order() {
    return order;
  }

  public Model withOrder(int value) {
    return changed(copy -> copy.order = value);
  }

  public boolean serendipity() {
    return serendipity;
  }

  public Model withSerendipity(boolean value) {
    return changed(copy -> copy.serendipity = value);
  }

  /** Tells whether coefficients vary inside cells, or are taken at the centroids. */
  public boolean pointwise() {
    return pointwise;
  }

  public Model withPointwise(boolean value) {
    return changed(copy -> copy.pointwise = value);
  }

  public Symmetry symmetry() {
    return symmetry;
  }

  public Model withSymmetry(Symmetry value) {
    return changed(copy -> copy.symmetry = value);
  }

  /** Returns the right-hand side that was set, or else f = 1, but f = 0 beside sources. */
  public RightHandSide load() {
    if (load != null) {
      return load;
    }
    return rules.stream().anyMatch(rule -> rule.term().isLoad()) ? ZERO : ONE;
  }

  public Model withLoad(RightHandSide value) {
    return changed(copy -> copy.load = value);
  }

  /** Returns the rules in the user's order; where several set one thing, the last holds. */
  public List<Rule> rules() {
    return rules;
  }

  /** Returns the model with one more rule, after the others. */
  public Model with(Rule rule) {
    return changed(copy -> copy.rules = GrowingList.plus(rules, rule));
  }

  public Model withRules(List<Rule> value) {
    return changed(copy -> copy.rules = List.copyOf(value));
  }

  /** Returns the model with notice of what will be evaluated after the set-up, such as a load. */
  public Model expecting(Rule rule) {
    return changed(copy -> copy.later = GrowingList.plus(later, rule));
  }

  /** Returns the model with notice of an integral, so that a fault in it shows before the solve. */
  public Model expecting(Integral integral) {
    return changed(copy -> copy.integrals = GrowingList.plus(integrals, integral));
  }

  /** Returns the loads and exact solutions that are {@link #expecting(Rule) expected}. */
  public List<Rule> laterRules() {
    return later;
  }

  public List<Integral> integrals() {
    return integrals;
  }

  /** Returns the rules, the load, and what is expected later. */
  public List<Rule> allRules() {
    List<Rule> all = new ArrayList<>(rules);
    all.add(load().asRule());
    all.addAll(later);
    return all;
  }

  /**
   * Returns every word of {@link #allRules} and {@link #integrals} that may be the name of an
   * array.
   */
  public Set<String> words() {
    Set<String> words = new HashSet<>();
    for (Rule rule : allRules()) {
      words.addAll(names.wordsIn(Objects.requireNonNullElse(rule.where(), "")));
      for (Coefficient data : rule.data()) {
        if (data instanceof Coefficient.OfArrays named) {
          words.addAll(named.expression().variables());
        }
      }
    }
    integrals.forEach(integral -> words.addAll(integral.words(this)));
    return words;
  }

  /** Returns what conditions and formulas may name. */
  public Names names() {
    return names;
  }

  /** Returns this model with the definitions and variables of another. */
  public Model withNamesOf(Model other) {
    return withNames(other.names);
  }

  public Model withNames(Names value) {
    return changed(copy -> copy.names = value);
  }

  public long seed() {
    return seed;
  }

  public Model withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** Tells whether a floating body takes a load that does not balance. */
  public boolean removesImbalance() {
    return removesImbalance;
  }

  public Model withRemovesImbalance(boolean value) {
    return changed(copy -> copy.removesImbalance = value);
  }

  /** Tells whether the mesh has periodic sides, which count as a boundary condition. */
  public boolean periodic() {
    return periodic;
  }

  public Model withPeriodic(boolean value) {
    return changed(copy -> copy.periodic = value);
  }

  /** Returns the length of a step in time; 0 for a steady problem. */
  public double timeStep() {
    return timeStep;
  }

  public boolean isSteady() {
    return timeStep == 0;
  }

  public Model withTimeStep(double value) {
    return changed(copy -> copy.timeStep = value);
  }

  public boolean isElastic() {
    return elastic;
  }

  public Form form() {
    return elastic ? new Elasticity() : new Diffusion();
  }

  public boolean planeStress() {
    return planeStress;
  }

  public Model withPlaneStress(boolean value) {
    return changed(copy -> copy.planeStress = value);
  }

  /** Returns the model with a load case of this name, after the others unless it has one. */
  public Model withLoadCase(String name) {
    return loadCases.contains(name)
        ? this
        : changed(copy -> copy.loadCases = GrowingList.plus(loadCases, name));
  }

  /** Returns the right-hand side of a load case, and refuses a name that is none. */
  public RightHandSide loadCase(String name) {
    if (!loadCases.contains(name)) {
      throw new InputException(
          ("there is no load case '" + name + "'; the problem has ")
              + (loadCases.isEmpty() ? "none" : String.join(", ", loadCases)));
    }
    return RightHandSide.ofCase(name, load().sources().size());
  }

  /** Tells whether a support's condition selects nodes, since it selects no facet. */
  boolean selectsNodes(String condition) {
    return nodeConditions.contains(condition);
  }

  public Model withNodeConditions(Set<String> value) {
    return changed(copy -> copy.nodeConditions = Set.copyOf(value));
  }

  /** Returns the model for a mesh of some dimension, and refuses what it cannot mean there. */
  public Model inDimension(int dimension) {
    if (elastic) {
      requireElastic(dimension);
    }
    rules.forEach(rule -> rule.requireDimension(dimension));
    String first = loadCases.isEmpty() ? Rule.EVERY_CASE : loadCases.get(0);
    return elastic ? withLoad(RightHandSide.ofCase(first, dimension)) : this;
  }

  private void requireElastic(int dimension) {
    for (Rule rule : load == null ? rules : GrowingList.plus(rules, load.asRule())) {
      if (!rule.term().isElastic()) {
        throw new InputException(rule.name() + " belongs to diffusion, but the problem is elastic");
      }
      if (rule.dependsOnTime()) {
        throw new InputException(rule.name() + " uses t, but elasticity is static");
      }
    }
    if (!isSteady()) {
      throw new InputException("elasticity is static, and takes no time step");
    }
    if (symmetry != Symmetry.NONE) {
      throw new InputException(
          "elasticity has no axisymmetric form, which needs the hoop strain; mesh a wedge of the"
              + " body in 3D, and let its two cuts slide");
    }
    if (planeStress && dimension == 3) {
      throw new InputException("plane stress is for 2D meshes, and this one is 3D");
    }
  }

  private Model changed(Consumer<Model> change) {
    try {
      Model copy = (Model) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
