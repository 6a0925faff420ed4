package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemdd.Field;
import vemdd.InputException;
import vemdd.RegionValues;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.evaluate.NearestValue;
import vemdd.internal.vem.evaluate.PieceErrors;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.evaluate.RegionSums;
import vemdd.internal.vem.evaluate.RegionSums.Sum;
import vemdd.internal.vem.evaluate.ScalarGrids;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/** Reads a solution at points and over regions. All methods are collective. */
public final class Readings {
  /**
   * The numbers that a piece sends for a set: its subdomain, the set's number and the {@link Sum}.
   */
  private static final int ENTRY = 6;

  private static final String ALL_CELLS = "(all)";

  private final DiscreteProblem problem;
  private final IntFunction<PieceSolution> pieces;
  private final int dimension;

  /** The regions of one kind that share a name. */
  private record NamedSet(String name, Kind kind) {}

  /** Takes the solution on each local piece. */
  public Readings(DiscreteProblem problem, IntFunction<PieceSolution> pieces) {
    this.problem = problem;
    this.pieces = pieces;
    dimension = problem.decomposition.totals().dimension();
  }

  /** Refuses an exact solution with the wrong number of components. */
  private void requireComponents(Field... exact) {
    int components = problem.discretization.form().components(dimension);
    if (exact.length != components) {
      throw new InputException(
          "the exact solution must have "
              + components
              + (components == 1 ? " component" : " components")
              + ", not "
              + exact.length);
    }
  }

  /** Returns the errors against an exact solution, given by its components. */
  public PieceErrors errors(Field... exact) {
    requireComponents(exact);
    double[] table =
        problem.team.table(
            problem.ownership(),
            3,
            local -> {
              PieceErrors errors = pieces.apply(local).errors(exact);
              return new double[] {errors.l2Squared(), errors.h1Squared(), errors.max()};
            });
    PieceErrors total = PieceErrors.ZERO;
    for (int at = 0; at < table.length; at += 3) {
      total = total.plus(new PieceErrors(table[at], table[at + 1], table[at + 2]));
    }
    return total;
  }

  /** Returns the grids of the problem's equation, given an exact solution or none. */
  public BySubdomain<PieceGrids> grids(ElasticResults elastic, Field... exact) {
    if (exact.length > 0) {
      requireComponents(exact);
    }
    if (problem.discretization.model().isElastic()) {
      return elastic.grids(List.of(exact));
    }
    return new BySubdomain<>(problem.team, problem.ownership(), pieces)
        .map(piece -> new ScalarGrids(piece, exact.length == 0 ? null : exact[0]));
  }

  /** Returns the force of each support, by its WHERE. */
  public Map<String, double[]> reactions(RightHandSide load) {
    List<Rule> rules = problem.discretization.rules();
    if (rules.stream().noneMatch(rule -> rule.term().isSupport())) {
      return Map.of();
    }
    double[] forces = problem.sum(local -> pieces.apply(local).reactions(load));
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (int r = 0; r < rules.size(); r++) {
      if (rules.get(r).term().isSupport()) {
        byName.merge(
            Objects.requireNonNullElse(rules.get(r).where(), Discretization.WHOLE_BOUNDARY),
            Arrays.copyOfRange(forces, dimension * r, dimension * (r + 1)),
            (a, b) -> Arrows.plus(a, 1, b));
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Returns a component of u at a point, and refuses one outside the mesh. */
  public NearestValue probe(double[] point, int component) {
    String name = "the point " + Location.name(point);
    Location.requireDimension(name, point, dimension);
    double[] table =
        problem.team.table(
            problem.ownership(),
            2,
            local -> {
              PieceSolution piece = pieces.apply(local);
              NearestValue probe =
                  piece.isNear(point, reach())
                      ? piece.probeComponent(component, point)
                      : NearestValue.FAR;
              return new double[] {probe.distance(), probe.value()};
            });
    int nearest = 0;
    for (int at = 0; at < table.length; at += 2) {
      nearest = table[at] < table[nearest] ? at : nearest;
    }
    if (!(table[nearest] <= reach())) {
      throw new InputException(name + " is outside the mesh");
    }
    return new NearestValue(table[nearest], table[nearest + 1]);
  }

  /** Returns the mean of the fluxes of the cells that touch a point. */
  public double[] flux(double[] point) {
    double distance = probe(point, 0).distance();
    double[] sum =
        problem.team.sum(
            problem.ownership(),
            dimension + 1,
            local -> {
              PieceSolution piece = pieces.apply(local);
              return piece.isNear(point, reach())
                  ? piece.fluxesAt(point, distance)
                  : new double[dimension + 1];
            });
    return Arrays.stream(sum, 0, dimension).map(total -> total / sum[dimension]).toArray();
  }

  double reach() {
    return Location.reach(problem.decomposition.totals().bounds());
  }

  /**
   * Returns the figures of the named sets of cells, of all cells, and of the named sets of facets.
   */
  public List<RegionValues> regions() {
    Map<NamedSet, List<Integer>> sets = new LinkedHashMap<>();
    addSets(Kind.CELLS, sets);
    sets.put(new NamedSet(ALL_CELLS, Kind.CELLS), List.of());
    addSets(Kind.FACETS, sets);
    // A mesh may have a region for each cell, so a piece lists only the sets that it meets.
    List<double[]> mine =
        problem.team.map(
            problem.ownership().localCount(), local -> entries(pieces.apply(local), sets));
    double[] entries = problem.team.reduce(join(mine), Readings::join);
    Sum[] totals = new Sum[sets.size()];
    Arrays.fill(totals, Sum.EMPTY);
    List<double[]> bySubdomain =
        IntStream.range(0, entries.length / ENTRY)
            .mapToObj(i -> Arrays.copyOfRange(entries, ENTRY * i, ENTRY * (i + 1)))
            .sorted(Comparator.comparingDouble(entry -> entry[0]))
            .toList();
    for (double[] entry : bySubdomain) {
      int set = (int) entry[1];
      totals[set] = totals[set].plus(new Sum(entry[2], entry[3], entry[4], entry[5]));
    }
    List<RegionValues> values = new ArrayList<>();
    int number = 0;
    for (NamedSet set : sets.keySet()) {
      Sum sum = totals[number++];
      if (!sum.equals(Sum.EMPTY)) {
        values.add(
            new RegionValues(
                set.name,
                set.kind.dimension(dimension),
                sum.measure(),
                sum.integral(),
                sum.min(),
                sum.max()));
      }
    }
    return List.copyOf(values);
  }

  private void addSets(Kind kind, Map<NamedSet, List<Integer>> sets) {
    List<Region> regions = problem.decomposition.regions();
    for (int r = 0; r < regions.size(); r++) {
      if (regions.get(r).kind() == kind) {
        sets.computeIfAbsent(new NamedSet(regions.get(r).label(), kind), key -> new ArrayList<>())
            .add(r);
      }
    }
  }

  private static double[] entries(PieceSolution solution, Map<NamedSet, List<Integer>> sets) {
    RegionSums sums = solution.sums();
    DoubleStream.Builder entries = DoubleStream.builder();
    int number = 0;
    for (Map.Entry<NamedSet, List<Integer>> set : sets.entrySet()) {
      Sum sum =
          set.getKey().kind == Kind.CELLS
              ? sums.ofCells(cells(solution.piece(), set.getValue()))
              : sums.ofFacets(Where.marksOf(set.getValue(), solution.piece()));
      if (!sum.equals(Sum.EMPTY)) {
        entries.add(solution.piece().number()).add(number);
        entries.add(sum.measure()).add(sum.integral()).add(sum.min()).add(sum.max());
      }
      number++;
    }
    return entries.build().toArray();
  }

  /** Returns the union of some regions, or all cells for none. */
  private static int[] cells(Piece piece, List<Integer> regions) {
    return switch (regions.size()) {
      case 0 -> IntStream.range(0, piece.mesh().cellCount()).toArray();
      case 1 -> piece.members()[regions.get(0)];
      default ->
          regions.stream()
              .flatMapToInt(r -> Arrays.stream(piece.members()[r]))
              .distinct()
              .toArray();
    };
  }

  private static double[] join(List<double[]> arrays) {
    return arrays.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
