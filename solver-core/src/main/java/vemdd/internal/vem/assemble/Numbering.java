package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Sharing;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.space.PieceSpace;

/**
 * A piece's unknowns, numbered [interior | shared | fixed], in any dimension. Node i carries the
 * unknowns {@code components * i + c}. Within each of the three classes the vertices come first,
 * and then the other nodes in the order in which the cells list them. Nobody changes its arrays.
 */
public final class Numbering {
  /**
   * The global id of a vertex's or an edge's node is this times the entity's id, plus 0 or the
   * node's place along the edge, from 1 to k - 1. It exceeds the highest order.
   */
  private static final long STRIDE = 16;

  /** That of a face's moment is this, beyond all of those, plus STRIDE² id plus its place. */
  private static final long FIRST_FACE_ID = 1L << 50;

  // The classes of nodes; an interior one has class 0.
  private static final int SHARED = 1;
  private static final int FIXED = 2;

  public final int components;

  /** The numbers of interior unknowns, of interior and shared ones, and of all. */
  public final int interior;

  public final int free;
  public final int size;

  /** The node of each vertex. */
  public final int[] ofVertex;

  /** Each cell's unknowns, in the order of its local space. */
  public final Incidence cells;

  /** The nodes of each facet of the boundary, in the order of its trace; -1 for one not here. */
  public final Incidence facets;

  public final Sharing sharing;

  /** The nodes at which the function 1 has the unknown 0: the moments after an entity's first. */
  private final BitSet higherMoments = new BitSet();

  Numbering(PieceSpace space, Assignment assignment, int components) {
    this.components = components;
    Piece piece = assignment.piece();
    NodeWalk walk = new NodeWalk(space, piece.mesh());
    Incidence cellNodes = walk.listCells();
    facets = walk.listFacets(piece.boundary().count());
    int[] numbers = classify(walk, assignment);
    Incidence byType = Incidence.ofLabels(numbers, FIXED + 1);
    interior = components * byType.start()[SHARED];
    free = components * byType.start()[FIXED];
    size = Math.multiplyExact(components, numbers.length);
    for (int number = 0; number < numbers.length; number++) {
      numbers[byType.items()[number]] = number;
    }
    int vertices = piece.mesh().vertexCount();
    ofVertex = vertices == numbers.length ? numbers : Arrays.copyOf(numbers, vertices);
    cells = unknownsOf(cellNodes, numbers);
    int[] onFacets = facets.items();
    Arrays.setAll(onFacets, i -> onFacets[i] < 0 ? -1 : numbers[onFacets[i]]);
    walk.higherMoments.stream().forEach(node -> higherMoments.set(numbers[node]));
    sharing = share(piece, walk, numbers);
  }

  /** Returns the global id of a vertex's node. */
  public static long id(int globalVertex) {
    return STRIDE * globalVertex;
  }

  /** Returns an unknown of the function whose components are all 1. */
  public double one(int unknown) {
    return higherMoments.get(unknown / components) ? 0 : 1;
  }

  /** Tells whether {@link #one} is 1 for every unknown. */
  boolean isAllOnes() {
    return higherMoments.isEmpty();
  }

  /** Returns the unknown of a component at node j of a boundary facet; negative if not here. */
  public int onFacet(int facet, int j, int component) {
    return components * facets.items()[facets.start()[facet] + j] + component;
  }

  /** Returns the place of one of a cell's unknowns in its list. */
  public int place(int cell, int unknown) {
    int at = cells.start()[cell];
    while (cells.items()[at] != unknown) {
      at++;
    }
    return at - cells.start()[cell];
  }

  /** Returns the class of each of the walk's nodes. */
  private int[] classify(NodeWalk walk, Assignment assignment) {
    Piece piece = assignment.piece();
    int[] types = new int[walk.count];
    for (int d = 0; d < piece.mesh().dimension(); d++) {
      int n = walk.nodesOn[d];
      for (int i = 0; n > 0 && i < piece.shared(d).count(); i++) {
        int first = walk.firstNode(d, piece.shared(d).entities()[i]);
        Arrays.fill(types, first, first + n, SHARED);
      }
    }
    for (int facet = 0; facet < facets.count(); facet++) {
      for (int i = facets.start()[facet]; i < facets.start()[facet + 1]; i++) {
        if (facets.items()[i] >= 0 && assignment.isDirichlet(facet)) {
          types[facets.items()[i]] = FIXED;
        }
      }
    }
    return types;
  }

  private Incidence unknownsOf(Incidence lists, int[] numbers) {
    int[] nodes = lists.items();
    int[] unknowns = new int[Math.multiplyExact(components, nodes.length)];
    if (components == 1) {
      for (int i = 0; i < nodes.length; i++) {
        unknowns[i] = numbers[nodes[i]];
      }
      return new Incidence(lists.start(), unknowns);
    }
    Arrays.setAll(unknowns, i -> components * numbers[nodes[i / components]] + i % components);
    return new Incidence(Arrays.stream(lists.start()).map(i -> components * i).toArray(), unknowns);
  }

  /** Component c at the node with the global id i has the id {@code components * i + c}. */
  private Sharing share(Piece piece, NodeWalk walk, int[] numbers) {
    long[] ids = new long[free - interior];
    int[][] others = new int[ids.length][];
    for (int d = 0; d < piece.mesh().dimension(); d++) {
      Piece.Shared shared = piece.shared(d);
      int n = walk.nodesOn[d];
      for (int i = 0; n > 0 && i < shared.count(); i++) {
        int entity = shared.entities()[i];
        int first = components * numbers[walk.firstNode(d, entity)] - interior;
        if (first < ids.length) {
          boolean backward = d == 1 && runsBackward(piece, entity);
          for (int j = 0; j < components * n; j++) {
            int place = backward ? n - 1 - j / components : j / components;
            ids[first + j] = components * id(d, shared.ids()[i], place) + j % components;
          }
          Arrays.fill(others, first, first + components * n, shared.others().list(i));
        }
      }
    }
    int[] start = new int[ids.length + 1];
    IntList all = new IntList();
    for (int s = 0; s < ids.length; s++) {
      for (int other : others[s]) {
        all.add(other);
      }
      start[s + 1] = all.size();
    }
    return new Sharing(ids, start, all.toArray());
  }

  /** Returns the global id of a node of a shared entity of dimension d. */
  public static long id(int d, long entity, int place) {
    return d < 2 ? STRIDE * entity + d + place : FIRST_FACE_ID + STRIDE * STRIDE * entity + place;
  }

  /** All holders count an edge's nodes from the end with the lower global number. */
  public static boolean runsBackward(Piece piece, int edge) {
    int[] ends = piece.mesh().entityVertices(1, edge);
    return piece.joinedVertex(ends[0]) > piece.joinedVertex(ends[1]);
  }

  /**
   * Lists nodes by provisional numbers: the vertices', and then in the order of their first use.
   */
  private static final class NodeWalk implements PieceSpace.EntityVisitor {
    private final PieceSpace space;
    private final CellMesh mesh;
    private final IntUnaryOperator cellMoments;
    private final int[] nodesOn;

    /** By dimension and entity: its first node, or 0, which is a vertex, if it has none yet. */
    private final int[][] first;

    private final BitSet higherMoments = new BitSet();
    private IntList list = new IntList();
    private int count;

    NodeWalk(PieceSpace space, CellMesh mesh) {
      this.space = space;
      this.mesh = mesh;
      cellMoments = space.cellMoments();
      count = mesh.vertexCount();
      nodesOn = new int[mesh.dimension()];
      Arrays.setAll(nodesOn, space::nodesOn);
      first = new int[mesh.dimension()][];
      Arrays.setAll(first, d -> new int[d > 0 && nodesOn[d] > 0 ? mesh.entityRange(d) : 0]);
    }

    Incidence listCells() {
      return space.order() == 1
          ? mesh.cellEntities(0)
          : listEach(mesh.cellCount(), cell -> space.listCell(cell, this));
    }

    Incidence listFacets(int facets) {
      return listEach(facets, facet -> space.listFacet(facet, this));
    }

    int firstNode(int d, int entity) {
      return d == 0 ? entity : first[d][entity];
    }

    @Override
    public void visit(int d, int entity, boolean reversed) {
      boolean isCell = d == nodesOn.length;
      int n = isCell ? cellMoments.applyAsInt(entity) : nodesOn[d];
      if (n > 0 && entity >= 0 && d > 0 && !isCell && first[d][entity] == 0) {
        first[d][entity] = take(d, n);
      }
      int from = n == 0 || entity < 0 ? -1 : isCell ? take(d, n) : firstNode(d, entity);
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
}
