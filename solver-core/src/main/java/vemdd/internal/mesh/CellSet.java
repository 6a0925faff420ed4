package vemdd.internal.mesh;

/**
 * Some cells of a mesh, with their half-edges numbered locally.
 *
 * <p>The cells may lie anywhere in arrays far larger than the caches. Each loop here makes loads
 * that neither depend on one another nor decide a branch, so that their cache misses overlap.
 */
final class CellSet {
  final int[] cells;

  /** Each cell's first local half-edge, followed by their number. */
  final int[] start;

  /** The number in the mesh of each local half-edge. */
  final int[] halfEdges;

  CellSet(PolygonMesh mesh, int[] cells) {
    this.cells = cells;
    start = new int[cells.length + 1];
    int[] first = locate(mesh.cellStart());
    halfEdges = new int[start[cells.length]];
    for (int i = 0; i < cells.length; i++) {
      for (int h = start[i]; h < start[i + 1]; h++) {
        halfEdges[h] = first[i] + h - start[i];
      }
    }
  }

  private int[] locate(int[] cellStart) {
    int[] first = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      first[i] = cellStart[cells[i]];
      start[i + 1] = start[i] + cellStart[cells[i] + 1] - first[i];
    }
    return first;
  }

  /** Returns, for each local half-edge, its entry in an array over the mesh's half-edges. */
  int[] gather(int[] values) {
    int[] local = new int[halfEdges.length];
    for (int h = 0; h < local.length; h++) {
      local[h] = values[halfEdges[h]];
    }
    return local;
  }
}
