package vemdd.internal.io.read.medit;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.ElementMesh;
import vemdd.internal.io.read.builder.ElementShape;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;

/** What Medit's text and binary files share: rows of vertices and elements, with references. */
final class MeditMesh {
  static final String UNREAD =
      " is not read; save triangles, quadrilaterals or standard solids of order 1 or 2";

  private final String file;
  private final ElementMesh elements;
  private final LongSupplier integers;
  private final DoubleSupplier reals;
  private final Function<String, InputException> error;
  private long axes;
  private final IntList vertexReferences = new IntList();
  private final BitSet corners = new BitSet();

  /** The members of each reference, for lines, polygons and solids. */
  private final List<Map<Integer, IntList>> groups =
      List.of(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());

  /** The suppliers take the file's next number, and {@code error} adds the place to a message. */
  MeditMesh(
      String file,
      LongSupplier integers,
      DoubleSupplier reals,
      Function<String, InputException> error) {
    this.file = file;
    this.integers = integers;
    this.reals = reals;
    this.error = error;
    elements = new ElementMesh(file);
  }

  Remarks remarks() {
    return elements.mesh.remarks;
  }

  void setDimension(long dimension) {
    axes = dimension;
  }

  /** Returns the number of coordinates of a vertex. */
  int axes() {
    if (axes != 2 && axes != 3) {
      throw error.apply("a Dimension of 2 or 3 must come before the Vertices");
    }
    return (int) axes;
  }

  void readVertices(int count) {
    boolean flat = axes() == 2;
    elements.mesh.reservePoints(count);
    for (int v = 0; v < count; v++) {
      elements.mesh.addPoint(
          reals.getAsDouble(), reals.getAsDouble(), flat ? 0 : reals.getAsDouble());
      vertexReferences.add(nextReference());
    }
  }

  void readElements(ElementShape shape, int nodes, int count) {
    for (int row = 0; row < count; row++) {
      int[] vertices = new int[shape.corners];
      for (int i = 0; i < nodes; i++) {
        int vertex = nextVertex();
        if (i < vertices.length) {
          vertices[i] = vertex;
          corners.set(vertex);
        }
      }
      groups
          .get(shape.dimension - 1)
          .computeIfAbsent(nextReference(), unused -> new IntList())
          .addAll(elements.add(shape, vertices, nodes > shape.corners, 0));
    }
  }

  private int nextVertex() {
    long number = integers.getAsLong();
    if (number < 1 || number > vertexReferences.size()) {
      throw error.apply(
          ("the vertex number " + number + " is out of range: " + vertexReferences.size())
              + " vertices come before, numbered from 1");
    }
    return (int) number - 1;
  }

  private int nextReference() {
    long reference = integers.getAsLong();
    if (reference != (int) reference) {
      throw error.apply("the reference " + reference + " is too large");
    }
    return (int) reference;
  }

  /** Only cells and facets give tags: a tag that also chose lines or points would surprise. */
  RawCells build() {
    int dimension = elements.dimension();
    for (int d = dimension; d > 0; d--) {
      for (Map.Entry<Integer, IntList> group : groups.get(d - 1).entrySet()) {
        int reference = group.getKey();
        boolean tagged = d >= dimension - 1;
        if (reference != 0 || d == dimension) {
          elements
              .group(
                  d,
                  (tagged ? "ref=" : "edge_ref=") + reference,
                  tagged ? reference : Region.NO_TAG)
              .addAll(group.getValue().toArray());
        }
      }
    }
    elements.mesh.addMarkedPoints(
        "vertex_ref", vertex -> corners.get(vertex) ? vertexReferences.get(vertex) : 0);
    return elements.build(Origin.numbered(file, 1));
  }
}
