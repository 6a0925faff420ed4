package vemdd.internal.io.write;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import vemdd.InputException;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.io.write.vtk.PvdWriter;
import vemdd.internal.io.write.vtk.PvtuWriter;
import vemdd.internal.io.write.vtk.VtuWriter;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;

/** Writes a result in the format that the file's extension names. */
public final class ResultFiles {
  private ResultFiles() {}

  /** The formats, with their extensions. */
  public enum Format {
    /** One conforming mesh, written by rank 0; the same bytes on any number of ranks. */
    VTU(".vtu"),
    /** One file a rank, and an index. */
    PVTU(".pvtu"),
    /** A line for each point, written by rank 0; the same bytes on any number of ranks. */
    CSV(".csv"),
    /** Arrays in the order of the mesh's input, which rank 0 holds whole and writes. */
    MAT(".mat");

    private final String extension;

    Format(String extension) {
      this.extension = extension;
    }

    /** Returns the format of a file. A device such as /dev/stdout gets CSV. */
    public static Format of(Path path) {
      String name = path.toString().toLowerCase(Locale.ROOT);
      for (Format format : values()) {
        if (name.endsWith(format.extension)) {
          return format;
        }
      }
      if (AtomicFile.isSpecial(path)) {
        return CSV;
      }
      if (PvdWriter.isIndex(path)) {
        throw new InputException(
            ("cannot write " + path + ": a .pvd file is a series in time; give --end-time and")
                + " --steps, or in the library use a Series");
      }
      throw new InputException(
          "cannot write " + path + ": the name must end in .vtu, .pvtu, .csv or .mat");
    }
  }

  /** Refuses an unknown format or a place that cannot be written, before the solve. */
  public static void check(Path path) {
    Format.of(path);
    AtomicFile.checkWritable(path);
  }

  /** Refuses a format that cannot hold a vector for each vertex and cell of a mesh. */
  public static void checkSize(Path path, Decomposition.Totals mesh) {
    if (Format.of(path) == Format.MAT) {
      InputTables.requireRoom(Math.max(mesh.vertices(), mesh.cells()), mesh.dimension());
    }
  }

  /** Collective: writes the pieces in any format but MAT. */
  public static void write(Path path, BySubdomain<Grid> pieces) {
    switch (Format.of(path)) {
      case VTU -> VtuWriter.write(path, pieces);
      case PVTU -> PvtuWriter.write(path, pieces);
      case CSV -> CsvWriter.write(path, pieces);
      case MAT -> throw new IllegalArgumentException(path + " needs the input's order");
    }
  }

  /** Collective: writes the {@link InputTables} of the pieces. */
  public static void writeMat(Path path, BySubdomain<Grid> pieces, Decomposition mesh) {
    InputTables tables = InputTables.gather(pieces, mesh);
    if (pieces.team().isRoot()) {
      MatWriter.write(
          path, Stream.concat(tables.vertices().stream(), tables.cells().stream()).toList());
    }
  }
}
