package vemdd.internal.io.read.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vemdd.internal.io.read.builder.CellData.Values;
import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;
import vemdd.internal.io.read.vtk.VtkGrid.Cells;
import vemdd.internal.mesh.repair.RawCells;

/** Legacy VTK files of versions 1.0 to 5.1: any kind of grid, as text or binary. */
public final class LegacyVtkReader {
  /** The keywords at which reading goes on after an unknown section. */
  private static final List<String> KEYWORDS =
      List.of(
          "POINTS",
          "VERTICES",
          "LINES",
          "POLYGONS",
          "TRIANGLE_STRIPS",
          "CELLS",
          "CELL_TYPES",
          "POINT_DATA",
          "CELL_DATA",
          "SCALARS",
          "COLOR_SCALARS",
          "FIELD",
          "VECTORS",
          "NORMALS",
          "TENSORS",
          "TENSORS6");

  private final Cursor text;
  private final MeshBuilder mesh;
  private final LegacyValues values;
  private final @Nullable LegacyLattice structured;
  private int[] blanks = {};
  private double[] xyz = new double[0];

  /** Sorted by type, which is the order that cell data follows in POLYDATA. */
  private final Map<Integer, Cells> runs = new TreeMap<>();

  private boolean typesMissing;
  private final VtkData data = new VtkData();
  private int tuples;

  /** POINT_DATA or CELL_DATA, once one of them has begun. */
  private String owner = "";

  private LegacyVtkReader(Cursor text) {
    this.text = text;
    mesh = new MeshBuilder(text.name());
    values = new LegacyValues(text, header(text));
    text.expect("DATASET");
    String dataSet = text.copy().nextWord().toUpperCase(Locale.ROOT);
    boolean lattice = LegacyLattice.DATA_SETS.contains(dataSet);
    if (!lattice && !dataSet.equals("POLYDATA") && !dataSet.equals("UNSTRUCTURED_GRID")) {
      throw text.expected(
          "POLYDATA, UNSTRUCTURED_GRID, " + String.join(", ", LegacyLattice.DATA_SETS) + ",");
    }
    text.nextWord();
    structured = lattice ? new LegacyLattice(text, values, dataSet) : null;
  }

  public static RawCells read(Cursor text) {
    LegacyVtkReader reader = new LegacyVtkReader(text);
    while (text.hasToken()) {
      reader.section(text.nextWord().toUpperCase(Locale.ROOT));
    }
    if (reader.typesMissing) {
      throw text.expected("CELL_TYPES");
    }
    VtkGrid.VtkPiece piece = reader.piece();
    int cells = piece.cellCount();
    if (!reader.data.fits(cells)) {
      throw text.error("the CELL_DATA is not for the " + cells + " cells of the file");
    }
    return VtkGrid.toMesh(text.name(), List.of(piece), reader.mesh);
  }

  private VtkGrid.VtkPiece piece() {
    return structured == null
        ? new VtkGrid.VtkPiece(xyz, new ArrayList<>(runs.values()), data)
        : new VtkGrid.VtkPiece(
            structured.points(xyz), List.of(structured.lattice().cells(blanks)), data);
  }

  /** Tells whether the file is binary. */
  private static boolean header(Cursor text) {
    text.hasToken();
    if (!text.copy().restOfLine().toLowerCase(Locale.ROOT).contains("vtk")) {
      throw text.expected("'# vtk DataFile Version'");
    }
    text.skipLine();
    // The title may be empty, and may begin with any word.
    text.hasToken();
    Cursor afterTitle = text.copy();
    afterTitle.skipLine();
    if (!afterTitle.accept("DATASET")) {
      text.skipLine();
    }
    boolean binary = text.accept("BINARY");
    if (!binary) {
      text.expect("ASCII");
    }
    return binary;
  }

  private void section(String keyword) {
    switch (keyword) {
      case "POINTS" -> points();
      case "VERTICES" -> cells(VtkGrid.POLY_VERTEX);
      case "LINES" -> cells(VtkGrid.POLY_LINE);
      case "POLYGONS" -> cells(VtkGrid.POLYGON);
      case "TRIANGLE_STRIPS" -> cells(VtkGrid.TRIANGLE_STRIP);
      case "CELLS" -> {
        cells(VtkGrid.POLYGON);
        typesMissing = true;
      }
      case "CELL_TYPES" -> cellTypes();
      case "POINT_DATA", "CELL_DATA" -> {
        tuples = text.nextInt();
        owner = keyword;
        if (structured != null) {
          Lattice grid = structured.lattice();
          boolean cells = keyword.equals("CELL_DATA");
          structured.requireCount(keyword, tuples, cells ? grid.cellCount() : grid.pointCount());
        }
      }
      case "METADATA" -> skipMetadata();
      default -> {
        if (structured == null || !structured.section(keyword)) {
          attribute(keyword);
        }
      }
    }
  }

  private void attribute(String keyword) {
    switch (keyword) {
      case "SCALARS" -> scalars();
      case "FIELD" -> field();
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> skipNamed(1);
      case "NORMALS" -> skipNamed(3);
      case "VECTORS" -> array(text.nextWord(), text.nextWord(), 3, tuples);
      case "TENSORS6" -> array(text.nextWord(), text.nextWord(), 6, tuples);
      case "TENSORS" -> array(text.nextWord(), text.nextWord(), 9, tuples);
      case "COLOR_SCALARS" -> colorScalars();
      case "TEXTURE_COORDINATES", "LOOKUP_TABLE" -> {
        mesh.remarks.skip("array", text.nextWord());
        long count = text.nextInt() * (keyword.equals("LOOKUP_TABLE") ? 4L : tuples);
        values.skip(
            keyword.equals("TEXTURE_COORDINATES") ? text.nextWord() : "unsigned_char", count);
      }
      default -> skipUnknown(keyword);
    }
  }

  private void points() {
    long count = 3L * text.nextCount("points", 3);
    xyz = values.doubles(values.type(text.nextWord()), count);
  }

  private void cells(int type) {
    int count = text.nextCount("cells", 2);
    int size = text.nextCount("cell entries", 2);
    int[] start;
    int[] connectivity;
    if (text.copy().accept("OFFSETS")) {
      text.expect("OFFSETS");
      start = values.ints(values.type(text.nextWord()), count);
      text.expect("CONNECTIVITY");
      connectivity = values.ints(values.type(text.nextWord()), size);
    } else {
      start = new int[count + 1];
      connectivity = withoutSizes(values.ints(NumberType.INT32, size), start);
    }
    Cells cells = Cells.ofType(type, start.length == 0 ? new int[1] : start, connectivity);
    runs.put(type == VtkGrid.TRIANGLE_STRIP ? Integer.MAX_VALUE : type, cells);
  }

  /** Before version 5, each cell's points follow their number. */
  private int[] withoutSizes(int[] list, int[] start) {
    int cells = start.length - 1;
    int[] connectivity = new int[Math.max(0, list.length - cells)];
    for (int cell = 0; cell < cells; cell++) {
      int at = start[cell] + cell;
      if (at >= list.length || list[at] < 0 || list[at] > connectivity.length - start[cell]) {
        throw text.error("cell " + cell + " does not fit the size given for the list of cells");
      }
      System.arraycopy(list, at + 1, connectivity, start[cell], list[at]);
      start[cell + 1] = start[cell] + list[at];
    }
    return connectivity;
  }

  private void cellTypes() {
    Cells cells = runs.get(VtkGrid.POLYGON);
    int count = text.nextInt();
    if (cells == null || count != cells.types().length) {
      throw text.error("CELL_TYPES must follow CELLS, and have as many entries");
    }
    int[] types = values.ints(NumberType.INT32, count);
    runs.put(VtkGrid.POLYGON, new Cells(types, cells.start(), cells.connectivity()));
    typesMissing = false;
  }

  private void scalars() {
    String name = text.nextWord();
    String type = text.nextWord();
    int components = text.atLineEnd() ? 1 : text.nextInt();
    if (text.copy().accept("LOOKUP_TABLE")) {
      text.expect("LOOKUP_TABLE");
      text.nextWord();
    }
    array(name, type, components, tuples);
  }

  private void field() {
    text.nextWord();
    for (int left = text.nextCount("arrays", 2); left > 0; left--) {
      if (text.accept("METADATA")) {
        skipMetadata();
      }
      String name = text.nextWord();
      if (!name.equals("NULL_ARRAY")) {
        int components = text.nextInt();
        int count = text.nextInt();
        array(name, text.nextWord(), components, count);
      }
    }
  }

  private void array(String encodedName, String type, int components, int count) {
    String name = encodedName.replace("%20", " ");
    boolean numeric = !LegacyValues.isString(type) && !type.equalsIgnoreCase("bit");
    boolean narrow = components >= 1 && components <= FileArrays.MOST_COMPONENTS;
    if (owner.equals("POINT_DATA") && numeric && name.equals(Lattice.BLANKS)) {
      blanks = values.ints(values.type(type), (long) components * count);
    } else if (!owner.isEmpty() && numeric && narrow && count == tuples) {
      NumberType stored = values.type(type);
      Values array =
          new Values(
              name, components, values.reals(stored, (long) components * count), stored.isReal());
      if (owner.equals("CELL_DATA")) {
        data.addCellArray(array);
      } else {
        data.addPointArray(array);
      }
    } else {
      noteUnused(name, type);
      values.skip(type, (long) components * count);
    }
  }

  private void noteUnused(String name, String type) {
    switch (owner) {
      case "CELL_DATA" -> data.skipCellArray(name);
      case "POINT_DATA" -> data.skipPointArray(name, type.matches("(?i).*(float|double).*"));
      default -> mesh.remarks.skip("array", name);
    }
  }

  /** Skips an attribute that describes the mesh or its picture, and not a problem on it. */
  private void skipNamed(int components) {
    mesh.remarks.skip("array", text.nextWord());
    values.skip(text.nextWord(), (long) components * tuples);
  }

  /** VTK writes scalars of type unsigned char so: as bytes, or as text divided by 255. */
  private void colorScalars() {
    String name = text.nextWord().replace("%20", " ");
    int components = text.nextInt();
    if (components != 1 || !owner.equals("CELL_DATA")) {
      mesh.remarks.skip("array", name);
      values.skip("unsigned_char", (long) components * tuples);
    } else if (values.binary) {
      data.addCellArray(new Values(name, 1, values.reals(NumberType.UINT8, tuples), true));
    } else {
      double[] levels = new double[text.checkCount(tuples, "values", 2)];
      for (int i = 0; i < levels.length; i++) {
        double value = 255 * text.nextReal("a number");
        boolean whole = Math.abs(value - Math.rint(value)) < 0.02;
        levels[i] = whole ? Math.rint(value) : value;
      }
      data.addCellArray(new Values(name, 1, levels, true));
    }
  }

  /** Skips to the next known keyword. A number, or a keyword cut short or misspelt, is damage. */
  private void skipUnknown(String word) {
    if (!word.matches("[A-Z][A-Z0-9_]+:?")
        || word.matches("NAN|INF(INITY)?")
        || (!text.copy().hasToken() && !word.equals("END"))
        || KEYWORDS.stream().anyMatch(keyword -> isDamaged(word, keyword))) {
      throw text.error(
          "expected a VTK keyword but found "
              + Cursor.quote(word)
              + "; is a count wrong, or the file truncated?");
    }
    mesh.remarks.skip("section", word);
    do {
      text.skipLine();
    } while (text.hasToken()
        && !KEYWORDS.contains(text.copy().nextWord().toUpperCase(Locale.ROOT)));
  }

  /** Tells whether a word is the start of a keyword, or differs from it in one letter. */
  private static boolean isDamaged(String word, String keyword) {
    int same = Arrays.mismatch(word.toCharArray(), keyword.toCharArray());
    return keyword.startsWith(word)
        || word.substring(same + 1).equals(keyword.substring(Math.min(same + 1, keyword.length())))
        || (same < keyword.length() && word.substring(same).equals(keyword.substring(same + 1)));
  }

  /** The block runs to a blank line, which a careless writer may have left out. */
  private void skipMetadata() {
    text.skipLine();
    while (text.hasToken() && !isKeyword(text.copy().nextWord())) {
      text.skipLine();
      if (text.atLineEnd() && !nextIsInformation()) {
        return;
      }
    }
  }

  private boolean nextIsInformation() {
    Cursor next = text.copy();
    return next.accept("INFORMATION") || next.accept("NAME") || next.accept("DATA");
  }

  private static boolean isKeyword(String word) {
    return List.of("CELLS", "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS", "CELL_DATA")
        .contains(word);
  }
}
