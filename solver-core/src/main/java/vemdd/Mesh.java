package vemdd;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vemdd.internal.io.read.MeshFiles;
import vemdd.internal.io.read.PartitionFile;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.distribute.CutDecomposition;
import vemdd.internal.mesh.distribute.TiledDecomposition;
import vemdd.internal.mesh.partition.GivenPartition;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.partition.Partitioner;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.mesh.polygon.generate.Voronoi;
import vemdd.internal.mesh.polygon.repair.MeshRepair;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.WarpedFaces;
import vemdd.internal.mesh.polyhedron.generate.Boxes;
import vemdd.internal.mesh.polyhedron.generate.SolidVoronoi;
import vemdd.internal.mesh.polyhedron.repair.RawPolyhedra;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.tile.TileShape;
import vemdd.internal.mesh.tile.Tiling;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * An immutable description of a mesh of polygons or polyhedra, and its subdomains. Nothing is
 * generated or read until a solver is set up, and then on rank 0 only; a bad file is refused at
 * that point, with an {@link InputException}. A size that is not positive, or too large, is refused
 * at once.
 *
 * <p>Unless told otherwise, a mesh of several tiles has one subdomain a tile, and any other mesh is
 * partitioned automatically. Generated and tiled meshes fill the unit square or cube. They name its
 * sides {@code left} and {@code right} (x), {@code bottom} and {@code top} (the last axis), and in
 * 3D {@code front} and {@code back} (y).
 */
public final class Mesh {
  private static final Pattern GENERATOR =
      Pattern.compile("([A-Za-z]{3,}(?:[23][dD])?):([^/\\\\]*)");
  private static final Pattern SIZES = Pattern.compile("[0-9]{1,9}([xX][0-9]{1,9}){0,2}");

  private final CellSource source;
  private final int[] tiles;
  private final Joining joining;
  private final @Nullable Division division;

  /** Where the cells come from, and how many there are, or 0 if only building them tells. */
  private record CellSource(String name, long cells, Builder builder) {}

  private interface Builder {
    InputMesh build(Joining joining, Team team);
  }

  private interface Division {
    Partition divide(CellMesh mesh, int order, Team team);
  }

  private Mesh(CellSource source, int[] tiles, Joining joining, @Nullable Division division) {
    this.source = source;
    this.tiles = tiles;
    this.joining = joining;
    this.division = division;
  }

  private static Mesh generated(
      String name, int dimension, long cells, Function<Team, CellMesh> generator) {
    Limits.requireHeld(name, cells, dimension);
    return from(name, cells, (joining, team) -> InputMesh.plain(generator.apply(team)));
  }

  private static Mesh from(String name, long cells, Builder builder) {
    return new Mesh(new CellSource(name, cells, builder), new int[0], Joining.DEFAULT, null);
  }

  /**
   * Returns a honeycomb clipped to the unit square, {@code nx} hexagons wide and {@code ny} rows
   * high. The sides cut cells in half, so there are a few more than nx ny.
   */
  public static Mesh hex(int nx, int ny) {
    String name = "hex:" + nx + "x" + ny;
    requirePositive(name, Math.min(nx, ny));
    return generated(name, 2, Lattices.hexCells(nx, ny), team -> Lattices.hex(nx, ny));
  }

  /** Returns the unit square in {@code nx} by {@code ny} rectangles. */
  public static Mesh quad(int nx, int ny) {
    String name = "quad:" + nx + "x" + ny;
    requirePositive(name, Math.min(nx, ny));
    return generated(name, 2, (long) nx * ny, team -> Lattices.quad(nx, ny));
  }

  /** Returns the Voronoi cells of random points in the unit square, after 30 Lloyd steps. */
  public static Mesh voronoi(int cells, long seed) {
    String name = "voronoi:" + cells;
    requirePositive(name, cells);
    return generated(name, 2, cells, team -> Voronoi.generate(cells, seed, team));
  }

  /** Returns the unit cube in {@code nx} by {@code ny} by {@code nz} boxes. */
  public static Mesh cube(int nx, int ny, int nz) {
    String name = "cube:" + Limits.text(nx, ny, nz);
    requirePositive(name, Math.min(nx, Math.min(ny, nz)));
    return generated(name, 3, Limits.product(nx, ny, nz), team -> Boxes.generate(nx, ny, nz));
  }

  /**
   * Returns truncated octahedra, {@code n} along a side, clipped to the unit cube. Their centres
   * are the corners and the centres of n³ equal cubes, so there are (n + 1)³ + n³ cells.
   */
  public static Mesh octa(int n) {
    String name = "octa:" + n;
    requirePositive(name, n);
    return generated(name, 3, SolidVoronoi.octaCells(n), team -> SolidVoronoi.octa(n, team));
  }

  /** Returns the Voronoi cells of random points in the unit cube, after 10 Lloyd steps. */
  public static Mesh voronoi3d(int cells, long seed) {
    String name = "voronoi3d:" + cells;
    requirePositive(name, cells);
    return generated(name, 3, cells, team -> SolidVoronoi.relaxed(cells, seed, team));
  }

  /**
   * Returns the mesh in a file, which will be checked and repaired. Only rank 0 opens it. The
   * formats are OFF, OBJ, FVCA (typ1, typ2), Gmsh, VTK (legacy, VTU, VTP), MAT, FVCA6, REGN_FACE,
   * TetGen, Neper and OVM, and the folders of OpenFOAM and PolyDiM. The file's physical groups or
   * materials become the regions that a {@link Problem} can name.
   */
  public static Mesh read(Path file) {
    return from(file.toString(), 0, (joining, team) -> MeshFiles.read(file, joining, team).input());
  }

  /**
   * Returns a copy of the caller's mesh, which will be checked and repaired like a file's. It has
   * no regions: a {@link Problem} selects its cells and edges by conditions.
   *
   * @param xy x and y of each vertex in turn
   * @param cells the vertices of each cell, from 0, in either direction around it
   */
  public static Mesh of(double[] xy, int[][] cells) {
    if (xy.length % 2 != 0) {
      throw new InputException("the mesh has " + xy.length + " coordinates; give two a vertex");
    }
    int[] start = new int[cells.length + 1];
    for (int cell = 0; cell < cells.length; cell++) {
      start[cell + 1] = Math.addExact(start[cell], cells[cell].length);
    }
    int[] vertices = new int[start[cells.length]];
    for (int cell = 0; cell < cells.length; cell++) {
      System.arraycopy(cells[cell], 0, vertices, start[cell], cells[cell].length);
    }
    Limits.requireHeld("the mesh", cells.length, 2);
    RawMesh raw = RawMesh.of(xy.clone(), start, vertices);
    return from(
        "the mesh", cells.length, (joining, team) -> MeshRepair.run(raw, joining, team).input());
  }

  /**
   * Returns a copy of the caller's polyhedra, as {@link #of} does for polygons.
   *
   * @param xyz x, y and z of each vertex in turn
   * @param cells the vertices of each face of each cell, from 0, in either direction around it
   */
  public static Mesh ofPolyhedra(double[] xyz, int[][][] cells) {
    RawPolyhedra raw = RawPolyhedra.of(xyz, cells);
    return from("the mesh", cells.length, (joining, team) -> raw.repair(joining, team).input());
  }

  /**
   * Returns the mesh that a text names: {@code hex:8x10}, {@code quad:16x16}, {@code voronoi:400},
   * {@code cube:8x8x8}, {@code octa:6}, {@code voronoi3d:400}, or else a file.
   *
   * @param seed for the points of a Voronoi mesh
   */
  public static Mesh parse(String text, long seed) {
    Matcher generator = GENERATOR.matcher(text);
    if (!generator.matches()) {
      try {
        return read(Path.of(text));
      } catch (InvalidPathException e) {
        throw new InputException("the mesh '" + text + "' is not a possible file name", e);
      }
    }
    String sizes = generator.group(2);
    int[] n =
        SIZES.matcher(sizes).matches()
            ? Arrays.stream(sizes.split("[xX]")).mapToInt(Integer::parseInt).toArray()
            : new int[0];
    return switch (generator.group(1) + ":" + "N".repeat(n.length)) {
      case "hex:NN" -> hex(n[0], n[1]);
      case "quad:NN" -> quad(n[0], n[1]);
      case "voronoi:N" -> voronoi(n[0], seed);
      case "cube:NNN" -> cube(n[0], n[1], n[2]);
      case "octa:N" -> octa(n[0]);
      case "voronoi3d:N" -> voronoi3d(n[0], seed);
      default ->
          throw new InputException(
              "cannot generate the mesh '"
                  + text
                  + "'; write hex:8x10, quad:16x16, voronoi:400, cube:8x8x8, octa:6 or"
                  + " voronoi3d:400 with sizes of up to 9 digits, or ./NAME for a file");
    };
  }

  /** Tells whether {@link #parse} takes the text for a generator rather than a file. */
  static boolean namesGenerator(String text) {
    return GENERATOR.matcher(text).matches();
  }

  /**
   * Returns {@code nx} by {@code ny} mirrored copies of the generated, read or given mesh, shrunk
   * to fill the unit square. Unless there is only one copy, that mesh must fill the unit square
   * itself. A second call replaces the first, and a partition always applies to the tiled whole.
   */
  public Mesh tiled(int nx, int ny) {
    return repeated(nx, ny);
  }

  /** Returns mirrored copies of a 3D mesh that fill the unit cube, as {@link #tiled(int, int)}. */
  public Mesh tiled(int nx, int ny, int nz) {
    return repeated(nx, ny, nz);
  }

  private Mesh repeated(int... counts) {
    requirePositive(Limits.text(counts) + " tiles", Arrays.stream(counts).min().orElseThrow());
    Limits.requireTiled(counts, source.cells());
    return new Mesh(source, counts, joining, division);
  }

  /** Returns this mesh with coincident vertices merged, instead of being kept apart as a crack. */
  public Mesh welded() {
    return new Mesh(source, tiles, new Joining(true, joining.gap()), division);
  }

  /**
   * Returns this mesh with its gaps and overlaps closed, and its hanging nodes inserted, up to a
   * distance in the units of its coordinates. This takes the place of the distance that their
   * rounding explains. Any distance but 0 also closes cracks, as {@link #welded} does. One that
   * would destroy cells is refused when the mesh is built. Generated meshes have no gaps.
   */
  public Mesh withGap(double distance) {
    if (!(distance >= 0 && Double.isFinite(distance))) {
      throw new InputException("the gap is " + distance + "; give a finite distance of 0 or more");
    }
    Joining closing = new Joining(joining.weld(), OptionalDouble.of(distance));
    return new Mesh(source, tiles, closing, division);
  }

  /** Returns this mesh in {@code count} subdomains, or one a cell if it has fewer cells. */
  public Mesh partitioned(int count) {
    requirePositive(count + " subdomains", count);
    return dividedBy((mesh, order, team) -> Partitioner.partition(mesh, count, team));
  }

  /** Returns this mesh in subdomains whose size is chosen for speed, from the order. */
  public Mesh partitionedAutomatically() {
    return dividedBy(Partitioner::automatic);
  }

  /**
   * Returns this mesh with the subdomains in a file of one number a cell, as METIS writes it. Only
   * rank 0 opens it.
   */
  public Mesh partitionedBy(Path file) {
    return dividedBy(
        (mesh, order, team) ->
            GivenPartition.of(mesh, PartitionFile.read(file, mesh.cellCount()), order, team));
  }

  /**
   * Returns this mesh with a non-negative subdomain number for each cell. Subdomains need not be
   * connected, and numbers may be left out.
   */
  public Mesh partitionedBy(int[] subdomainOfCell) {
    int[] numbers = subdomainOfCell.clone();
    return dividedBy((mesh, order, team) -> GivenPartition.of(mesh, numbers, order, team));
  }

  /** Collective: builds the mesh, and returns this rank's pieces of it. */
  Decomposition decompose(Team team, int order) {
    if (hasSubdomainPerTile()) {
      return TiledDecomposition.of(
          () -> tile(team, order), Mesh::rebuild, tile -> new Tiling(tile, tiles), team);
    }
    return CutDecomposition.of(
        () -> whole(team, order), mesh -> divide(mesh, order, team), Mesh::rebuild, team);
  }

  /** Builds the whole mesh and its subdomains in this process. */
  Layout layout(Team team, int order) {
    if (hasSubdomainPerTile()) {
      return team.timed(Phase.MESH, () -> new Tiling(tile(team, order), tiles).layout());
    }
    CellMesh mesh = team.timed(Phase.MESH, () -> whole(team, order).mesh());
    return team.timed(Phase.PARTITION, () -> divide(mesh, order, team).layout(mesh));
  }

  /** Returns the generator or file, and the tiles if there are several. */
  @Override
  public String toString() {
    return source.name() + (isTiled() ? " in " + Limits.text(tiles) + " tiles" : "");
  }

  private boolean isTiled() {
    return Limits.product(tiles) > 1;
  }

  private boolean hasSubdomainPerTile() {
    return isTiled() && division == null;
  }

  private CellMesh tile(Team team, int order) {
    CellMesh mesh = source.builder().build(joining, team).mesh();
    if (mesh.dimension() != tiles.length) {
      String form = mesh.dimension() == 2 ? "2D mesh; give NXxNY" : "3D mesh; give NXxNYxNZ";
      throw new InputException(
          source.name() + " is a " + form + " tiles, not " + Limits.text(tiles));
    }
    return forOrder(TileShape.fit(mesh, source.name(), team), order);
  }

  private static CellMesh rebuild(
      int dimension, double[] coordinates, List<int[]> topology, List<Region> regions) {
    return dimension == 2
        ? PolygonMesh.of(dimension, coordinates, topology, regions)
        : PolyhedronMesh.of(dimension, coordinates, topology, regions);
  }

  private InputMesh whole(Team team, int order) {
    if (isTiled()) {
      return InputMesh.plain(new Tiling(tile(team, order), tiles).whole());
    }
    InputMesh input = source.builder().build(joining, team);
    return new InputMesh(forOrder(input.mesh(), order), input.order(), input.arrays());
  }

  private static CellMesh forOrder(CellMesh mesh, int order) {
    return mesh instanceof PolyhedronMesh solid ? WarpedFaces.split(solid, order) : mesh;
  }

  private Partition divide(CellMesh mesh, int order, Team team) {
    return division == null
        ? Partitioner.automatic(mesh, order, team)
        : division.divide(mesh, order, team);
  }

  private Mesh dividedBy(Division other) {
    return new Mesh(source, tiles, joining, other);
  }

  private static void requirePositive(String what, int smallest) {
    if (smallest < 1) {
      throw new InputException("cannot make " + what + "; every count must be at least 1");
    }
  }
}
