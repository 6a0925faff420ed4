package vemdd.internal.driver;

import java.util.List;
import vemdd.RuleExtent;
import vemdd.internal.dd.Solved;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.io.write.mtx.SystemExport;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;

/** The problem that one solution solves: for one right-hand side, and at one time. */
public interface Posed {
  RightHandSide load();

  /** Returns what each rule holds in the end, and last the load itself if it has a WHERE. */
  List<RuleExtent> extents();

  /** Returns the problem on a local piece. */
  PieceProblem piece(int local);

  /** Returns the linear equations that the solution meets there. */
  LocalEquations equations(int local);

  /** Returns those equations and their solution, for the export. */
  default SystemExport.SystemShare share(int local, Solved result) {
    LocalEquations equations = equations(local);
    LocalSystem system = equations.system();
    return new SystemExport.SystemShare(
        system.matrix(),
        system.interior(),
        system.sharing(),
        equations.liftedLoad(),
        result.values().get(local).high());
  }

  /** Returns the time; 0 for a steady problem. */
  double time();
}
