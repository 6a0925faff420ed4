package vemdd.internal.dd.constraint;

import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;
import vemdd.internal.dd.local.Indefinite;
import vemdd.internal.dd.local.NullSpace;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.ExchangePlan;
import vemdd.internal.dd.topology.InterfaceClass;
import vemdd.internal.dd.topology.InterfaceClass.Shape;
import vemdd.internal.dd.topology.InterfaceClasses;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.NotPositiveDefiniteException;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * Every class's weights and constraints. The interface is classified and given its {@link Anchors},
 * each class is tested, and its leader designs it from the energies of all holders. Lists of lists
 * run by local subdomain and class.
 */
public final class CoarseDesign {
  /** Beyond this contrast on a class, a change of basis would round its weak unknowns away. */
  private static final double EXTREME = 1e15;

  /** The algebra on a class of this size, some 20 n³ operations, takes seconds. */
  private static final int LARGE = 1000;

  private final Strategy strategy;
  private final InterfaceClasses classes;
  private final List<List<DenseMatrix>> means;
  private final List<List<Boolean>> hard;
  private final List<List<Design>> designs;

  /** One holder's weights, and as columns the functionals on which all holders must agree. */
  private record Design(Weights weights, DenseMatrix constraints) {
    static final Codec<Design> CODEC =
        new Codec<>(
            (out, design) -> {
              Weights.CODEC.write(out, design.weights);
              Codec.DENSE.write(out, design.constraints);
            },
            in -> new Design(Weights.CODEC.read(in), Codec.DENSE.read(in)));
  }

  /** Collective. */
  public CoarseDesign(Neighbourhood around, ExchangePlan plan, Strategy strategy) {
    this.strategy = strategy;
    boolean given = false;
    for (Subdomain subdomain : around.subdomains) {
      given |= subdomain.nullSpace.origin() != NullSpace.Provenance.EXACT;
    }
    boolean exact = around.team.max(given ? 1 : 0)[0] == 0;
    InterfaceClasses found = InterfaceClasses.of(around);
    if (strategy.isAdaptive(true)) {
      found = found.without(CoarseDesign::isExtreme);
    }
    // Means of an exact null space hold every free motion by themselves.
    if (!exact || !strategy.hasAllMeans(found.dimension)) {
      found = found.without(Anchors.find(found, plan, Means.of(found, strategy, exact)));
    }
    classes = found;
    means = Means.of(classes, strategy, exact);
    hard =
        strategy.testsClasses()
            ? TameTest.failures(classes, plan, strategy)
            : classes.map((s, c) -> true);
    List<List<List<ClassEnergy>>> energies =
        classes.toLeaders(around.team.map(around.count(), this::energies), ClassEnergy.CODEC);
    designs =
        classes.fromLeaders(
            classes.map((s, c) -> design(s, c, energies.get(s).get(c))), Design.CODEC);
  }

  private static boolean isExtreme(InterfaceClass c) {
    for (double[] stiffness : c.stiffness()) {
      ValueRange range = ValueRange.of(stiffness, 0, stiffness.length);
      if (c.shape() != Shape.LOOSE
          && range.lowest() > 0
          && range.highest() > EXTREME * range.lowest()) {
        return true;
      }
    }
    return false;
  }

  private boolean isAdaptive(int local, int c) {
    return classes.get(local, c).shape() != Shape.LOOSE
        && strategy.isAdaptive(hard.get(local).get(c));
  }

  private boolean isDeluxe(int local, int c) {
    return classes.get(local, c).shape() != Shape.LOOSE
        && strategy.isDeluxe(hard.get(local).get(c));
  }

  private List<ClassEnergy> energies(int local) {
    List<ClassEnergy.Need> needs = new ArrayList<>();
    for (int c = 0; c < classes.of(local).size(); c++) {
      InterfaceClass it = classes.get(local, c);
      // Where the means leave no unknown dual, there is nothing to weigh or to constrain.
      boolean open = means.get(local).get(c).columns() < it.size();
      boolean adaptive = open && isAdaptive(local, c);
      needs.add(
          new ClassEnergy.Need(it.positions(), adaptive || (open && isDeluxe(local, c)), adaptive));
    }
    Subdomain subdomain = classes.around.subdomains.get(local);
    return Indefinite.inSubdomain(subdomain.label, () -> ClassEnergy.of(subdomain, needs));
  }

  private List<Design> design(int local, int c, List<ClassEnergy> holders) {
    if (holders.isEmpty()) {
      return new ArrayList<>();
    }
    if (holders.get(0).held().order() > LARGE) {
      LoggerFactory.getLogger(CoarseDesign.class)
          .info(
              "subdomains {} and {} share a connected set of {} unknowns, whose weights and"
                  + " constraints take a time that grows with the cube of that; more, compact"
                  + " subdomains are faster",
              holders.get(0).label(),
              holders.get(1).label(),
              holders.get(0).held().order());
    }
    List<Weights> weights = new ArrayList<>();
    DenseMatrix constraints = means.get(local).get(c);
    try {
      if (isDeluxe(local, c) && holders.get(0).held().order() > 0) {
        weights.addAll(Weights.deluxe(holders));
      }
      for (int k = weights.size(); k < holders.size(); k++) {
        weights.add(Weights.diagonal(strategy, classes.get(local, c), k));
      }
      if (holders.get(0).freeFactor().order() > 0) {
        constraints =
            constraints.beside(
                AdaptiveConstraints.of(holders, weights, constraints, strategy.threshold()));
      }
    } catch (NotPositiveDefiniteException e) {
      String labels = holders.get(0).label() + " or " + holders.get(1).label();
      throw Indefinite.error("the matrix of subdomain " + labels, e);
    }
    List<Design> designs = new ArrayList<>();
    for (Weights ofHolder : weights) {
      designs.add(new Design(ofHolder, constraints));
    }
    return designs;
  }

  /** Returns 2 or 3, as the classes suggest it. */
  public int dimension() {
    return classes.dimension;
  }

  /** Splits a local subdomain's unknowns, and factors its dual block. */
  public Splitting splitting(int local) {
    List<ClassBasis> bases = new ArrayList<>();
    for (int c = 0; c < classes.of(local).size(); c++) {
      Design design = designs.get(local).get(c);
      bases.add(ClassBasis.of(classes.get(local, c), design.weights, design.constraints));
    }
    Subdomain subdomain = classes.around.subdomains.get(local);
    return Indefinite.inSubdomain(subdomain.label, () -> new Splitting(subdomain, bases));
  }

  /** Returns what a local subdomain's design asks of the memory. */
  public Demand demand(int local) {
    Subdomain subdomain = classes.around.subdomains.get(local);
    double primal = subdomain.size();
    double coarse = 0;
    for (int p = 0; p < subdomain.size(); p++) {
      coarse += 1.0 / subdomain.holders(p);
    }
    double kept = 0;
    double designing = 0;
    for (int c = 0; c < classes.of(local).size(); c++) {
      InterfaceClass it = classes.get(local, c);
      Design design = designs.get(local).get(c);
      double dual = it.size() - design.constraints.columns();
      primal -= dual;
      coarse -= dual / it.holders();
      kept += design.weights.values().values().length + design.constraints.values().length;
      int triangles = isAdaptive(local, c) ? 3 : isDeluxe(local, c) ? 2 : 0;
      designing += triangles * (double) SymmetricMatrix.triangle(it.size());
    }
    return new Demand(primal, coarse, kept, designing, subdomain.isLean());
  }

  /** Collective: counts what was built, and judges the choice. */
  public Census census(int strengthenings) {
    Neighbourhood around = classes.around;
    double[] sums = around.team.sum(around.ownership, 8, this::count);
    double contrast = 1;
    double jump = 1;
    for (int s = 0; s < around.count(); s++) {
      Subdomain subdomain = around.subdomains.get(s);
      contrast =
          subdomain.size() > 0 && subdomain.contrast > contrast ? subdomain.contrast : contrast;
      for (InterfaceClass c : classes.of(s)) {
        jump = c.shape() == Shape.LOOSE ? jump : Math.max(jump, jump(c));
      }
    }
    double[] largest = around.team.max(contrast, jump);
    return new Census(
        (long) sums[0],
        (long) sums[1],
        (long) sums[2],
        (long) sums[3],
        (long) sums[4],
        (long) sums[5],
        (long) sums[6],
        (long) sums[7],
        strengthenings,
        strategy.caveats(classes.dimension, largest[0], largest[1]),
        List.of(new Level(around.ownership.count(), (long) sums[0])));
  }

  /** Returns the largest ratio of another holder's coefficient to this one's. */
  private static double jump(InterfaceClass c) {
    double[] own = c.rho()[c.place()];
    double jump = 1;
    for (double[] other : c.rho()) {
      for (int i = 0; i < own.length; i++) {
        jump = Math.max(jump, other[i] / own[i]);
      }
    }
    return jump;
  }

  /** Returns a subdomain's terms of the census; what it shares counts at the lowest holder. */
  private double[] count(int local) {
    Subdomain subdomain = classes.around.subdomains.get(local);
    int owned = 0;
    for (int p = 0; p < subdomain.size(); p++) {
      owned += subdomain.owns(p) ? 1 : 0;
    }
    int vertices = owned;
    int edges = 0;
    int faces = 0;
    int constraints = 0;
    int adaptive = 0;
    int deluxe = 0;
    for (int c = 0; c < classes.of(local).size(); c++) {
      InterfaceClass it = classes.get(local, c);
      if (it.leads()) {
        vertices -= it.size();
        edges += it.shape() == Shape.EDGE ? 1 : 0;
        faces += it.shape() == Shape.FACE ? 1 : 0;
        constraints += designs.get(local).get(c).constraints.columns();
        adaptive += isAdaptive(local, c) ? 1 : 0;
        deluxe += isDeluxe(local, c) ? 1 : 0;
      }
    }
    return new double[] {
      subdomain.interior + owned, owned, vertices, edges, faces, constraints, adaptive, deluxe
    };
  }
}
