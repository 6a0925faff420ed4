package vemdd.internal.io.read.abaqus;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.io.read.builder.ElementShape;
import vemdd.internal.io.read.scan.Cursor;

/** A type of element. Its name has a family, the number of nodes, and letters for its variant. */
record AbaqusType(ElementShape shape, int nodes) {
  private static final Pattern SOLID =
      Pattern.compile("(?:(?:C|DC|DCC|AC|EC|EMC|FC|COH|GK|Q)3D|SC|CSS)(\\d\\d?)[A-Z]*");
  private static final Pattern SURFACE =
      Pattern.compile(
          "(?:CP[SE]|CPEG|(?:C|CG|DC|DCC|AC|COH)AX|(?:C|DC|DCC|AC|EMC|COH)2D"
              + "|(?:M|SFM|R)3D|D?S|STRI)(\\d)[A-Z5]*");
  private static final Pattern LINE =
      Pattern.compile("(?:(?:T[23]|R2|RB[23]|DCC?1|AC1)D|RAX|(B|PIPE)[23])([123])[A-Z]*");

  /** Masses, springs, couplings and the like, which are no part of a mesh. */
  private static final Pattern DISCRETE =
      Pattern.compile("MASS|ROTARYI|HEATCAP|(SPRING|DASHPOT|CONN|DCOUP|D?GAP|JOINT).*");

  /** The corners of the faces S1, S2, ... of each solid, counted from 0. */
  private static final int[][] TETRAHEDRON = {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}};

  private static final int[][] PYRAMID = {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}};
  private static final int[][] PRISM = {
    {0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}
  };
  private static final int[][] HEXAHEDRON = {
    {0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}
  };
  private static final int[][] TRIANGLE = {{0, 1}, {1, 2}, {2, 0}};
  private static final int[][] QUADRILATERAL = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};

  /** Returns the type of an *Element card, or none for discrete elements. */
  static Optional<AbaqusType> of(Card card) {
    String name = Card.plain(card.get("TYPE"));
    if (DISCRETE.matcher(name).matches()) {
      return Optional.empty();
    }
    Matcher line = LINE.matcher(name);
    if (line.matches()) {
      // A beam's digit is its degree, and only the quadratic one has a middle node.
      boolean middle = line.group(2).equals(line.group(1) == null ? "3" : "2");
      return Optional.of(new AbaqusType(ElementShape.LINE, middle ? 3 : 2));
    }
    Matcher solid = SOLID.matcher(name);
    Matcher cell = solid.matches() ? solid : SURFACE.matcher(name);
    int nodes = cell.matches() ? Integer.parseInt(cell.group(1)) : 0;
    Optional<ElementShape> shape = solid.matches() ? solid(nodes) : surface(nodes);
    if (shape.isEmpty()) {
      throw card.error(
          ("has the unknown type " + Cursor.quote(name) + "; if it is an ordinary cell, name")
              + " the type of its shape, such as CPS4 or C3D8");
    }
    return Optional.of(new AbaqusType(shape.get(), nodes));
  }

  private static Optional<ElementShape> solid(int nodes) {
    return switch (nodes) {
      case 4, 10 -> Optional.of(ElementShape.TETRAHEDRON);
      case 5, 13, 14 -> Optional.of(ElementShape.PYRAMID);
      case 6, 15, 18 -> Optional.of(ElementShape.PRISM);
      case 8, 20, 27 -> Optional.of(ElementShape.HEXAHEDRON);
      default -> Optional.empty();
    };
  }

  private static Optional<ElementShape> surface(int nodes) {
    return switch (nodes) {
      case 3, 6 -> Optional.of(ElementShape.TRIANGLE);
      case 4, 8, 9 -> Optional.of(ElementShape.QUADRILATERAL);
      default -> Optional.empty();
    };
  }

  /** Returns the corners among an element's nodes. A line has its middle node between its ends. */
  int[] corners(int[] all) {
    return shape == ElementShape.LINE
        ? new int[] {all[0], all[nodes - 1]}
        : Arrays.copyOf(all, shape.corners);
  }

  /** Returns the faces of a solid, or the edges of a polygon, by the places of their corners. */
  int[][] sides() {
    return switch (shape) {
      case TRIANGLE -> TRIANGLE;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRON;
      case PYRAMID -> PYRAMID;
      case PRISM -> PRISM;
      case HEXAHEDRON -> HEXAHEDRON;
      case POINT, LINE -> new int[0][];
    };
  }
}
