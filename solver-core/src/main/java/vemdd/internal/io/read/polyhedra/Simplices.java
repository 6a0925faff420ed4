package vemdd.internal.io.read.polyhedra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.StandardCell;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Triangle's triangles and TetGen's tetrahedra, with the marked facets in the files beside them.
 */
final class Simplices {
  private final NodeFile points;
  private final FaceTable table;
  private final Cursor text;
  private final int nodes;
  private final boolean flat;
  private final BitSet corners = new BitSet();

  /** The cursor stands in the first line of the .ele file, after the number of nodes a cell. */
  Simplices(NodeFile points, Cursor text, int nodes) {
    this.points = points;
    this.text = text;
    this.nodes = nodes;
    table = points.table;
    flat = points.dimension == 2;
    if (flat ? nodes != 3 && nodes != 6 : nodes != 4 && nodes != 10) {
      throw text.error(
          (flat
                  ? "expected 3 or 6 nodes a cell (Triangle), not "
                  : "expected 4 or 10 nodes a cell (TetGen), or 0 (REGN_FACE), not ")
              + nodes);
    }
  }

  /**
   * Reads so many cells, and the markers.
   *
   * @param beside opens the mesh's file with an extension, if there is one
   */
  RawCells read(int count, Function<String, Optional<Cursor>> beside) {
    addCells(count);
    if (!beside.apply(flat ? "edge" : "face").map(this::addFacetFile).orElse(false) && flat) {
      beside.apply("poly").ifPresent(this::addSegments);
    }
    table.mesh.addMarkedPoints("vertex_marker", v -> corners.get(v) ? points.markers[v] : 0);
    return flat
        ? table.mesh.buildFromText(text, points.first)
        : table.cells.buildFromText(text, points.first);
  }

  /** The last attribute of a cell is its region. */
  private void addCells(int count) {
    double[][] attributes = NodeFile.attributeTable(text, EleReader.nextOnLine(text), count);
    CellData data = new CellData(table.mesh);
    int[] vertices = new int[nodes];
    for (int cell = 0; cell < count; cell++) {
      text.nextInt();
      int origin = text.position();
      Arrays.setAll(vertices, i -> table.nextVertex(text));
      Arrays.stream(vertices, 0, points.dimension + 1).forEach(corners::set);
      if (!flat) {
        data.addSolid(table.cells.addCell(StandardCell.TETRAHEDRON, vertices, origin));
      } else {
        data.addCell(table.addPolygon(Arrays.copyOf(vertices, 3), origin));
        if (nodes > 3) {
          table.mesh.countHighOrderCell();
        }
      }
      for (double[] attribute : attributes) {
        attribute[cell] = text.nextDouble();
      }
      text.skipLine();
    }
    EleReader.requireEnd(text, count, "cells");
    for (int a = 0; a < attributes.length - 1; a++) {
      table.mesh.arrays.addOnCells("attribute_" + (a + 1), 1, attributes[a], true, false);
    }
    if (attributes.length > 0 && count > 0) {
      data.addValues(new CellData.Values("region", 1, attributes[attributes.length - 1], true));
      data.addRegions(true);
    }
  }

  /** Reads an .edge or .face file, and tells whether it has markers. */
  private boolean addFacetFile(Cursor facets) {
    int count = facets.nextCount("facets", 6);
    boolean marked = EleReader.nextOnLine(facets) != 0;
    if (marked) {
      addFacets(facets, count);
      EleReader.requireEnd(facets, count, "facets");
    }
    return marked;
  }

  /**
   * A .poly file has vertices, segments and holes. Triangle's output leaves the vertices to the
   * .node file, and its input lists the first of them.
   */
  private void addSegments(Cursor poly) {
    int own = poly.nextCount("vertices", 6);
    poly.skipLine();
    for (int v = 0; v < own; v++) {
      if (table.nextVertex(poly) != v
          || poly.nextDouble() != table.mesh.coordinate(v, 0)
          || poly.nextDouble() != table.mesh.coordinate(v, 1)) {
        throw poly.error("this vertex differs from that in the .node file; remove the .poly file");
      }
      poly.skipLine();
    }
    int count = poly.nextCount("segments", 6);
    if (EleReader.nextOnLine(poly) != 0) {
      addFacets(poly, count);
      poly.nextCount("holes", 6);
    }
  }

  /** A row has a number, corners, in 3D perhaps 3 nodes on edges, a marker, and perhaps 2 cells. */
  private void addFacets(Cursor facets, int count) {
    for (int facet = 0; facet < count; facet++) {
      facets.nextInt();
      int[] loop = new int[points.dimension];
      Arrays.setAll(loop, i -> table.nextVertex(facets));
      IntList rest = new IntList();
      while (!facets.atLineEnd()) {
        rest.add(facets.nextInt());
      }
      if (rest.size() == 0) {
        throw facets.error("the row has no marker; is the file truncated?");
      }
      int marker = rest.get(nodes == 10 && rest.size() > 3 ? 3 : 0);
      if (marker != 0) {
        table
            .marked(Kind.FACETS, marker)
            .addAll(flat ? loop : new int[] {table.cells.nameFace(loop)});
      }
    }
  }
}
