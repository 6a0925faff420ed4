package vemdd.internal.io.read;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import vemdd.internal.io.read.scan.Cursor;

/** Names the formats that are not read, and says how to convert them. */
final class OtherFormats {
  private static final Foreign XDMF = new Foreign("an XDMF file", "xdmf");
  private static final Foreign DOLFIN = new Foreign("a DOLFIN XML file", "dolfin-xml");
  private static final Foreign FLUENT = new Foreign("an ANSYS Fluent mesh", "ansys");
  private static final Foreign EXODUS = new Foreign("an Exodus file", "exodus", "inp");
  private static final Foreign NASTRAN = new Foreign("a Nastran file", "nastran");

  private static final Map<String, Foreign> BY_EXTENSION =
      Map.ofEntries(
          entry("xdmf", XDMF),
          entry("xmf", XDMF),
          entry("e", EXODUS),
          entry("g", EXODUS),
          entry("exo", EXODUS),
          entry("ex2", EXODUS),
          entry("med", new Foreign("a MED file of Salome", "med", "vtk")),
          entry("cgns", new Foreign("a CGNS file", "cgns")),
          entry("h5m", new Foreign("a MOAB file", "h5m")),
          entry("bdf", NASTRAN),
          entry("nas", NASTRAN),
          entry("su2", new Foreign("an SU2 mesh", "su2")),
          entry("vol", new Foreign("a Netgen mesh", "netgen", "vtk")),
          entry("ply", new Foreign("a PLY file", "ply")),
          entry("stl", new Foreign("an STL surface", "stl")));

  /** The beginning in which an XML file's first element is looked for. */
  private static final int HEAD_BYTES = 1024;

  /**
   * A format, and meshio's name for it.
   *
   * @param target the extension to convert to. meshio keeps Exodus's node sets only in .inp, and
   *     fails to write some files of MED and Netgen as .vtu
   */
  private record Foreign(String title, String meshio, String target) {
    Foreign(String title, String meshio) {
      this(title, meshio, "vtu");
    }

    String advice(String file) {
      return ("this is " + title + ", which is not read; convert it with: meshio convert")
          + (" --input-format " + meshio + " " + word(file) + " " + renamed(file, target));
    }
  }

  private OtherFormats() {}

  /** Returns advice for a file that its beginning or its extension would pass off as readable. */
  static Optional<String> byContent(Cursor start) {
    int from = start.position();
    String head = start.text(from, from + Math.min(HEAD_BYTES, start.remaining()));
    if (head.startsWith("MFEM ")) {
      return Optional.of("this is an MFEM mesh, which is not read; save it with Mesh::PrintVTK");
    }
    if (head.startsWith("<") && (head.contains("<Xdmf") || head.contains("<dolfin"))) {
      return Optional.of((head.contains("<Xdmf") ? XDMF : DOLFIN).advice(start.name()));
    }
    return head.matches("(?s)\\([012] .*")
        ? Optional.of(FLUENT.advice(start.name()))
        : Optional.empty();
  }

  static Optional<String> byExtension(String file, String extension) {
    return switch (extension) {
      case "gz", "zip" -> Optional.of("this is an archive; unpack it first");
      case "foam" -> Optional.of("there is no constant/polyMesh beside this file");
      case "geo", "step", "stp", "iges", "igs", "brep" ->
          Optional.of("this is a geometry; mesh it with gmsh -2 or gmsh -3");
      case "unv" ->
          Optional.of(
              "this is an I-DEAS universal file, which is not read; convert it with:"
                  + (" gmsh -save " + word(file) + " -o " + renamed(file, "msh")));
      case "h5", "hdf5" ->
          Optional.of(
              "this is an HDF5 file; if an .xdmf file describes it, convert that with meshio");
      case "vtkhdf" -> Optional.of("this is a VTKHDF file; save it as .vtu in ParaView");
      default -> Optional.ofNullable(BY_EXTENSION.get(extension)).map(found -> found.advice(file));
    };
  }

  private static String renamed(String file, String extension) {
    int dot = file.lastIndexOf('.');
    String stem = dot > file.lastIndexOf('/') ? file.substring(0, dot) : file;
    return word(stem + "." + extension);
  }

  /** Returns a name as one word of a shell command. */
  private static String word(String file) {
    return file.matches("[\\w./+-]+") ? file : "'" + file.replace("'", "'\\''") + "'";
  }
}
