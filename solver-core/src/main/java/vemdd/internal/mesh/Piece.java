package vemdd.internal.mesh;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vemdd.internal.base.Incidence;

/**
 * The mesh of one subdomain, with all that it must know of its surroundings. Cells and entities are
 * numbered locally, as in {@code mesh}. A shared vertex has the same coordinate bits in every
 * piece. Pieces may share arrays: change none.
 *
 * @param mesh the cells, which are facet-connected, without regions
 * @param shared what other subdomains hold too, for each dimension below the mesh's
 * @param members for each of {@link Decomposition#regions()}, its local cells, or its facets as
 *     indices into {@code boundary}, ascending
 * @param marks the named points, curves and inner facets that its cells carry, by region
 */
@SuppressWarnings("ArrayRecordComponent")
public record Piece(
    Identity identity,
    CellMesh mesh,
    List<Shared> shared,
    Boundary boundary,
    int[][] members,
    List<Mark> marks,
    PieceJoins joins,
    List<PieceArray> arrays) {

  /**
   * The place of a piece in the whole mesh.
   *
   * @param number its subdomain; subdomains are numbered in the order of their parts
   * @param part the part of the partition, which may fall into several subdomains
   * @param label the part's number in the user's partition, which may leave numbers out
   * @param body the vertex-connected component of the whole mesh
   * @param vertices the global number of each vertex
   * @param cells the global number of each cell, ascending
   */
  public record Identity(int number, int part, int label, int body, int[] vertices, int[] cells) {
    /** Returns the same subdomain with other vertices and cells. */
    public Identity with(int[] otherVertices, int[] otherCells) {
      return new Identity(number, part, label, body, otherVertices, otherCells);
    }
  }

  /**
   * The entities of one dimension that other subdomains hold too. The {@link #joinedVertex} numbers
   * of an entity's vertices give its holders a common direction.
   *
   * @param entities their local numbers, ascending
   * @param ids a number below 2^40 for each, on which its holders agree, and which no other entity
   *     of that dimension has; a vertex's is its {@link Piece#joinedVertex}
   * @param others the other subdomains that hold each, ascending
   */
  public record Shared(int[] entities, long[] ids, Incidence others) {
    public int count() {
      return entities.length;
    }
  }

  /**
   * Every facet of the domain's boundary that touches a vertex of this piece: its own first, then
   * those of its neighbours. All holders of a vertex or an edge thus see the same facets there, and
   * agree without a message on whether it is fixed.
   *
   * @param facets the local number of each own facet, which is also its side, ascending
   * @param entities for each d < dimension - 1 and each facet, its local entities in the order of
   *     {@link CellMesh#sideEntities}, with -1 for one that is not in this piece
   * @param coordinates those of each of {@link #vertices()} in turn
   */
  public record Boundary(int[] facets, List<Incidence> entities, double[] coordinates) {
    public int count() {
      return entities(0).count();
    }

    /** Returns how many of the facets, from the first on, belong to this piece's cells. */
    public int ownCount() {
      return facets.length;
    }

    public Incidence entities(int d) {
      return entities.get(d);
    }

    /** Returns the vertices of each facet in turn. */
    public int[] vertices() {
      return entities(0).items();
    }
  }

  public Shared shared(int d) {
    return shared.get(d);
  }

  /** Returns the marks of one region, in the order of their cells. */
  public List<Mark> marks(int region) {
    return marks.subList(firstMark(region), firstMark(region + 1));
  }

  private int firstMark(int region) {
    int low = 0;
    for (int high = marks.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (marks.get(middle).region() < region) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public int number() {
    return identity.number();
  }

  public int part() {
    return identity.part();
  }

  public int label() {
    return identity.label();
  }

  public int body() {
    return identity.body();
  }

  public int globalVertex(int vertex) {
    return identity.vertices()[vertex];
  }

  /** Returns a number on which all holders of a vertex or of its periodic copies agree. */
  public int joinedVertex(int vertex) {
    return joins.isEmpty() ? globalVertex(vertex) : joins.first()[vertex];
  }

  /** Returns this piece as a part of a periodic mesh. */
  public Piece with(PieceJoins others) {
    return new Piece(identity, mesh, shared, boundary, members, marks, others, arrays);
  }

  /** Returns this piece with its share of the mesh's arrays. */
  public Piece with(List<PieceArray> values) {
    return new Piece(identity, mesh, shared, boundary, members, marks, joins, values);
  }

  public int globalCell(int cell) {
    return identity.cells()[cell];
  }

  /** Returns the sizes that decide the cost of this piece. */
  public Size size() {
    List<Integer> counts = shared.stream().map(Shared::count).toList();
    int unshared = boundary.ownCount() - joins.countJoined(boundary.ownCount());
    return Size.of(mesh, counts.get(mesh.dimension() - 1) + unshared, counts, holderSets());
  }

  private int holderSets() {
    Set<IntBuffer> sets = new HashSet<>();
    for (Shared entities : shared) {
      Incidence others = entities.others();
      for (int i = 0; i < others.count(); i++) {
        sets.add(IntBuffer.wrap(others.items(), others.start()[i], others.size(i)));
      }
    }
    return sets.size();
  }

  /**
   * The counts of a piece, which are known without building it.
   *
   * @param entities by dimension, from the vertices to the cells
   * @param shared by dimension, from the vertices to the facets
   * @param corners the length of all loops of vertices: of the cells in 2D, of the sides in 3D
   * @param holderSets the different sets of other subdomains with which an entity is shared
   */
  public record Size(
      List<Integer> entities, List<Integer> shared, int sides, int corners, int holderSets) {
    /** Counts a mesh in which {@code rim} facets have one side, and the others two. */
    public static Size of(CellMesh mesh, int rim, List<Integer> shared, int holderSets) {
      List<Integer> entities = new ArrayList<>();
      for (int d = 0; d < mesh.dimension() - 1; d++) {
        entities.add(mesh.entityRange(d));
      }
      entities.add((mesh.sideCount() + rim) / 2);
      entities.add(mesh.cellCount());
      int corners = mesh.topology().get(mesh.dimension() - 1).length;
      return new Size(entities, shared, mesh.sideCount(), corners, holderSets);
    }

    public int entities(int d) {
      return entities.get(d);
    }

    public int shared(int d) {
      return shared.get(d);
    }

    public int cells() {
      return entities(entities.size() - 1);
    }
  }
}
