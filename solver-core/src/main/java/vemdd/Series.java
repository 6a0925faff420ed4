package vemdd;

import java.nio.file.Path;
import java.util.function.Consumer;
import vemdd.internal.io.write.vtk.PvdWriter;

/**
 * Solutions against time, for ParaView: a .pvd file that indexes one .vtu file for each. Beside
 * u.pvd these are u_0000.vtu, u_0001.vtu and so on. The index is complete after each addition, so a
 * run that is interrupted leaves a series that opens.
 */
public final class Series {
  private final PvdWriter index;

  /**
   * Starts a series. The first solution replaces any that the file held.
   *
   * @throws InputException unless the name ends in .pvd
   */
  public Series(Path file) {
    index = new PvdWriter(file);
  }

  /** Collective: adds a solution, at its {@link Solution#time}. */
  public void add(Solution solution) {
    append(solution, solution::write);
  }

  /** Collective: adds a solution, with its error against an exact one. */
  public void add(Solution solution, Field exact) {
    append(solution, file -> solution.write(file, exact));
  }

  private void append(Solution solution, Consumer<Path> writer) {
    index.add(solution.team(), solution.time(), writer);
  }
}
