package vemdd.plot;

import vemdd.internal.parallel.Packet;
import vemdd.internal.result.BySubdomain;

/**
 * The samples that one piece covers. Its size depends on the picture, not on the number of cells.
 *
 * @param spans {@link #SPAN} numbers for each horizontal run of samples in one cell: its first
 *     sample, its length, the cell, the cell's width in samples, and the subdomain
 * @param values that of every sample, run after run
 * @param depths that of every sample of a surface in space; empty in the plane
 * @param light the brightness of each cell of such a surface, up to 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Coverage(int cells, int[] spans, double[] values, double[] depths, double[] light)
    implements BySubdomain.Packable {
  static final int SPAN = 5;

  @Override
  public void pack(Packet.Writer out) {
    out.putInt(cells).putInts(spans).putDoubles(values).putDoubles(depths).putDoubles(light);
  }

  static Coverage unpack(Packet.Reader in) {
    return new Coverage(
        in.getInt(), in.getInts(), in.getDoubles(), in.getDoubles(), in.getDoubles());
  }
}
