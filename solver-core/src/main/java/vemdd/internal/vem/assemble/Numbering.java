package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Sharing;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.space.PieceSpace;

/**
 * A piece's unknowns, numbered [interior | shared | fixed], in any dimension. Each has its class by
 * itself, so a node may be fixed in some components only. Within a class they keep the order of
 * {@link NodeWalk}. Nobody changes its arrays.
 */
public final class Numbering {
  /**
   * The global id of a vertex's or an edge's node is this times the entity's id, plus 0 or the
   * node's place along the edge, from 1 to k - 1. It exceeds the highest order.
   */
  private static final long STRIDE = 16;

  /** That of a face's moment is this, beyond all of those, plus STRIDE² id plus its place. */
  private static final long FIRST_FACE_ID = 1L << 50;

  // The classes of unknowns; an interior one has class 0.
  private static final int SHARED = 1;
  private static final int FIXED = 2;

  public final int components;

  /** The numbers of interior unknowns, of interior and shared ones, and of all. */
  public final int interior;

  public final int free;
  public final int size;

  /** The unknown of component c at vertex v, at {@code components * v + c}. */
  public final int[] ofVertex;

  /** Each cell's unknowns, in the order of its local space. */
  public final Incidence cells;

  /** The unknowns of each facet of the boundary, in the order of its trace; -1 for one not here. */
  public final Incidence facets;

  public final Sharing sharing;

  /** The numbers of the unknowns of the piece's {@link FixedValues}. */
  final int[] ofFixedValue;

  /** The unknowns of each of their turned nodes in turn. */
  final int[] ofFrames;

  /** Where the function 1 has the unknown 0: the moments after an entity's first. */
  private final BitSet higherMoments = new BitSet();

  /** That of each unknown; empty if there is only one. */
  private final byte[] componentOf;

  Numbering(PieceSpace space, Assignment assignment, int components, FixedValues fixed) {
    this.components = components;
    Piece piece = assignment.piece();
    NodeWalk walk = new NodeWalk(space, piece);
    Incidence facetNodes = walk.listFacets();
    SharedNodes shared = walk.shared();
    size = Math.multiplyExact(components, walk.count());
    int[] numbers = classify(shared, facetNodes, assignment, fixed);
    Incidence byType = Incidence.ofLabels(numbers, FIXED + 1);
    interior = byType.start()[SHARED];
    free = byType.start()[FIXED];
    componentOf = new byte[components == 1 ? 0 : size];
    for (int number = 0; number < size; number++) {
      numbers[byType.items()[number]] = number;
    }
    for (int number = 0; number < componentOf.length; number++) {
      componentOf[number] = (byte) (byType.items()[number] % components);
    }
    int atVertices = components * piece.mesh().vertexCount();
    ofVertex = atVertices == size ? numbers : Arrays.copyOf(numbers, atVertices);
    cells = unknownsOf(walk.cells, numbers);
    facets = unknownsOf(facetNodes, numbers);
    ofFixedValue = Arrays.stream(fixed.unknowns()).map(unknown -> numbers[unknown]).toArray();
    ofFrames = new int[components * fixed.turned().length];
    Arrays.setAll(
        ofFrames, i -> numbers[components * fixed.turned()[i / components] + i % components]);
    walk.higherMoments.stream()
        .flatMap(node -> IntStream.range(components * node, components * (node + 1)))
        .forEach(unknown -> higherMoments.set(numbers[unknown]));
    sharing = share(shared, numbers);
  }

  /** Returns the global id of a vertex's node. */
  public static long id(int globalVertex) {
    return STRIDE * globalVertex;
  }

  /** Returns an unknown of the function whose components are all 1. */
  public double one(int unknown) {
    return higherMoments.get(unknown) ? 0 : 1;
  }

  public int component(int unknown) {
    return components == 1 ? 0 : componentOf[unknown];
  }

  /** Returns the number of nodes of a boundary facet. */
  public int facetNodes(int facet) {
    return facets.size(facet) / components;
  }

  /** Tells whether {@link #one} is 1 for every unknown. */
  boolean isAllOnes() {
    return higherMoments.isEmpty();
  }

  /** Returns the unknown of a component at node j of a boundary facet; negative if not here. */
  public int onFacet(int facet, int j, int component) {
    return facets.items()[facets.start()[facet] + components * j + component];
  }

  /** Returns the place of one of a cell's unknowns in its list. */
  public int place(int cell, int unknown) {
    int at = cells.start()[cell];
    while (cells.items()[at] != unknown) {
      at++;
    }
    return at - cells.start()[cell];
  }

  /** Returns the class of each provisional unknown. */
  private int[] classify(
      SharedNodes shared, Incidence facetNodes, Assignment assignment, FixedValues fixed) {
    int[] types = new int[size];
    for (int node : shared.nodes()) {
      Arrays.fill(types, components * node, components * (node + 1), SHARED);
    }
    for (int facet = 0; facet < facetNodes.count(); facet++) {
      for (int i = facetNodes.start()[facet]; i < facetNodes.start()[facet + 1]; i++) {
        int node = facetNodes.items()[i];
        if (node >= 0 && assignment.isDirichlet(facet)) {
          Arrays.fill(types, components * node, components * (node + 1), FIXED);
        }
      }
    }
    for (int unknown : fixed.unknowns()) {
      types[unknown] = FIXED;
    }
    return types;
  }

  private Incidence unknownsOf(Incidence lists, int[] numbers) {
    int[] nodes = lists.items();
    int[] unknowns = new int[Math.multiplyExact(components, nodes.length)];
    for (int i = 0; i < nodes.length; i++) {
      for (int c = 0; c < components; c++) {
        unknowns[components * i + c] = nodes[i] < 0 ? -1 : numbers[components * nodes[i] + c];
      }
    }
    int[] start = lists.start();
    return new Incidence(
        components == 1 ? start : Arrays.stream(start).map(i -> components * i).toArray(),
        unknowns);
  }

  /** Component c at the node with the global id i has the id {@code components * i + c}. */
  private Sharing share(SharedNodes shared, int[] numbers) {
    long[] ids = new long[free - interior];
    int[] nodes = new int[ids.length];
    for (int s = 0; s < shared.count(); s++) {
      for (int c = 0; c < components; c++) {
        int at = numbers[components * shared.nodes()[s] + c] - interior;
        if (at < ids.length) {
          ids[at] = components * shared.sharing().ids()[s] + c;
          nodes[at] = s;
        }
      }
    }
    Incidence others =
        new Incidence(shared.sharing().start(), shared.sharing().others()).select(nodes);
    return new Sharing(ids, others.start(), others.items());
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
}
