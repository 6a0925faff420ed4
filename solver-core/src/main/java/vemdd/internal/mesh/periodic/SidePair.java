package vemdd.internal.mesh.periodic;

/**
 * Two parts of the boundary that are to be joined, each as sides of cells.
 *
 * @param fromName how messages call the first part
 */
@SuppressWarnings("ArrayRecordComponent")
public record SidePair(String fromName, int[] from, String toName, int[] to) {}
