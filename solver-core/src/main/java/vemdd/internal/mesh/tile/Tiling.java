package vemdd.internal.mesh.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceBuilder;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Stretch;
import vemdd.internal.mesh.Walls;
import vemdd.internal.mesh.Walls.OnWall;
import vemdd.internal.mesh.inner.Marks;
import vemdd.internal.mesh.tile.TileForm.RimEntity;

/**
 * Copies of a tile that fill the unit square or cube, each built on demand from the tile alone.
 * They are mirrored as {@link TileGrid} says, so that neighbours share their vertices. The regions
 * are the walls and then the tile's. All methods are thread-safe.
 */
public final class Tiling {
  private final CellMesh tile;
  private final int dimension;
  private final TileGrid grid;
  private final Stretch stretch;
  private final byte[] wallsOfVertices;
  private final TileNumbering numbering;
  private final List<TileForm> forms;

  /** A bound on the keys of the rim's entities. */
  private final long keys;

  /** For each dimension and set of walls, the entities that lie on exactly those. */
  private final int[][] onWalls;

  /** Repeats a tile that {@link TileShape#fit} has prepared, some times along each axis. */
  public Tiling(CellMesh tile, int... counts) {
    this(tile, Stretch.NONE, counts);
  }

  /** Repeats a tile, and stretches the whole. */
  public Tiling(CellMesh tile, Stretch stretch, int... counts) {
    this.stretch = stretch;
    Limits.requireTiled(counts, tile.cellCount());
    this.tile = tile;
    dimension = tile.dimension();
    grid = new TileGrid(counts);
    wallsOfVertices = Walls.ofVertices(tile);
    numbering = new TileNumbering(grid, wallsOfVertices);
    Limits.require("the tiled mesh", numbering.count(), Integer.MAX_VALUE, "vertices");
    forms = TileForm.both(tile);
    keys = forms.get(0).rim().stream().mapToLong(List::size).sum();
    onWalls = new int[dimension][1 << (2 * dimension)];
    for (int d = 0; d < dimension; d++) {
      for (RimEntity entity : forms.get(0).rim().get(d)) {
        onWalls[d][entity.walls()]++;
      }
    }
  }

  /** Returns a copy's place in the grid, along each axis. */
  public int[] position(int number) {
    return grid.position(number);
  }

  /** Returns the figures of the whole mesh, which has one part for each copy. */
  public Decomposition.Totals totals() {
    int cells = grid.count() * tile.cellCount();
    double[] corners = new double[2 * dimension];
    Arrays.fill(corners, dimension, 2 * dimension, 1);
    Box bounds = Box.around(dimension, stretch.of(corners));
    return new Decomposition.Totals(
        dimension,
        cells,
        (int) numbering.count(),
        tile.measure() * stretch.measure(),
        bounds,
        grid.count(),
        1);
  }

  /** Returns the regions of the whole mesh, without members. */
  public List<Region> regions() {
    List<Region> regions = new ArrayList<>(Walls.regions(dimension));
    tile.regions().forEach(region -> regions.add(region.withMembers(new int[0])));
    return List.copyOf(regions);
  }

  /** Returns the sizes of a copy, without building it. */
  public Piece.Size size(int number) {
    int inner = grid.innerWalls(position(number));
    List<Integer> shared = new ArrayList<>();
    for (int[] counts : onWalls) {
      shared.add(
          IntStream.range(0, counts.length).map(m -> (m & inner) == 0 ? 0 : counts[m]).sum());
    }
    int around = 1;
    for (int axis = 0; axis < dimension; axis++) {
      around *= 1 + Integer.bitCount(inner & (3 << (2 * axis)));
    }
    return Piece.Size.of(tile, forms.get(0).sides().size(), shared, around - 1);
  }

  public Piece piece(int number) {
    return new TileCopy(number).build();
  }

  /** Returns all the copies as one mesh, with the numbers that the pieces have. */
  public CellMesh whole() {
    int copies = grid.count();
    int last = tile.topology().size() - 1;
    int corners = tile.topology().get(last).length;
    Limits.requireHeld("the tiled mesh", (long) copies * tile.cellCount(), dimension);
    Limits.requireCorners("the tiled mesh", (long) copies * corners);
    double[] coordinates = new double[dimension * (int) numbering.count()];
    int[] vertices = new int[copies * corners];
    for (int number = 0; number < copies; number++) {
      int[] at = position(number);
      int[] global = numbering.numbers(at);
      double[] placed = grid.place(at, tile.coordinates());
      for (int v = 0; v < global.length; v++) {
        System.arraycopy(placed, dimension * v, coordinates, dimension * global[v], dimension);
      }
      int[] local = forms.get(TileGrid.parity(at)).mesh().topology().get(last);
      for (int i = 0; i < corners; i++) {
        vertices[number * corners + i] = global[local[i]];
      }
    }
    List<int[]> topology = new ArrayList<>();
    for (int[] start : tile.topology().subList(0, last)) {
      int lists = start.length - 1;
      topology.add(repeated(start, lists, start[lists], copies * lists + 1));
    }
    topology.add(vertices);
    List<Region> regions = tile.regions().stream().map(this::inAllCopies).toList();
    return tile.another(
        stretch.of(coordinates),
        topology,
        Walls.named(tile.another(coordinates, topology, regions)));
  }

  private Region inAllCopies(Region region) {
    int[] own = region.members();
    int d = region.kind().dimension(dimension);
    if (d >= 2) {
      int shift = d == dimension ? tile.cellCount() : tile.sideCount();
      return region.withMembers(repeated(own, own.length, shift, grid.count() * own.length));
    }
    // Copies share the points and edges on their walls.
    Set<List<Integer>> members = new LinkedHashSet<>();
    for (int number = 0; number < grid.count(); number++) {
      int[] global = numbering.numbers(position(number));
      for (int i = 0; i < own.length; i += d + 1) {
        members.add(Arrays.stream(own, i, i + d + 1).mapToObj(v -> global[v]).toList());
      }
    }
    return region.withMembers(members.stream().flatMap(List::stream).mapToInt(v -> v).toArray());
  }

  /** Repeats the first values of an array, shifted further each time. */
  private static int[] repeated(int[] values, int period, int shift, int length) {
    int[] all = new int[length];
    Arrays.setAll(all, i -> i / period * shift + values[i % period]);
    return all;
  }

  /** Returns the whole mesh with one part a copy. */
  public Layout layout() {
    CellMesh mesh = whole();
    int[] part = new int[mesh.cellCount()];
    Arrays.setAll(part, cell -> cell / tile.cellCount());
    return new Layout(mesh, part, grid.count());
  }

  /** One piece in the making. */
  private final class TileCopy {
    private final int number;
    private final int[] at;
    private final int inner;
    private final int[] vertices;
    private final TileForm form;
    private final CellMesh mesh;
    private final PieceBuilder builder = new PieceBuilder(dimension);

    /** The boundary facets on each wall of the whole. */
    private final IntList[] named = new IntList[2 * dimension];

    TileCopy(int number) {
      this.number = number;
      at = position(number);
      inner = grid.innerWalls(at);
      vertices = numbering.numbers(at);
      form = forms.get(TileGrid.parity(at));
      mesh =
          tile.another(
              stretch.of(grid.place(at, tile.coordinates())), form.mesh().topology(), List.of());
      Arrays.setAll(named, wall -> new IntList());
    }

    Piece build() {
      share();
      List<OnWall> own =
          form.sides().stream().filter(on -> (inner & (1 << on.wall())) == 0).toList();
      for (OnWall on : own) {
        name(on);
        builder.addOwnFacet(mesh, on.cell(), on.side());
      }
      own.forEach(this::addMirrorImages);
      int[][] members = new int[named.length + tile.regions().size()][];
      Arrays.setAll(
          members,
          r ->
              r < named.length
                  ? named[r].toArray()
                  : cellsOf(tile.regions().get(r - named.length)));
      int[] cells = new int[tile.cellCount()];
      Arrays.setAll(cells, cell -> number * cells.length + cell);
      return builder.build(
          new Piece.Identity(number, number, number, 0, vertices, cells), mesh, members, marks());
    }

    private int[] cellsOf(Region region) {
      return region.kind() == Region.Kind.CELLS ? region.members() : new int[0];
    }

    private List<Mark> marks() {
      return new Marks(mesh, tile.regions(), key -> false)
          .all().stream()
              .filter(this::isFirstHolder)
              .map(m -> new Mark(named.length + m.region(), m.cell(), m.entity(), m.sign()))
              .toList();
    }

    private boolean isFirstHolder(Mark mark) {
      Region.Kind kind = tile.regions().get(mark.region()).kind();
      if (kind == Region.Kind.FACETS) {
        return true;
      }
      int[] ends = mesh.entityVertices(kind.dimension(dimension), mark.entity());
      int walls = Walls.common(wallsOfVertices, ends) & inner;
      return walls == 0 || number < holders(walls)[0];
    }

    private void share() {
      int[][] holdersOn = new int[1 << (2 * dimension)][];
      for (int d = 0; d < dimension; d++) {
        for (RimEntity entity : form.rim().get(d)) {
          int walls = entity.walls() & inner;
          if (walls != 0) {
            holdersOn[walls] = holdersOn[walls] == null ? holders(walls) : holdersOn[walls];
            long id = id(d, entity, Math.min(number, holdersOn[walls][0]));
            for (int holder : holdersOn[walls]) {
              builder.share(d, entity.number(), id, holder);
            }
          }
        }
      }
    }

    /** Returns the other copies that hold what lies on some inner walls, ascending. */
    private int[] holders(int walls) {
      int[] holders = new int[(1 << Integer.bitCount(walls)) - 1];
      for (int some = walls, i = 0; some != 0; some = (some - 1) & walls) {
        holders[i++] = grid.beyond(at, some);
      }
      Arrays.sort(holders);
      return holders;
    }

    private long id(int d, RimEntity entity, int firstHolder) {
      if (d == 0) {
        return vertices[entity.number()];
      }
      if (dimension == 3) {
        return firstHolder * keys + entity.key();
      }
      // An edge on a grid line is known by its lower end and the line's direction.
      int axis = Integer.numberOfTrailingZeros(entity.walls()) / 2;
      int[] ends = mesh.entityVertices(1, entity.number());
      double[] xy = mesh.coordinates(ends);
      return 2L * vertices[ends[xy[1 - axis] < xy[3 - axis] ? 0 : 1]] + axis;
    }

    /** Enters the next boundary facet in the region of the wall that a side faces. */
    private void name(OnWall on) {
      int axis = on.wall() / 2;
      named[2 * axis + TileGrid.plane(at, on.wall()) - at[axis]].add(builder.facetCount());
    }

    /** Adds the neighbours' boundary facets that mirror an own one and touch it. */
    private void addMirrorImages(OnWall on) {
      int[] corners = form.mesh().sideEntities(0, on.cell(), on.side());
      long added = 0;
      for (int corner : corners) {
        int walls = wallsOfVertices[corner] & inner;
        for (int some = walls; some != 0; some = (some - 1) & walls) {
          if ((added & (1L << some)) == 0) {
            added |= 1L << some;
            addMirrorImage(on, corners, some);
          }
        }
      }
    }

    private void addMirrorImage(OnWall on, int[] corners, int walls) {
      int n = corners.length;
      boolean reversed = Integer.bitCount(walls) % 2 == 1;
      int[] loop = new int[n];
      Arrays.setAll(loop, i -> corners[reversed ? n - 1 - i : i]);
      int[][] held = new int[dimension - 1][n];
      Arrays.setAll(held[0], i -> (wallsOfVertices[loop[i]] & walls) == walls ? loop[i] : -1);
      if (dimension == 3) {
        int[] edges = form.mesh().sideEntities(1, on.cell(), on.side());
        for (int i = 0; i < n; i++) {
          boolean both = held[0][i] >= 0 && held[0][(i + 1) % n] >= 0;
          held[1][i] = both ? edges[reversed ? (2 * n - 2 - i) % n : i] : -1;
        }
      }
      name(on);
      double[] placed = grid.place(position(grid.beyond(at, walls)), tile.coordinates(loop));
      builder.addFacet(stretch.of(placed), held);
    }
  }
}
