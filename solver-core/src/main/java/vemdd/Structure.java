package vemdd;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;

/**
 * The materials, supports and loads of a linear elastic body, for {@link Problem#elasticity}. A
 * structure is immutable: each {@code with} method returns a new one.
 *
 * <pre>{@code
 * Field zero = Field.constant(0);
 * Structure plate = Structure.planeStress()
 *     .withYoung(Field.constant(210e9))
 *     .withDisplacement("left", zero, zero)
 *     .withTraction("right", zero, Field.constant(-1e6));
 * Problem problem = Problem.elasticity(plate).withOrder(2);
 * }</pre>
 *
 * <p>A vector has a field for each axis of the mesh, and a {@code where} is that of {@link
 * Problem}. Where materials overlap, or supports that hold the same direction, the later one holds.
 * Loads add up. A boundary with neither support nor load is free.
 */
public final class Structure {
  /** The component of a displacement that a support leaves free. */
  public static final Field FREE = (x, y) -> Double.NaN;

  private final Model model;
  private final String loadCase;

  private Structure(Model model, String loadCase) {
    this.model = model;
    this.loadCase = loadCase;
  }

  /**
   * Returns a body with E = 1 and ν = 0.3, without supports or loads. On a 2D mesh it is in plane
   * strain.
   */
  public static Structure solid() {
    return new Structure(Model.ELASTIC, Rule.EVERY_CASE);
  }

  /** Returns the same as a thin plate of thickness 1, for a 2D mesh. */
  public static Structure planeStress() {
    return new Structure(Model.ELASTIC.withPlaneStress(true), Rule.EVERY_CASE);
  }

  /** Sets Young's modulus E, which must be positive, everywhere. */
  public Structure withYoung(Field e) {
    return with(Rule.of(Term.YOUNG, null, e));
  }

  /** Sets Young's modulus on some cells. */
  public Structure withYoung(String where, Field e) {
    return with(Rule.of(Term.YOUNG, Objects.requireNonNull(where), e));
  }

  /** Sets Poisson's ratio ν, which must lie strictly between -1 and 0.5, everywhere. */
  public Structure withPoisson(Field nu) {
    return with(Rule.of(Term.POISSON, null, nu));
  }

  /** Sets Poisson's ratio on some cells. */
  public Structure withPoisson(String where, Field nu) {
    return with(Rule.of(Term.POISSON, Objects.requireNonNull(where), nu));
  }

  /** Prescribes the displacement on the whole boundary, but for its {@link #FREE} components. */
  public Structure withDisplacement(Field... u) {
    return displaced(null, u);
  }

  /**
   * Prescribes the displacement, but for its {@link #FREE} components, on a part of the boundary or
   * on any named points, lines, surfaces or cells. A condition that selects no edge or face of the
   * boundary selects the nodes at which it holds.
   */
  public Structure withDisplacement(String where, Field... u) {
    return displaced(Objects.requireNonNull(where), u);
  }

  /**
   * Lets a part of the boundary slide without friction: u · n = 0. Without a normal n, the part
   * must lie in one plane, or in several that meet in corners. With one, it may be curved, or be
   * anything that {@link #withDisplacement(String, Field...)} takes.
   */
  public Structure withSliding(String where, Field... normal) {
    return with(Rule.of(Term.SLIDE, Objects.requireNonNull(where), normal));
  }

  /** Adds a force per volume everywhere. */
  public Structure withForce(Field... f) {
    return withLoad(Rule.of(Term.FORCE, null, f));
  }

  /** Adds a force per volume on some cells, or per length or area on a named line or surface. */
  public Structure withForce(String where, Field... f) {
    return withLoad(Rule.of(Term.FORCE, Objects.requireNonNull(where), f));
  }

  /** Adds a force per area on a part of the boundary. */
  public Structure withTraction(String where, Field... t) {
    return withLoad(Rule.of(Term.TRACTION, Objects.requireNonNull(where), t));
  }

  /** Adds the traction -p n on a part of the boundary, so that a positive p pushes inwards. */
  public Structure withPressure(String where, Field p) {
    return withLoad(Rule.of(Term.PRESSURE, Objects.requireNonNull(where), p));
  }

  /** Adds a force at any point of the mesh, given by its two or three coordinates. */
  public Structure withPointForce(double[] point, Field... f) {
    return withLoad(Rule.atPoint(Term.POINT_FORCE, point, f));
  }

  /** Adds a force at each of some named points. */
  public Structure withPointForce(String where, Field... f) {
    return withLoad(Rule.of(Term.POINT_FORCE, Objects.requireNonNull(where), f));
  }

  /**
   * Begins a load case: the loads that follow act only in it, and those given before any case act
   * in all. {@link Solver#solve()} solves the first case, and {@link Solver#solveCase} any.
   *
   * @throws InputException if the name is blank
   */
  public Structure withLoadCase(String name) {
    if (name.isBlank()) {
      throw new InputException("a load case needs a name");
    }
    return new Structure(model.withLoadCase(name), name);
  }

  Model model() {
    return model;
  }

  @SuppressWarnings("ReferenceEquality")
  private Structure displaced(@Nullable String where, Field[] u) {
    if (Arrays.stream(u).allMatch(component -> component == FREE)) {
      throw new InputException(
          "a displacement that is free in every component holds nothing, and releases no other");
    }
    List<Coefficient> data =
        Arrays.stream(u).map(c -> c == FREE ? Rule.FREE : Coefficient.of(c)).toList();
    return with(new Rule(Term.DISPLACEMENT, where, data));
  }

  private Structure withLoad(Rule rule) {
    return with(rule.in(loadCase));
  }

  private Structure with(Rule rule) {
    return new Structure(model.with(rule), loadCase);
  }
}
