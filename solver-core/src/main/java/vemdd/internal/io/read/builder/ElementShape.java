package vemdd.internal.io.read.builder;

/** The elements of finite-element files. Corners are in the order of {@link StandardCell}. */
public enum ElementShape {
  POINT(0, 1),
  LINE(1, 2),
  TRIANGLE(2, 3),
  QUADRILATERAL(2, 4),
  TETRAHEDRON(3, 4),
  PYRAMID(3, 5),
  PRISM(3, 6),
  HEXAHEDRON(3, 8);

  public final int dimension;
  public final int corners;

  ElementShape(int dimension, int corners) {
    this.dimension = dimension;
    this.corners = corners;
  }

  /** Returns the shape of a side, an edge or a point of an element, by its number of corners. */
  public static ElementShape ofPart(int corners) {
    return values()[corners - 1];
  }

  /** Tells whether this shape has so many nodes at order 2, with or without those inside faces. */
  public boolean isQuadratic(int count) {
    return switch (this) {
      case QUADRILATERAL -> count == 8 || count == 9;
      case PYRAMID -> count == 13 || count == 14;
      case PRISM -> count == 15 || count == 18;
      case HEXAHEDRON -> count == 20 || count == 27;
      default -> count == corners * (corners + 1) / 2;
    };
  }

  StandardCell solid() {
    return StandardCell.valueOf(name());
  }
}
