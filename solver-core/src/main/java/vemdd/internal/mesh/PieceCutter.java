package vemdd.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.mesh.Cutout.RimEdge;
import vemdd.internal.parallel.Team;

/**
 * Cuts a partitioned mesh into pieces. The threads first copy out each piece's cells. Pieces meet
 * only on their rims, and every holder of a shared vertex has a rim edge that starts there, so a
 * list of the rim edges at each vertex tells a piece all about its surroundings.
 */
final class PieceCutter {
  /** Ends a list. Entry 0 is not used. */
  private static final int END = 0;

  private final PolygonMesh mesh;
  private final Partition partition;
  private final List<Cutout> cutouts;
  private final RegionIndex regions;

  /**
   * Linked lists, ascending by piece, of the rim edges that start in each vertex and the boundary
   * edges that end in it.
   */
  private final int[] firstEntry;

  private final int[] nextEntry;
  private final RimEdge[] entries;
  private int entryCount;

  /** First a forest of the pieces that touch, each below its children; then each piece's body. */
  private final int[] body;

  private int bodies;

  PieceCutter(PolygonMesh mesh, Partition partition, Team team) {
    this.mesh = mesh;
    this.partition = partition;
    List<int[]> pieces = partition.pieces();
    Adjacency adjacency = mesh.adjacency(team);
    int[] pieceOf = Groups.labels(pieces, mesh.cellCount());
    cutouts = team.map(pieces.size(), p -> new Cutout(adjacency, pieces.get(p), pieceOf));
    regions = new RegionIndex(mesh);
    int capacity = 1;
    for (Cutout cutout : cutouts) {
      capacity += 2 * cutout.rim.size();
    }
    firstEntry = new int[mesh.vertexCount()];
    nextEntry = new int[capacity];
    entries = new RimEdge[capacity];
    body = new int[pieces.size()];
    for (int p = pieces.size() - 1; p >= 0; p--) {
      body[p] = p;
      enterRim(cutouts.get(p));
    }
    for (int p = 0; p < body.length; p++) {
      body[p] = body[p] == p ? bodies++ : body[body[p]];
    }
  }

  private void enterRim(Cutout cutout) {
    for (RimEdge edge : cutout.rim) {
      enter(edge.global().tail(), edge);
      if (edge.onBoundary()) {
        enter(edge.global().head(), edge);
      }
    }
  }

  /** The edge's piece is the lowest so far, so it becomes the root of all that it touches. */
  private void enter(int vertex, RimEdge edge) {
    if (firstEntry[vertex] != END) {
      int piece = entries[firstEntry[vertex]].piece();
      while (piece != edge.piece()) {
        int parent = body[piece];
        body[piece] = edge.piece();
        piece = parent;
      }
    }
    entries[++entryCount] = edge;
    nextEntry[entryCount] = firstEntry[vertex];
    firstEntry[vertex] = entryCount;
  }

  Decomposition.Totals totals() {
    Box bounds = cutouts.get(0).bounds;
    double[] areas = new double[cutouts.size()];
    for (int p = 0; p < areas.length; p++) {
      areas[p] = cutouts.get(p).area;
      bounds = bounds.union(cutouts.get(p).bounds);
    }
    double area = Arrays.stream(areas).sum();
    return new Decomposition.Totals(
        mesh.cellCount(), mesh.vertexCount(), area, bounds, partition.parts(), bodies);
  }

  /** Returns the rank of each piece. A piece's work is taken to be its number of half-edges. */
  int[] assignRanks(int ranks) {
    double[] centres = new double[2 * cutouts.size()];
    double[] work = new double[cutouts.size()];
    for (int p = 0; p < work.length; p++) {
      Box box = cutouts.get(p).bounds;
      centres[2 * p] = box.minX() + box.width() / 2;
      centres[2 * p + 1] = box.minY() + box.height() / 2;
      work[p] = cutouts.get(p).mesh.cellVertices().length;
    }
    return RankGroups.assign(centres, work, ranks);
  }

  /** Completes a piece; thread-safe. */
  Piece piece(int number) {
    Cutout cutout = cutouts.get(number);
    PieceOutline outline = new PieceOutline();
    List<HalfEdge> boundary = new ArrayList<>();
    boolean[] onRim = new boolean[cutout.vertices.length];
    for (RimEdge edge : cutout.rim) {
      onRim[edge.local().tail()] = true;
      if (edge.onBoundary()) {
        outline.addOwnBoundary(edge.local(), cutout.mesh);
        boundary.add(edge.global());
      } else {
        outline.shareEdge(edge.local(), edge.neighbour(), edge.id());
      }
    }
    for (int v = 0; v < onRim.length; v++) {
      if (onRim[v]) {
        meetOthers(number, v, outline, boundary);
      }
    }
    int[] cells = partition.pieces().get(number);
    int part = partition.partOfPiece()[number];
    return outline.finish(
        new Piece.Identity(number, part, body[number], cutout.vertices, cells),
        cutout.mesh,
        regions.members(cells, boundary));
  }

  /** Notes the other pieces at a local vertex, and their boundary edges there. */
  private void meetOthers(int piece, int local, PieceOutline outline, List<HalfEdge> boundary) {
    int vertex = cutouts.get(piece).vertices[local];
    for (int e = firstEntry[vertex]; e != END; e = nextEntry[e]) {
      RimEdge edge = entries[e];
      if (edge.piece() == piece) {
        continue;
      }
      outline.shareVertex(local, edge.piece());
      int tail = edge.global().tail();
      int head = edge.global().head();
      // An edge with both ends in the piece is met twice, and taken at its tail.
      if (edge.onBoundary() && (tail == vertex || localVertex(piece, tail) < 0)) {
        outline.addBoundaryEnd(localVertex(piece, tail), mesh.x(tail), mesh.y(tail));
        outline.addBoundaryEnd(localVertex(piece, head), mesh.x(head), mesh.y(head));
        boundary.add(edge.global());
      }
    }
  }

  /** Returns a piece's number for a vertex of the domain's boundary, or -1 if it has none. */
  private int localVertex(int piece, int vertex) {
    for (int e = firstEntry[vertex]; e != END; e = nextEntry[e]) {
      if (entries[e].piece() == piece) {
        return entries[e].localVertex(vertex);
      }
    }
    return -1;
  }
}
