package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Sharing;
import vemdd.internal.vem.space.PieceSpace;

/**
 * A piece's nodes by provisional numbers, which do not depend on what is fixed: the vertices', and
 * then in the order of their first use. Node i has the provisional unknowns {@code components * i +
 * c}.
 */
public final class NodeWalk {
  private final PieceSpace space;
  private final Piece piece;
  private final IntUnaryOperator cellMoments;
  private final int[] nodesOn;

  /** By dimension and entity: its first node, or 0, which is a vertex, if it has none yet. */
  private final int[][] first;

  /** The nodes at which the function 1 has the unknown 0: the moments after an entity's first. */
  final BitSet higherMoments = new BitSet();

  /** Each cell's nodes, in the order of its local space. */
  public final Incidence cells;

  private IntList list = new IntList();
  private int count;

  public NodeWalk(PieceSpace space, Piece piece) {
    this.space = space;
    this.piece = piece;
    CellMesh mesh = piece.mesh();
    cellMoments = space.cellMoments();
    count = mesh.vertexCount();
    nodesOn = new int[mesh.dimension()];
    Arrays.setAll(nodesOn, space::nodesOn);
    first = new int[mesh.dimension() + 1][];
    Arrays.setAll(
        first,
        d ->
            new int
                [d == 0 || space.order() == 1
                    ? 0
                    : d < nodesOn.length ? mesh.entityRange(d) : mesh.cellCount()]);
    PieceSpace.EntityVisitor visitor = this::visit;
    cells =
        space.order() == 1
            ? mesh.cellEntities(0)
            : listEach(mesh.cellCount(), cell -> space.listCell(cell, visitor));
  }

  int count() {
    return count;
  }

  /** Returns the unknown of the function 1 at a node. */
  public double one(int node) {
    return higherMoments.get(node) ? 0 : 1;
  }

  /** Returns the first node of an entity of dimension d, or of a cell, if it has any. */
  int firstNode(int d, int entity) {
    return d == 0 ? entity : first[d][entity];
  }

  /** Returns the number of nodes of an entity of dimension d, or of a cell. */
  int nodesOn(int d, int entity) {
    if (d < nodesOn.length) {
      return nodesOn[d];
    }
    // A cell's moments end its list.
    boolean none = space.order() == 1 || first[d][entity] == 0;
    return none ? 0 : cells.items()[cells.start()[entity + 1] - 1] + 1 - first[d][entity];
  }

  /** Returns the nodes of each facet of the piece's boundary, with -1 for those not here. */
  Incidence listFacets() {
    PieceSpace.EntityVisitor visitor = this::visit;
    return listEach(piece.boundary().count(), facet -> space.listFacet(facet, visitor));
  }

  /** Returns the shared nodes, by dimension and entity. */
  public SharedNodes shared() {
    IntList nodes = new IntList();
    LongStream.Builder ids = LongStream.builder();
    IntList start = new IntList();
    IntList others = new IntList();
    start.add(0);
    for (int d = 0; d < nodesOn.length; d++) {
      Piece.Shared shared = piece.shared(d);
      int n = nodesOn[d];
      for (int i = 0; n > 0 && i < shared.count(); i++) {
        int entity = shared.entities()[i];
        boolean backward = d == 1 && Numbering.runsBackward(piece, entity);
        for (int j = 0; j < n; j++) {
          nodes.add(firstNode(d, entity) + j);
          ids.add(Numbering.id(d, shared.ids()[i], backward ? n - 1 - j : j));
          others.addAll(shared.others().list(i));
          start.add(others.size());
        }
      }
    }
    return new SharedNodes(
        nodes.toArray(), new Sharing(ids.build().toArray(), start.toArray(), others.toArray()));
  }

  private void visit(int d, int entity, boolean reversed) {
    int n = d == nodesOn.length ? cellMoments.applyAsInt(entity) : nodesOn[d];
    if (n > 0 && entity >= 0 && d > 0 && first[d][entity] == 0) {
      first[d][entity] = take(d, n);
    }
    int from = n == 0 || entity < 0 ? -1 : firstNode(d, entity);
    for (int j = 0; j < n; j++) {
      list.add(from < 0 ? -1 : from + (reversed ? n - 1 - j : j));
    }
  }

  /** Returns the first of n new nodes on an entity of dimension d. */
  private int take(int d, int n) {
    int from = count;
    count = Math.addExact(count, n);
    if (d >= 2) {
      higherMoments.set(from + 1, count);
    }
    return from;
  }

  private Incidence listEach(int lists, IntConsumer lister) {
    list = new IntList();
    int[] start = new int[lists + 1];
    for (int i = 0; i < lists; i++) {
      lister.accept(i);
      start[i + 1] = list.size();
    }
    return new Incidence(start, list.toArray());
  }
}
