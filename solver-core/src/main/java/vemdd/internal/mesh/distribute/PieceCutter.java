package vemdd.internal.mesh.distribute;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.base.IntList;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceArray;
import vemdd.internal.mesh.PieceBuilder;
import vemdd.internal.mesh.PieceJoins;
import vemdd.internal.mesh.inner.Marks;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.partition.Rims;
import vemdd.internal.parallel.Team;

/** Cuts a partitioned mesh into pieces, on a team's threads. */
final class PieceCutter {
  /** Enough to even out the threads; the pieces of a batch reuse one table of vertices. */
  private static final int BATCHES_PER_THREAD = 16;

  private final CellMesh mesh;
  private final List<MeshArray> arrays;
  private final Partition partition;
  private final Periodicity periodicity;
  private final Rims rims;
  private final Junctions junctions;
  private final RegionIndex regions;
  private final Marks marks;
  private final Piece[] pieces;
  private final double[] measures;
  private final Box[] boxes;

  PieceCutter(CellMesh mesh, List<MeshArray> arrays, Partition partition, Team team) {
    this.arrays = arrays;
    this.mesh = mesh;
    this.partition = partition;
    periodicity = partition.periodicity();
    int count = partition.subdomains().size();
    int[] subdomainOf = Groups.labels(partition.subdomains(), mesh.cellCount());
    rims = new Rims(mesh, subdomainOf, count, team);
    junctions = new Junctions(rims, mesh.vertexCount(), count, periodicity);
    regions = new RegionIndex(mesh);
    long[] outer =
        IntStream.range(0, rims.count()).filter(rims::onBoundary).mapToLong(this::key).toArray();
    Arrays.sort(outer);
    marks = new Marks(mesh, mesh.regions(), key -> Arrays.binarySearch(outer, key) >= 0);
    pieces = new Piece[count];
    measures = new double[count];
    boxes = new Box[count];
    int batches = Math.min(count, BATCHES_PER_THREAD * team.threads());
    team.forEach(batches, batch -> cutEvery(batches, batch));
  }

  List<Piece> pieces() {
    return List.of(pieces);
  }

  Decomposition.Totals totals() {
    Box bounds = boxes[0];
    for (Box box : boxes) {
      bounds = bounds.union(box);
    }
    double measure = Arrays.stream(measures).sum();
    return new Decomposition.Totals(
        mesh.dimension(),
        mesh.cellCount(),
        mesh.vertexCount(),
        measure,
        bounds,
        partition.parts(),
        junctions.bodies());
  }

  /** Returns the rank of each subdomain, whose work is taken to be its number of sides. */
  int[] assignRanks(int ranks) {
    int dimension = mesh.dimension();
    double[] centres = new double[dimension * pieces.length];
    double[] work = new double[pieces.length];
    for (int p = 0; p < work.length; p++) {
      for (int axis = 0; axis < dimension; axis++) {
        centres[dimension * p + axis] = boxes[p].min(axis) + boxes[p].extent(axis) / 2;
      }
      work[p] = pieces[p].mesh().sideCount();
    }
    return RankGroups.assign(centres, work, ranks);
  }

  private long key(int rim) {
    return mesh.facetKey(rims.cell(rim), rims.side(rim));
  }

  private void cutEvery(int stride, int first) {
    KeyNumbering workspace = new KeyNumbering(0);
    for (int p = first; p < pieces.length; p += stride) {
      pieces[p] = new Cutting(p, workspace).finish();
      measures[p] = pieces[p].mesh().measure();
      boxes[p] = pieces[p].mesh().bounds();
    }
  }

  /** One piece in the making. */
  private final class Cutting {
    private final int number;
    private final int[] cells;
    private final CellMesh local;

    /** The local vertex for each lowest copy. */
    private final KeyNumbering localVertices;

    private final int[] globalVertices;
    private final PieceBuilder builder = new PieceBuilder(mesh.dimension());

    /** The rim side of each facet of the piece's boundary. */
    private final IntList boundary = new IntList();

    /** The entities on the piece's rim, for each dimension below the facets'. */
    private final BitSet[] onRim = new BitSet[mesh.dimension() - 1];

    /** In 3D, the local edge on the rim between each {@link Pair} of lowest copies. */
    private final Map<Long, Integer> rimEdges = new HashMap<>();

    Cutting(int number, KeyNumbering workspace) {
      this.number = number;
      cells = partition.subdomains().get(number);
      local = mesh.extract(cells, workspace);
      localVertices = workspace;
      globalVertices = workspace.keys();
      if (!periodicity.isEmpty()) {
        workspace.reset(globalVertices.length);
        Arrays.stream(globalVertices).map(periodicity::first).forEach(workspace::add);
      }
      Arrays.setAll(onRim, d -> new BitSet(local.entityRange(d)));
    }

    Piece finish() {
      int cell = 0;
      for (int rim = rims.start(number); rim < rims.start(number + 1); rim++) {
        while (cells[cell] != rims.cell(rim)) {
          cell++;
        }
        addRimSide(rim, cell);
      }
      if (onRim.length > 1) {
        onRim[1].stream().forEach(this::meetAtEdge);
      }
      onRim[0].stream().forEach(this::meetAtVertex);
      int part = partition.partOfSubdomain()[number];
      int label = partition.labels()[part];
      long[] facets = Arrays.stream(boundary.toArray()).mapToLong(rim -> key(rim)).toArray();
      return builder
          .build(
              new Piece.Identity(
                  number, part, label, junctions.body(number), globalVertices, cells),
              local,
              regions.members(cells, facets),
              marks.within(cells, local))
          .with(joins())
          .with(arrays.stream().map(this::share).toList());
    }

    private PieceArray share(MeshArray array) {
      IntStream sides = Arrays.stream(boundary.toArray());
      if (array.onCells()) {
        return PieceArray.of(array, cells, sides.map(rims::cell).toArray());
      }
      IntStream corners =
          sides.flatMap(rim -> IntStream.range(0, rims.size(rim)).map(i -> rims.vertex(rim, i)));
      return PieceArray.of(array, globalVertices, corners.toArray());
    }

    private PieceJoins joins() {
      return periodicity.ofPiece(globalVertices, Arrays.stream(boundary.toArray()).map(rims::side));
    }

    private void addRimSide(int rim, int cell) {
      int side = local.sideStart()[cell] + rims.side(rim) - mesh.sideStart()[cells[cell]];
      for (int d = 0; d < onRim.length; d++) {
        for (int entity : local.sideEntities(d, cell, side)) {
          onRim[d].set(entity);
        }
      }
      if (rims.onBoundary(rim)) {
        builder.addOwnFacet(local, cell, side);
        boundary.add(rim);
        if (periodicity.twin(rims.side(rim)) != CellMesh.NONE) {
          int twin = periodicTwin(rim);
          builder.share(mesh.dimension() - 1, side, Math.min(rim, twin), rims.group(twin));
        }
      } else {
        // A facet's id is the lower of its two rim sides.
        int neighbour = rims.across(rim);
        builder.share(mesh.dimension() - 1, side, number < neighbour ? rim : twin(rim), neighbour);
      }
    }

    /** Returns the neighbour's rim side of the same facet. */
    private int twin(int rim) {
      long key = key(rim);
      int corner = junctions.first(rims.vertex(rim, 0));
      while (rims.across(junctions.rim(corner)) != number || key(junctions.rim(corner)) != key) {
        corner = junctions.next(corner);
      }
      return junctions.rim(corner);
    }

    private int periodicTwin(int rim) {
      int corner = junctions.first(rims.vertex(rim, 0));
      while (rims.side(junctions.rim(corner)) != periodicity.twin(rims.side(rim))) {
        corner = junctions.next(corner);
      }
      return junctions.rim(corner);
    }

    /**
     * Notes the other holders of an edge in 3D. Its id is 2 c + (0 if it follows c, else 1), for
     * the first corner c beside it at its lower global vertex.
     */
    private void meetAtEdge(int edge) {
      int[] ends = local.entityVertices(1, edge);
      int a = globalVertices[ends[0]];
      int b = globalVertices[ends[1]];
      rimEdges.put(edgeKey(a, b), edge);
      int low = periodicity.first(a) < periodicity.first(b) ? a : b;
      int high = low == a ? b : a;
      long id = -1;
      for (int c = junctions.first(low); c != Junctions.END; c = junctions.next(c)) {
        int at = junctions.vertex(c);
        boolean follows = periodicity.isSameEdge(mesh, low, high, at, junctions.beside(c, 1));
        if (follows || periodicity.isSameEdge(mesh, low, high, at, junctions.beside(c, -1))) {
          id = id >= 0 ? id : 2L * c + (follows ? 0 : 1);
          int holder = rims.group(junctions.rim(c));
          if (holder != number) {
            builder.share(1, edge, id, holder);
          }
        }
      }
    }

    private long edgeKey(int a, int b) {
      return Pair.unordered(periodicity.first(a), periodicity.first(b));
    }

    /** Notes the other holders of a local vertex, and their boundary facets there. */
    private void meetAtVertex(int vertex) {
      int global = globalVertices[vertex];
      for (int c = junctions.first(global); c != Junctions.END; c = junctions.next(c)) {
        int rim = junctions.rim(c);
        if (rims.group(rim) != number) {
          builder.share(0, vertex, periodicity.first(global), rims.group(rim));
          if (rims.onBoundary(rim)) {
            addForeignFacet(rim, vertex);
          }
        }
      }
    }

    /** A facet is met at each of its vertices in the piece, and taken at the first of them. */
    private void addForeignFacet(int rim, int metAt) {
      int size = rims.size(rim);
      int[] corners = new int[size];
      Arrays.setAll(corners, i -> rims.vertex(rim, i));
      int[][] entities = new int[onRim.length][size];
      Arrays.setAll(entities[0], i -> localVertices.find(periodicity.first(corners[i])));
      int first = 0;
      while (entities[0][first] == KeyNumbering.ABSENT) {
        first++;
      }
      if (entities[0][first] != metAt) {
        return;
      }
      if (periodicity.twin(rims.side(rim)) != CellMesh.NONE) {
        int[] held = entities[0];
        Arrays.setAll(
            held, i -> held[i] >= 0 && globalVertices[held[i]] == corners[i] ? held[i] : -1);
      }
      for (int i = 0; entities.length > 1 && i < size; i++) {
        int j = (i + 1) % size;
        int tail = entities[0][i];
        int head = entities[0][j];
        boolean here =
            tail >= 0
                && head >= 0
                && periodicity.isSameEdge(
                    mesh, globalVertices[tail], globalVertices[head], corners[i], corners[j]);
        entities[1][i] = here ? rimEdges.getOrDefault(edgeKey(corners[i], corners[j]), -1) : -1;
      }
      builder.addFacet(mesh.coordinates(corners), entities);
      boundary.add(rim);
    }
  }
}
