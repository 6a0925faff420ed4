package vemdd.internal.vem.space;

import java.util.BitSet;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;

/**
 * A quadrature rule on each side of a piece's cells. Both sides of a facet get the same points in
 * the same order, also across subdomains and periodic sides. It is a workspace for one thread.
 */
public final class SideRules {
  private final Trace trace;
  private final int dimension;

  /** The sides whose loop runs against that of their cell, and so has the inward normal. */
  private final BitSet reversed = new BitSet();

  private int side;

  /** Prepares rules of n points in each direction. */
  public SideRules(Piece piece, int n) {
    CellMesh mesh = piece.mesh();
    dimension = mesh.dimension();
    int[] start = new int[mesh.sideCount() + 1];
    IntList corners = new IntList();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int s = mesh.sideStart()[cell]; s < mesh.sideStart()[cell + 1]; s++) {
        reversed.set(s, addLoop(piece, mesh.sideEntities(0, cell, s), corners));
        start[s + 1] = corners.size();
      }
    }
    Incidence loops = new Incidence(start, corners.toArray());
    double[] coordinates = mesh.coordinates(loops.items());
    trace =
        dimension == 2
            ? new EdgeTrace(2, coordinates, 1, n)
            : new FaceTrace(loops, coordinates, 1, n);
  }

  /** Moves to a side, and returns its rule in the coordinates of the mesh. */
  public CellPoints select(int selected) {
    side = selected;
    trace.select(side);
    return trace.layRule();
  }

  /** Returns the length or area. */
  public double measure() {
    return trace.measure();
  }

  /** Returns the mean of the unit normal that leads out of the cell. */
  public double[] normal() {
    double[] normal = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      normal[axis] = (reversed.get(side) ? -1 : 1) * trace.normal(axis) / trace.measure();
    }
    return normal;
  }

  /**
   * Lists a loop from its lowest vertex towards the lower of that one's neighbours, and tells
   * whether this reverses it.
   */
  private static boolean addLoop(Piece piece, int[] loop, IntList corners) {
    int n = loop.length;
    int low = 0;
    for (int i = 1; i < n; i++) {
      low = piece.joinedVertex(loop[i]) < piece.joinedVertex(loop[low]) ? i : low;
    }
    boolean backward =
        n == 2
            ? low == 1
            : piece.joinedVertex(loop[(low + n - 1) % n]) < piece.joinedVertex(loop[(low + 1) % n]);
    for (int i = 0; i < n; i++) {
      corners.add(loop[Math.floorMod(backward ? low - i : low + i, n)]);
    }
    return backward;
  }
}
