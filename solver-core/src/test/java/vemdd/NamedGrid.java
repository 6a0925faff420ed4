package vemdd;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A Gmsh file of the unit square or cube, in unequal boxes, with named entities of any dimension.
 * Multiples of 1/4 are planes of the grid, and elements alternate in their direction.
 */
final class NamedGrid {
  private static final int[] GMSH_TYPES = {15, 1, 3, 5};

  /** The corners of a box in Gmsh's order, as a bit for each of its axes. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  private final int dimension;
  private final int n;
  private final List<String> names = new ArrayList<>();
  private final List<String> elements = new ArrayList<>();

  /** Takes the number of cells along each axis, a multiple of 4; those at x < 1/2 are 'west'. */
  NamedGrid(int dimension, int n) {
    this.dimension = dimension;
    this.n = n;
    name("west", dimension, "x < 0.5").name("east", dimension, "x > 0.5");
    name("left", dimension - 1, "x == 0").name("right", dimension - 1, "x == 1");
  }

  /** Names the entities of dimension d at whose centres a condition holds. */
  NamedGrid name(String name, int d, String condition) {
    int tag = 1 + (int) names.stream().filter(line -> line.startsWith(d + " ")).count();
    names.add(d + " " + tag + " \"" + name + "\"");
    Field holds = Field.parse(condition);
    for (int axes = 0; axes < 1 << dimension; axes++) {
      for (int vertex = 0; Integer.bitCount(axes) == d && vertex < stride(dimension); vertex++) {
        double[] centre = centre(vertex, axes);
        if (centre.length > 0 && holds.at(centre[0], centre[1], centre[2]) != 0) {
          String head = (elements.size() + 1) + " " + GMSH_TYPES[d] + " 2 " + tag + " " + tag;
          elements.add(head + " " + corners(vertex, axes, d < dimension && vertex % 2 == 0));
        }
      }
    }
    return this;
  }

  Mesh mesh(Path folder) {
    List<String> nodes = new ArrayList<>();
    for (int vertex = 0; vertex < stride(dimension); vertex++) {
      double[] place = centre(vertex, 0);
      nodes.add((vertex + 1) + " " + place[0] + " " + place[1] + " " + place[2]);
    }
    String text =
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("PhysicalNames", names)
            + section("Nodes", nodes)
            + section("Elements", elements);
    try {
      return Mesh.read(Files.writeString(Files.createTempFile(folder, "grid", ".msh"), text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String section(String name, List<String> lines) {
    return "$"
        + name
        + "\n"
        + lines.size()
        + "\n"
        + String.join("\n", lines)
        + "\n$End"
        + name
        + "\n";
  }

  private int stride(int axis) {
    return (int) Math.pow(n + 1, axis);
  }

  /** Returns that of the box from a vertex along some axes, or nothing if it leaves the grid. */
  private double[] centre(int vertex, int axes) {
    double[] centre = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      int low = vertex / stride(axis) % (n + 1);
      int high = low + (axes >> axis & 1);
      if (high > n) {
        return new double[0];
      }
      centre[axis] = (plane(low) + plane(high)) / 2;
    }
    return centre;
  }

  private double plane(int i) {
    return (i + (4 * i % n == 0 ? 0 : 0.2 * (i % 2))) / n;
  }

  private String corners(int vertex, int axes, boolean reversed) {
    StringJoiner corners = new StringJoiner(" ");
    int count = 1 << Integer.bitCount(axes);
    for (int i = 0; i < count; i++) {
      int corner = vertex + 1;
      for (int axis = 0, bits = CORNERS[reversed ? count - 1 - i : i]; axis < dimension; axis++) {
        if ((axes >> axis & 1) == 1) {
          corner += (bits & 1) * stride(axis);
          bits >>= 1;
        }
      }
      corners.add(Integer.toString(corner));
    }
    return corners.toString();
  }
}
