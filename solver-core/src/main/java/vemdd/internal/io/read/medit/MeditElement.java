package vemdd.internal.io.read.medit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import vemdd.internal.io.read.builder.ElementShape;

/**
 * A section of elements. A row has the nodes, corners first, and then a reference.
 *
 * @param keywords a pattern for its names in text files
 * @param code its number in binary files, from libMeshb's GmfKwdCod
 */
record MeditElement(String keywords, int code, ElementShape shape, int nodes) {
  private static final List<MeditElement> ALL =
      List.of(
          new MeditElement("Edges", 5, ElementShape.LINE, 2),
          new MeditElement("EdgesP2", 25, ElementShape.LINE, 3),
          new MeditElement("Triangles", 6, ElementShape.TRIANGLE, 3),
          new MeditElement("TrianglesP2", 24, ElementShape.TRIANGLE, 6),
          new MeditElement("Quadrilaterals|Quadrangles", 7, ElementShape.QUADRILATERAL, 4),
          new MeditElement("QuadrilateralsQ2", 27, ElementShape.QUADRILATERAL, 9),
          new MeditElement("Tetrah?edra|Tetrahedrons", 8, ElementShape.TETRAHEDRON, 4),
          new MeditElement("TetrahedraP2", 30, ElementShape.TETRAHEDRON, 10),
          new MeditElement("Pyramids", 49, ElementShape.PYRAMID, 5),
          new MeditElement("PyramidsP2", 87, ElementShape.PYRAMID, 14),
          new MeditElement("Prisms|Pentahedra", 9, ElementShape.PRISM, 6),
          new MeditElement("PrismsP2", 86, ElementShape.PRISM, 18),
          new MeditElement("Hexah?edra|Hexahedrons", 10, ElementShape.HEXAHEDRON, 8),
          new MeditElement("HexahedraQ2", 33, ElementShape.HEXAHEDRON, 27));

  private static final Pattern UNREAD = Pattern.compile("(?i)Poly.*|.*[PQ][34]|.*Ordering");

  static Optional<MeditElement> named(String keyword) {
    return ALL.stream().filter(type -> keyword.matches("(?i)" + type.keywords)).findFirst();
  }

  static Optional<MeditElement> coded(int code) {
    return ALL.stream().filter(type -> type.code == code).findFirst();
  }

  /** Tells whether a section has polytopes, elements of order 3 or 4, or an order of the nodes. */
  static boolean isUnread(String keyword) {
    return UNREAD.matcher(keyword).matches();
  }

  /** The same for a binary file. */
  static boolean isUnread(int code) {
    return code == 46 || code == 47 || (code >= 88 && code <= 103) || (code >= 127 && code <= 154);
  }
}
