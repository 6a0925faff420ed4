package vemdd.internal.io.read.vtk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;

/** The sections that give a legacy file's image, rectilinear grid or structured grid its shape. */
final class LegacyLattice {
  static final List<String> DATA_SETS =
      List.of("STRUCTURED_POINTS", "RECTILINEAR_GRID", "STRUCTURED_GRID");

  private final Cursor text;
  private final LegacyValues values;
  private final String dataSet;
  private @Nullable Lattice lattice;
  private final Map<String, double[]> sections = new HashMap<>();

  LegacyLattice(Cursor text, LegacyValues values, String dataSet) {
    this.text = text;
    this.values = values;
    this.dataSet = dataSet;
    sections.put("DIRECTION", new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
  }

  /** Takes the section of a keyword, if it is one of these, and tells whether it is. */
  boolean section(String keyword) {
    switch (keyword) {
      case "DIMENSIONS" -> {
        int[] extent = {0, text.nextInt() - 1, 0, text.nextInt() - 1, 0, text.nextInt() - 1};
        lattice = new Lattice(extent, text);
      }
      case "EXTENT" -> lattice = new Lattice(Lattice.nextExtent(text), text);
      case "ORIGIN" -> sections.put(keyword, NumberType.parseDoubles(text, 3));
      case "SPACING", "ASPECT_RATIO" -> sections.put("SPACING", NumberType.parseDoubles(text, 3));
      case "DIRECTION" -> sections.put(keyword, NumberType.parseDoubles(text, 9));
      case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" -> {
        int count = text.nextCount("coordinates", 1);
        sections.put(keyword, values.doubles(values.type(text.nextWord()), count));
      }
      case "BLANKING" -> throw text.error("BLANKING is not read; save it again with ParaView");
      default -> {
        return false;
      }
    }
    return true;
  }

  Lattice lattice() {
    if (lattice == null) {
      throw text.expected("DIMENSIONS");
    }
    return lattice;
  }

  /** Returns the points, which for a structured grid are those that it lists. */
  double[] points(double[] listed) {
    Lattice grid = lattice();
    return switch (dataSet) {
      case "STRUCTURED_POINTS" ->
          grid.imagePoints(given("ORIGIN"), given("SPACING"), given("DIRECTION"));
      case "RECTILINEAR_GRID" ->
          grid.rectilinearPoints(new double[][] {ticks(0), ticks(1), ticks(2)});
      default -> {
        requireCount("POINTS", listed.length / 3, grid.pointCount());
        yield listed;
      }
    };
  }

  private double[] ticks(int axis) {
    String keyword = "XYZ".charAt(axis) + "_COORDINATES";
    requireCount(keyword, given(keyword).length, lattice().size(axis));
    return given(keyword);
  }

  private double[] given(String keyword) {
    double[] numbers = sections.get(keyword);
    if (numbers == null) {
      throw text.expected(keyword);
    }
    return numbers;
  }

  void requireCount(String keyword, int found, long needed) {
    if (found != needed) {
      throw text.error(
          ("the DIMENSIONS need " + keyword + " with " + needed + " entries, not " + found)
              + "; the file is truncated, or a count is wrong");
    }
  }
}
