package vemdd.internal.vem.assemble;

import vemdd.internal.parallel.Sharing;

/**
 * The nodes of a piece that others hold too, fixed ones included.
 *
 * @param sharing the global id and the other holders of each
 */
@SuppressWarnings("ArrayRecordComponent")
public record SharedNodes(int[] nodes, Sharing sharing) {
  public int count() {
    return nodes.length;
  }
}
