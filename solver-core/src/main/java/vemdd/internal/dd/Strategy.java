package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.List;
import vemdd.Settings;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;

/** Which constraints and weights a border gets, and what theory says of the choice. */
record Strategy(Settings settings) {
  /** Up to this contrast inside subdomains, edge means and rho scaling need few iterations. */
  private static final double TAME = 4.5;

  Primal primal(Border border) {
    if (settings.primal() != Primal.AUTO) {
      return settings.primal();
    }
    return border.contrast() <= TAME ? Primal.EDGES : Primal.ADAPTIVE;
  }

  Scaling scaling(Border border) {
    if (settings.scaling() != Scaling.AUTO) {
      return settings.scaling();
    }
    return border.contrast() <= TAME ? Scaling.RHO : Scaling.DELUXE;
  }

  /**
   * Returns the reasons why no bound on the condition number applies.
   *
   * @param contrast the largest inside a subdomain
   * @param jump the largest across an interface
   */
  List<String> caveats(double contrast, double jump) {
    List<String> caveats = new ArrayList<>();
    if (settings.primal() == Primal.ADAPTIVE || !settings.preconditioned()) {
      return caveats;
    }
    if (settings.primal() != Primal.AUTO && contrast > TAME) {
      caveats.add("a coefficient that varies inside subdomains without adaptive constraints");
    }
    if (settings.scaling() == Scaling.MULTIPLICITY && jump > TAME) {
      caveats.add("multiplicity scaling where the coefficient jumps between subdomains");
    }
    if (settings.scaling() == Scaling.STIFFNESS) {
      caveats.add(
          "stiffness scaling on irregular cells or interfaces without adaptive constraints");
    }
    boolean byRho = settings.scaling() == Scaling.RHO || settings.scaling() == Scaling.AUTO;
    if (byRho && settings.gamma() < 0.5) {
      caveats.add("rho scaling with gamma below 1/2");
    }
    return caveats;
  }
}
