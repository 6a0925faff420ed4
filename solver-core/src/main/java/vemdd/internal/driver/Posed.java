package vemdd.internal.driver;

import java.util.List;
import vemdd.RuleExtent;
import vemdd.internal.dd.local.LocalEquations;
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

  /** Returns the time; 0 for a steady problem. */
  double time();
}
