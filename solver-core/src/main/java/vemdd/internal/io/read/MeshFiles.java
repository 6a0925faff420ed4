package vemdd.internal.io.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import vemdd.InputException;
import vemdd.internal.io.read.abaqus.AbaqusReader;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.foam.FoamReader;
import vemdd.internal.io.read.gmsh.GmshReader;
import vemdd.internal.io.read.mat.MatReader;
import vemdd.internal.io.read.medit.MeditReader;
import vemdd.internal.io.read.medit.MeshbReader;
import vemdd.internal.io.read.polyhedra.EleReader;
import vemdd.internal.io.read.polyhedra.Fvca6Reader;
import vemdd.internal.io.read.polyhedra.NeperReader;
import vemdd.internal.io.read.polyhedra.OvmReader;
import vemdd.internal.io.read.polyhedra.PolyDimReader;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.io.read.vtk.LegacyVtkReader;
import vemdd.internal.io.read.vtk.VtuReader;
import vemdd.internal.mesh.polygon.repair.Plane;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.repair.CheckedCells;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/**
 * Reads a mesh file of any format. Its content decides the format, or else its first word, or else
 * its extension. Where several formats fit, the first in the table holds.
 */
public final class MeshFiles {
  private static final List<MeshFormat> FORMATS =
      List.of(
          format(OffReader::read, "off").withFirstWord(OffReader::isKeyword),
          format((text, team) -> ObjReader.read(text), "obj"),
          format((text, team) -> FvcaReader.read(text), "typ1", "typ2")
              .withFirstWord("vertices"::equalsIgnoreCase),
          format((text, team) -> GmshReader.read(text), "msh").withFirstWord("$MeshFormat"::equals),
          format((text, team) -> LegacyVtkReader.read(text), "vtk").withMagic("# vtk DataFile"),
          format(VtuReader::read, "vtu", "pvtu", "vtp", "vti", "vtr", "vts").withMagic("<"),
          format((text, team) -> MatReader.read(text), "mat").withMagic("MATLAB"),
          format(AbaqusReader::read, "inp").withFirstWord(AbaqusReader::isFirstWord),
          format((text, team) -> MeditReader.read(text), "mesh")
              .withFirstWord(MeditReader::isFirstWord),
          format((text, team) -> MeshbReader.read(text), "meshb")
              .withContent(MeshbReader::recognizes),
          format((text, team) -> NeperReader.read(text), "tess").withMagic("***tess"),
          format((text, team) -> OvmReader.read(text), "ovm").withMagic("OVM"),
          format((text, team) -> Fvca6Reader.read(text)).withContent(Fvca6Reader::recognizes));

  /** The formats that are a folder or several files. They are asked first. */
  private static final List<FileSet> FILE_SETS =
      List.of(FoamReader::read, EleReader::read, PolyDimReader::read);

  /** Reads a mesh from the files that a path stands for, if they are of its format. */
  interface FileSet {
    Optional<RawCells> read(Path path, Team team);
  }

  /**
   * How a format is recognized and read.
   *
   * @param content tests a cursor of its own at the file's first token
   * @param firstWord tests the first word after any comments
   */
  private record MeshFormat(
      BiFunction<Cursor, Team, RawCells> reader,
      List<String> extensions,
      Predicate<Cursor> content,
      Predicate<String> firstWord) {
    MeshFormat withMagic(String beginning) {
      return withContent(start -> start.startsWith(beginning));
    }

    MeshFormat withContent(Predicate<Cursor> test) {
      return new MeshFormat(reader, extensions, test, firstWord);
    }

    MeshFormat withFirstWord(Predicate<String> test) {
      return new MeshFormat(reader, extensions, content, test);
    }
  }

  private static MeshFormat format(
      BiFunction<Cursor, Team, RawCells> reader, String... extensions) {
    return new MeshFormat(reader, List.of(extensions), start -> false, word -> false);
  }

  private MeshFiles() {}

  /**
   * Reads, checks and repairs a mesh, logs the repairs, and warns of what the file holds in vain.
   * Uses the team's threads but no other rank.
   */
  public static CheckedCells read(Path file, Joining joining, Team team) {
    RawCells raw =
        FILE_SETS.stream()
            .flatMap(set -> set.read(file, team).stream())
            .findFirst()
            .map(MeshFiles::turned)
            .orElseGet(() -> parse(file.toString(), TextFile.load(file, team), team));
    CheckedCells checked = raw.repair(joining, team);
    raw.warnings().stream()
        .filter(warning -> !(joining.periodic() && warning.contains(Remarks.JOIN_WITH)))
        .forEach(team::warn);
    return checked;
  }

  static RawCells parse(String name, byte[] content, Team team) {
    return turned(parse(TextFile.scan(name, content), team));
  }

  private static RawCells turned(RawCells raw) {
    return raw instanceof RawMesh polygons ? Plane.turnToXy(polygons) : raw;
  }

  private static RawCells parse(Cursor text, Team team) {
    Cursor start = text.copy();
    if (!start.hasToken()) {
      throw refusal(text, "the file is empty");
    }
    Optional<String> foreign = OtherFormats.byContent(start);
    if (foreign.isPresent()) {
      throw refusal(text, foreign.get());
    }
    String extension =
        text.name().substring(text.name().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return find(format -> format.content().test(start.copy()))
        .or(() -> byFirstWord(start.comments('#').hasToken() ? start.nextWord() : ""))
        .or(() -> find(format -> format.extensions().contains(extension)))
        .orElseThrow(
            () ->
                refusal(
                    text,
                    OtherFormats.byExtension(text.name(), extension).orElseGet(MeshFiles::unknown)))
        .reader()
        .apply(text, team);
  }

  private static InputException refusal(Cursor text, String reason) {
    return new InputException(text.name() + ": " + reason);
  }

  private static Optional<MeshFormat> byFirstWord(String word) {
    return find(format -> format.firstWord().test(word));
  }

  private static Optional<MeshFormat> find(Predicate<MeshFormat> test) {
    return FORMATS.stream().filter(test).findFirst();
  }

  private static String unknown() {
    List<String> known = FORMATS.stream().flatMap(format -> format.extensions().stream()).toList();
    return "unknown mesh format; use .%s, .ele, or a folder of OpenFOAM or PolyDiM"
        .formatted(String.join(", .", known));
  }
}
