package vemdd.internal.mesh.refine;

import java.util.Arrays;
import vemdd.internal.parallel.Packet;

/**
 * A facet of the domain's boundary, as its piece describes it to those that touch it.
 *
 * @param vertices their global numbers
 * @param regions those that it belongs to
 * @param values for each array, the value of its cell or those of its vertices
 */
@SuppressWarnings("ArrayRecordComponent")
record OuterFacet(int[] vertices, double[] coordinates, int[] regions, double[][] values) {
  void write(Packet.Writer out) {
    out.putInts(vertices).putDoubles(coordinates).putInts(regions).putInt(values.length);
    Arrays.stream(values).forEach(out::putDoubles);
  }

  static OuterFacet read(Packet.Reader in) {
    OuterFacet facet =
        new OuterFacet(in.getInts(), in.getDoubles(), in.getInts(), new double[in.getInt()][]);
    Arrays.setAll(facet.values, array -> in.getDoubles());
    return facet;
  }
}
