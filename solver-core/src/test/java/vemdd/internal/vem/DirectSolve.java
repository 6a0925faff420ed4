package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;

import edu.emory.mathcs.csparsej.tdouble.Dcs_cholsol;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import edu.emory.mathcs.csparsej.tdouble.Dcs_compress;
import edu.emory.mathcs.csparsej.tdouble.Dcs_dupl;
import edu.emory.mathcs.csparsej.tdouble.Dcs_entry;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Unwrap;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.evaluate.NearestValue;
import vemdd.internal.vem.evaluate.PieceErrors;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.RightHandSide;

/** Joins the pieces by their global ids and solves directly, so that no iteration blurs a test. */
final class DirectSolve {
  static final Motion CONSTANT = new Motion(new double[][] {{1, 0, 0}});

  private final Discretization discretization;
  private final RightHandSide load;
  private final List<PieceProblem.Assembled> assembled = new ArrayList<>();
  private final List<int[]> globals = new ArrayList<>();
  private final Map<Long, Integer> ofId = new HashMap<>();
  final List<PieceProblem> pieces;
  final List<PieceSolution> solutions = new ArrayList<>();
  int unknowns;
  double energy;

  DirectSolve(Mesh mesh, Problem problem) {
    load = Unwrap.model(problem).load();
    pieces = pieces(mesh, problem);
    discretization = pieces.get(0).discretization;
    for (PieceProblem piece : pieces) {
      assembled.add(piece.assemble(load));
      globals.add(number(assembled.get(assembled.size() - 1).system()));
    }
    double[] x = solve();
    for (int p = 0; p < pieces.size(); p++) {
      double[] u = pieces.get(p).dirichletValues();
      for (int i = 0; i < globals.get(p).length; i++) {
        u[i] = x[globals.get(p)[i]];
      }
      PreciseVector values = PreciseVector.rounded(u);
      energy += new Residual(assembled.get(p).system().matrix(), u, values).energy();
      solutions.add(new PieceSolution(pieces.get(p), values));
    }
  }

  /** Returns the discrete problems of all pieces, having checked that every WHERE matches. */
  static List<PieceProblem> pieces(Mesh mesh, Problem problem) {
    Decomposition decomposition = Unwrap.pieces(mesh, Team.serial(1), problem.order());
    Discretization discretization =
        new Discretization(Unwrap.model(problem), decomposition.regions());
    List<PieceProblem> pieces = new ArrayList<>();
    long[] matches = new long[discretization.rules().size()];
    for (int p = 0; p < decomposition.ownership().localCount(); p++) {
      pieces.add(new PieceProblem(discretization, decomposition.piece(p)));
      long[] more = pieces.get(p).matches();
      Arrays.setAll(matches, r -> matches[r] + more[r]);
    }
    discretization.requireMatches(matches, decomposition.totals().dimension());
    return pieces;
  }

  PieceErrors errors(Field exact) {
    return solutions.stream().map(s -> s.errors(exact)).reduce(PieceErrors.ZERO, PieceErrors::plus);
  }

  NearestValue probe(double x, double y) {
    return solutions.stream()
        .map(s -> s.probe(x, y))
        .min(Comparator.comparingDouble(NearestValue::distance))
        .orElseThrow();
  }

  Map<String, Double> fluxes() {
    double[] totals = fluxes(0);
    for (int p = 1; p < pieces.size(); p++) {
      Rows.add(1, fluxes(p), totals, totals.length);
    }
    return discretization.nameFluxes(totals);
  }

  private double[] fluxes(int piece) {
    double[] sharedRho = new double[assembled.get(piece).system().sharing().count()];
    Arrays.fill(sharedRho, 1);
    return solutions.get(piece).fluxes(load, sharedRho);
  }

  private int[] number(LocalSystem system) {
    int[] global = new int[system.free()];
    for (int i = 0; i < global.length; i++) {
      int shared = i - system.interior();
      global[i] =
          shared < 0
              ? unknowns++
              : ofId.computeIfAbsent(system.sharing().ids()[shared], id -> unknowns++);
    }
    return global;
  }

  private double[] solve() {
    double[] b = new double[unknowns];
    Dcs upper = Dcs_util.cs_spalloc(unknowns, unknowns, 1, true, true);
    for (int p = 0; p < pieces.size(); p++) {
      int[] global = globals.get(p);
      LocalSystem system = assembled.get(p).system();
      PreciseVector fixed = PreciseVector.rounded(pieces.get(p).dirichletValues());
      double[] lifted = new Residual(system.matrix(), assembled.get(p).load(), fixed).values();
      for (int i = 0; i < global.length; i++) {
        b[global[i]] += lifted[i];
      }
      system
          .matrix()
          .forEachEntry(
              (i, j, value) -> {
                if (i < global.length) {
                  int row = Math.min(global[i], global[j]);
                  Dcs_entry.cs_entry(upper, row, Math.max(global[i], global[j]), value);
                }
              });
    }
    if (unknowns > 0) {
      Dcs matrix = Dcs_compress.cs_compress(upper);
      Dcs_dupl.cs_dupl(matrix);
      assertThat(Dcs_cholsol.cs_cholsol(1, matrix, b)).as("positive definite").isTrue();
    }
    return b;
  }
}
