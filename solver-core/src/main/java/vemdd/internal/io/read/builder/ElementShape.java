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

  StandardCell solid() {
    return StandardCell.valueOf(name());
  }
}
