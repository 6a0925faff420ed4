package vemdd.internal.io.write.vtk;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import vemdd.InputException;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * ParaView's index of a time series. Each frame is whole before the index names it, and the index
 * is replaced in one step, so it opens whenever the process ends.
 */
public final class PvdWriter {
  private static final String EXTENSION = ".pvd";

  private final Path index;
  private final StringBuilder entries = new StringBuilder();
  private int frames;

  public PvdWriter(Path index) {
    if (!isIndex(index)) {
      throw new InputException("cannot write a series to " + index + ": the name must end in .pvd");
    }
    this.index = index;
  }

  /** Tells whether a file's name is that of a series. */
  public static boolean isIndex(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }

  /** Returns the file of one frame of a series, counted from 0. */
  public static Path frame(Path index, int number) {
    String name = index.toFile().getName();
    String stem = name.substring(0, name.length() - EXTENSION.length());
    return index.resolveSibling(String.format(Locale.ROOT, "%s_%04d.vtu", stem, number));
  }

  /** Collective: lets a writer fill the next frame's file, and then lists that. */
  public void add(Team team, double time, Consumer<Path> writer) {
    Path file = frame(index, frames);
    writer.accept(file);
    frames++;
    if (team.isRoot()) {
      entries.append("<DataSet timestep=\"").append(time).append("\" part=\"0\" file=");
      entries.append(Xml.quote(file.toFile().getName())).append("/>\n");
      String text =
          Xml.opening("Collection") + "<Collection>\n" + entries + "</Collection>\n</VTKFile>\n";
      team.runTimed(Phase.OUTPUT, () -> AtomicFile.writeString(index, text));
    }
  }
}
