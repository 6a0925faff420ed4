package vemdd;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.ExpressionField;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Symmetry;

/**
 * The equation -∇·(rho ∇u) + c u = f, its boundary conditions, and the virtual elements that
 * discretize it. A problem is immutable: each {@code with} method returns a new one.
 *
 * <pre>{@code
 * Problem heat = Problem.poisson().withOrder(2)
 *     .withRho("copper", Field.constant(400))
 *     .withDirichlet("x < 1e-9", Field.constant(20))
 *     .withRobin("outside", Field.constant(5), Field.constant(100));
 * }</pre>
 *
 * <p>A {@code where} is the name or the tag of a region of the mesh, or else a condition in the
 * coordinates, tested at the centroids of cells or the midpoints of boundary edges. In 3D, faces
 * take the place of edges, and a face's midpoint is the mean of its vertices. One that matches
 * nothing is refused when a solver is set up, as is a coefficient outside its range. Where rules
 * overlap, the later one holds, even one without a {@code where}: give that first. {@link
 * Solution#rules} tells what each holds in the end. With no boundary condition, u = 0 all round;
 * with some, the rest of the boundary is insulated.
 *
 * <p>On a body with only Neumann data and no reaction, the integrals of f and g must cancel, and
 * the solution with mean zero is returned.
 */
public final class Problem {
  /** The highest polynomial order. A 3D mesh takes up to 5. */
  public static final int MAX_ORDER = 12;

  /** The local space of each cell. */
  public enum Space {
    /** Values on the edges, and all moments up to degree k - 2. */
    ENHANCED,
    /** Values on the edges, and only those moments that the cell's shape needs; 2D only. */
    SERENDIPITY
  }

  /** How rho and c are sampled. */
  public enum Coefficients {
    /** One value a cell, at its centroid. */
    CELL,
    /** At quadrature points, so that they vary inside cells. */
    POINTWISE
  }

  /**
   * What becomes of a load on a body with only Neumann data, if ∫ f + ∮ g is larger than quadrature
   * and a polygon in place of a curved boundary explain.
   */
  public enum Imbalance {
    /** It is refused. */
    REFUSE,
    /** A constant added to f balances it, with a warning. */
    REMOVE
  }

  private final Model model;

  private Problem(Model model) {
    this.model = model;
  }

  /** Returns -Δu = 1 with u = 0 on the boundary, at order 1 and with seed 1. */
  public static Problem poisson() {
    return new Problem(Model.POISSON);
  }

  /**
   * Returns the static displacement of a linear elastic structure, at order 1. Of this class's
   * methods it takes those for the discretization and for definitions; the others state diffusion.
   */
  public static Problem elasticity(Structure structure) {
    return new Problem(structure.model());
  }

  /**
   * Sets the polynomial order k.
   *
   * @throws InputException unless it is from 1 to {@link #MAX_ORDER}
   */
  public Problem withOrder(int k) {
    if (k < 1 || k > MAX_ORDER) {
      throw new InputException("the order must be from 1 to " + MAX_ORDER + ", not " + k);
    }
    return new Problem(model.withOrder(k));
  }

  /** Sets the local space; enhanced by default. */
  public Problem withSpace(Space local) {
    return new Problem(model.withSerendipity(Objects.requireNonNull(local) == Space.SERENDIPITY));
  }

  /** Sets whether rho and c vary inside cells; by default they do not. */
  public Problem withCoefficients(Coefficients sampling) {
    return new Problem(
        model.withPointwise(Objects.requireNonNull(sampling) == Coefficients.POINTWISE));
  }

  /**
   * Sets whether a 2D mesh is the half section of a body of revolution, with x as the radius. If
   * so, the energy, fluxes, errors and integrals are those of the whole body, and a point source
   * off the axis is a ring with the total q. The axis takes no boundary condition.
   */
  public Problem withAxisymmetric(boolean revolved) {
    return new Problem(model.withSymmetry(revolved ? Symmetry.AXIAL : Symmetry.NONE));
  }

  /** Sets the seed of the random load and the random rho. */
  public Problem withSeed(long value) {
    return new Problem(model.withSeed(value));
  }

  /** Sets what becomes of a Neumann load that does not balance; by default it is refused. */
  public Problem withImbalance(Imbalance treatment) {
    return new Problem(
        model.withRemovesImbalance(Objects.requireNonNull(treatment) == Imbalance.REMOVE));
  }

  /** Sets the right-hand side f; by default 1, but 0 if the problem has sources. */
  public Problem withRhs(Field f) {
    return new Problem(model.withLoad(RightHandSide.of(Objects.requireNonNull(f))));
  }

  /** Sets the right-hand side f on some cells, and to zero on the others. */
  public Problem withRhs(String where, Field f) {
    return new Problem(model.withLoad(RightHandSide.of(Objects.requireNonNull(f)).on(where)));
  }

  /** Adds a source to every right-hand side, everywhere. */
  public Problem withSource(Field f) {
    return with(Term.SOURCE, null, f);
  }

  /**
   * Adds a source on some cells, or by length or area on a named line or surface, to every
   * right-hand side. Sources that overlap add up.
   */
  public Problem withSource(String where, Field f) {
    return with(Term.SOURCE, Objects.requireNonNull(where), f);
  }

  /** Adds a source of the total q, at any point of a 2D mesh, to every right-hand side. */
  public Problem withPointSource(double x, double y, Field q) {
    return new Problem(model.with(Rule.atPoint(Term.POINT_SOURCE, new double[] {x, y}, q)));
  }

  /** Adds a source of the total q, at any point of a 3D mesh, to every right-hand side. */
  public Problem withPointSource(double x, double y, double z, Field q) {
    return new Problem(model.with(Rule.atPoint(Term.POINT_SOURCE, new double[] {x, y, z}, q)));
  }

  /** Adds a source of the total q at each of some named points to every right-hand side. */
  public Problem withPointSource(String where, Field q) {
    return with(Term.POINT_SOURCE, Objects.requireNonNull(where), q);
  }

  /** Replaces f by a load that is uniform in [0, 1) on each interface unknown. */
  public Problem withRandomRhs() {
    return new Problem(model.withLoad(new RightHandSide(Field.constant(0), true)));
  }

  /** Sets the diffusion coefficient, which must be positive, everywhere; 1 by default. */
  public Problem withRho(Field rho) {
    return with(Term.RHO, null, rho);
  }

  /** Sets the diffusion coefficient on some cells. */
  public Problem withRho(String where, Field rho) {
    return with(Term.RHO, Objects.requireNonNull(where), rho);
  }

  /** Sets rho to 10^a on each subdomain, with a random integer a from -4 to 4. */
  public Problem withRandomRho() {
    return with(Term.RANDOM_RHO, null);
  }

  /** Sets rho to a symmetric 2D tensor, which must be positive definite, everywhere. */
  public Problem withRhoTensor(Field xx, Field xy, Field yy) {
    return with(Term.TENSOR, null, xx, xy, yy);
  }

  /** Sets rho to a symmetric 2D tensor on some cells. */
  public Problem withRhoTensor(String where, Field xx, Field xy, Field yy) {
    return with(Term.TENSOR, Objects.requireNonNull(where), xx, xy, yy);
  }

  /** Sets rho to a symmetric 3D tensor, which must be positive definite, everywhere. */
  public Problem withRhoTensor(Field xx, Field xy, Field xz, Field yy, Field yz, Field zz) {
    return with(Term.TENSOR, null, xx, xy, xz, yy, yz, zz);
  }

  /** Sets rho to a symmetric 3D tensor on some cells. */
  public Problem withRhoTensor(
      String where, Field xx, Field xy, Field xz, Field yy, Field yz, Field zz) {
    return with(Term.TENSOR, Objects.requireNonNull(where), xx, xy, xz, yy, yz, zz);
  }

  /** Sets the reaction coefficient c, which must not be negative, everywhere; 0 by default. */
  public Problem withReaction(Field c) {
    return with(Term.REACTION, null, c);
  }

  /** Sets the reaction coefficient on some cells. */
  public Problem withReaction(String where, Field c) {
    return with(Term.REACTION, Objects.requireNonNull(where), c);
  }

  /**
   * Adds the term m ∂u/∂t, for a {@link Solver#start run} in steps of this length. Sources,
   * boundary data and fixed values may then depend on t; rho, c, m and Robin's alpha may not.
   *
   * @throws InputException unless it is from 1e-100 to 1e100
   */
  public Problem withTimeStep(double step) {
    if (!(step >= 1e-100 && step <= 1e100)) {
      throw new InputException("the time step must be from 1e-100 to 1e100, not " + step);
    }
    return new Problem(model.withTimeStep(step));
  }

  /** Sets the capacity m, which must not be negative, everywhere; 1 by default. */
  public Problem withCapacity(Field m) {
    return with(Term.CAPACITY, null, m);
  }

  /** Sets the capacity on some cells. Where it is zero, u follows its data without delay. */
  public Problem withCapacity(String where, Field m) {
    return with(Term.CAPACITY, Objects.requireNonNull(where), m);
  }

  /** Sets u at t = 0 everywhere; 0 by default. It may jump, and need not meet the boundary data. */
  public Problem withInitial(Field u) {
    return with(Term.INITIAL, null, u);
  }

  /** Sets u at t = 0 on some cells. */
  public Problem withInitial(String where, Field u) {
    return with(Term.INITIAL, Objects.requireNonNull(where), u);
  }

  /** Prescribes u = g on the whole boundary. */
  public Problem withDirichlet(Field g) {
    return with(Term.DIRICHLET, null, g);
  }

  /** Prescribes u = g on some boundary edges and their ends. */
  public Problem withDirichlet(String where, Field g) {
    return with(Term.DIRICHLET, Objects.requireNonNull(where), g);
  }

  /**
   * Prescribes u = g at every node, inside too, of some named points, lines, surfaces or cells, or
   * at which a condition holds. It goes before boundary conditions, and is none itself. {@link
   * Solution#fixedFluxes} tells the flux that it takes.
   */
  public Problem withFixed(String where, Field g) {
    return with(Term.FIX, Objects.requireNonNull(where), g);
  }

  /** Prescribes rho ∇u · n = g on some boundary edges, where n points outwards. */
  public Problem withNeumann(String where, Field g) {
    return with(Term.NEUMANN, Objects.requireNonNull(where), g);
  }

  /** Prescribes rho ∇u · n + alpha u = g on some boundary edges; alpha must not be negative. */
  public Problem withRobin(String where, Field alpha, Field g) {
    return with(Term.ROBIN, Objects.requireNonNull(where), g, alpha);
  }

  /**
   * Gives a name to a constant or a formula, for every {@code where} and for {@link #field}. The
   * text may use the mesh's arrays and other definitions. A name that is defined again, or that an
   * array has too, takes this meaning.
   *
   * @throws InputException if the name is built in, or the text is no expression or leads back to
   *     it
   */
  public Problem withDefinition(String name, String text) {
    return new Problem(model.withNames(model.names().define(name, text)));
  }

  /**
   * Compiles an expression as {@link Field#parse} does, which may also use this problem's present
   * definitions and the arrays of a mesh: those of its file, and those of {@link Mesh#withData}. An
   * unknown name is refused when a solver is set up.
   *
   * <pre>{@code
   * Problem flow = Problem.poisson().withDefinition("k", "10^logk");
   * flow = flow.withRho(flow.field("k")).withReaction("logk > 2", flow.field("k / 100"));
   * }</pre>
   */
  public Field field(String source) {
    return field(source, "");
  }

  /** Compiles an expression, whose later refusal begins with its origin. */
  Field field(String source, String origin) {
    return new ExpressionField(Expression.parse(source, model.names(), origin));
  }

  /** Returns this problem with notice of a field that is evaluated after the set-up. */
  Problem expecting(@Nullable String where, Field field) {
    return new Problem(model.expecting(Rule.of(Term.RHS, where, field)));
  }

  /** Returns this problem with notice of an integral, and refuses one that is no expression. */
  Problem expecting(Integral integral) {
    integral.compile(model);
    return new Problem(model.expecting(integral));
  }

  /** Returns the polynomial order k. */
  public int order() {
    return model.order();
  }

  /** Returns the local space. */
  public Space space() {
    return model.serendipity() ? Space.SERENDIPITY : Space.ENHANCED;
  }

  /** Returns whether rho and c vary inside cells. */
  public Coefficients coefficients() {
    return model.pointwise() ? Coefficients.POINTWISE : Coefficients.CELL;
  }

  /** Returns whether the mesh stands for a body of revolution. */
  public boolean axisymmetric() {
    return model.symmetry() == Symmetry.AXIAL;
  }

  /** Returns the seed of the random load and the random rho. */
  public long seed() {
    return model.seed();
  }

  /** Returns what becomes of a Neumann load that does not balance. */
  public Imbalance imbalance() {
    return model.removesImbalance() ? Imbalance.REMOVE : Imbalance.REFUSE;
  }

  /** Returns the problem as the discretization reads it. */
  Model model() {
    return model;
  }

  private Problem with(Term term, @Nullable String where, Field... data) {
    return new Problem(model.with(Rule.of(term, where, data)));
  }
}
