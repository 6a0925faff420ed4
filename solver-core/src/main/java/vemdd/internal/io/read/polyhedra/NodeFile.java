package vemdd.internal.io.read.polyhedra;

import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.scan.Cursor;

/** The vertices in a .node file: each row has a number, coordinates, attributes and a marker. */
final class NodeFile {
  final FaceTable table;
  final int dimension;

  /** The number of the first vertex, 0 or 1. */
  final int first;

  /** Those of all vertices, or 0. */
  final int[] markers;

  /**
   * Reads the whole file.
   *
   * @param mesh the name of the file of cells
   * @param withData whether attributes and markers are read, or only remarked on
   */
  NodeFile(Cursor text, String mesh, boolean withData) {
    int count = text.nextCount("vertices", 6);
    dimension = text.nextInt();
    if (dimension != 2 && dimension != 3) {
      throw text.error("the vertices need 2 or 3 coordinates, not " + dimension);
    }
    int promised = EleReader.nextOnLine(text);
    boolean marked = EleReader.nextOnLine(text) > 0;
    first = text.copy().nextInt() == 0 ? 0 : 1;
    table = new FaceTable(mesh, first);
    double[][] attributes = attributeTable(text, withData ? promised : 0, count);
    markers = new int[count];
    for (int v = 0; v < count; v++) {
      FaceTable.expectRow(text, v + first, "vertex");
      table.mesh.addPoint(
          text.nextDouble(), text.nextDouble(), dimension == 3 ? text.nextDouble() : 0);
      for (double[] attribute : attributes) {
        attribute[v] = text.nextDouble();
      }
      markers[v] = marked && withData ? EleReader.nextOnLine(text) : 0;
      text.skipLine();
    }
    for (int a = 0; a < attributes.length; a++) {
      table.mesh.arrays.addOnVertices("vertex_attribute_" + (a + 1), 1, attributes[a], true);
    }
    if (promised > 0 && !withData) {
      table.mesh.remarks.unusedData(FileArrays.POINT_KIND, "attribute");
    }
    if (marked && !withData) {
      table.mesh.remarks.skip(FileArrays.POINT_KIND, "marker");
    }
  }

  /** Returns room for so many attributes of each row, if the rest of the file can hold them. */
  static double[][] attributeTable(Cursor text, int attributes, int rows) {
    text.checkCount((long) attributes * Math.max(1, rows), "attributes", 2);
    return new double[attributes][rows];
  }
}
