package vemdd.internal.driver;

import java.util.List;
import vemdd.RuleExtent;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;

/**
 * The problem K u = F - M u' that the solution meets at the end of a step.
 *
 * @param data those that the step ended with
 * @param values u on each local piece
 * @param rates u' there
 */
record TimeLevel(
    StageSystems systems,
    TimeData source,
    double time,
    TimeData.Snapshot data,
    List<PreciseVector> values,
    List<double[]> rates)
    implements Posed {

  @Override
  public RightHandSide load() {
    return source.load;
  }

  @Override
  public List<RuleExtent> extents() {
    return source.extents;
  }

  @Override
  public PieceProblem piece(int local) {
    return systems.problem.piece(local).at(data.time()).withRate(rates.get(local));
  }

  /** Returns those of the last stage, (K + M / τ) u = F + M (u / τ - u'). */
  @Override
  public LocalEquations equations(int local) {
    double[] rest = rates.get(local).clone();
    for (int i = 0; i < rest.length; i++) {
      rest[i] -= values.get(local).high()[i] / systems.substep;
    }
    return new LocalEquations(
        systems.stage(local),
        systems.lessMassTimes(local, data.loads().get(local), rest),
        data.fixed().get(local));
  }
}
