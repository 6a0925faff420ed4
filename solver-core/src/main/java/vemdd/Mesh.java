package vemdd;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.driver.AdaptiveMesh;
import vemdd.internal.driver.MeshRecipe;
import vemdd.internal.driver.MeshRecipe.CellSource;
import vemdd.internal.driver.MeshRecipe.Division;
import vemdd.internal.io.read.MeshFiles;
import vemdd.internal.io.read.PartitionFile;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.Stretch;
import vemdd.internal.mesh.partition.GivenPartition;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.mesh.polygon.generate.Voronoi;
import vemdd.internal.mesh.polygon.repair.MeshRepair;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.polyhedron.generate.Boxes;
import vemdd.internal.mesh.polyhedron.generate.SolidVoronoi;
import vemdd.internal.mesh.polyhedron.repair.RawPolyhedra;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;

/**
 * An immutable description of a mesh of polygons or polyhedra, and its subdomains. Nothing is
 * generated or read until a solver is set up, and then on rank 0 only; a bad file is refused at
 * that point, with an {@link InputException}. A size that is not positive, or too large, is refused
 * at once.
 *
 * <p>Unless told otherwise, a mesh of several tiles has one subdomain a tile, and any other mesh is
 * partitioned automatically. Generated and tiled meshes fill the unit square or cube, unless they
 * are {@link #sized}. They name its sides {@code left} and {@code right} (x), {@code bottom} and
 * {@code top} (the last axis), and in 3D {@code front} and {@code back} (y).
 */
public final class Mesh {
  private static final Pattern GENERATOR =
      Pattern.compile("([A-Za-z]{3,}(?:[23][dD])?):([^/\\\\]*)");
  private static final Pattern SIZES = Pattern.compile("[0-9]{1,9}([xX][0-9]{1,9}){0,2}");

  private final MeshRecipe recipe;

  private Mesh(MeshRecipe recipe) {
    this.recipe = recipe;
  }

  private static Mesh generated(
      String name, int dimension, long cells, Function<Team, CellMesh> generator) {
    Limits.requireHeld(name, cells, dimension);
    return from(
        new CellSource(
            name, cells, true, null, (joining, team) -> InputMesh.plain(generator.apply(team))));
  }

  private static Mesh given(int cells, MeshRecipe.Builder builder) {
    return from(new CellSource("the mesh", cells, false, null, builder));
  }

  private static Mesh from(CellSource source) {
    return new Mesh(new MeshRecipe(source));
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
    return from(
        new CellSource(
            file.toString(),
            0,
            false,
            file,
            (joining, team) -> MeshFiles.read(file, joining, team).input()));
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
    return given(cells.length, (joining, team) -> MeshRepair.run(raw, joining, team).input());
  }

  /**
   * Returns a copy of the caller's polyhedra, as {@link #of} does for polygons.
   *
   * @param xyz x, y and z of each vertex in turn
   * @param cells the vertices of each face of each cell, from 0, in either direction around it
   */
  public static Mesh ofPolyhedra(double[] xyz, int[][][] cells) {
    RawPolyhedra raw = RawPolyhedra.of(xyz, cells);
    return given(cells.length, (joining, team) -> raw.repair(joining, team).input());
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
    return new Mesh(recipe.withTiles(counts));
  }

  /**
   * Returns this generated or tiled mesh, stretched to fill [0, lx] × [0, ly]. That is the size of
   * all tiles together.
   */
  public Mesh sized(double lx, double ly) {
    return new Mesh(recipe.withStretch(new Stretch(lx, ly)));
  }

  /** Returns this 3D mesh stretched to fill a box, as {@link #sized(double, double)}. */
  public Mesh sized(double lx, double ly, double lz) {
    return new Mesh(recipe.withStretch(new Stretch(lx, ly, lz)));
  }

  /**
   * Returns this mesh without the cells that a name, a tag or a condition selects. The facets laid
   * bare are boundary like any other, and are named {@code inactive}. Data and a given partition
   * still have a value for every cell. Calls add up.
   */
  public Mesh withInactive(String where) {
    return new Mesh(recipe.withInactive(where));
  }

  /**
   * Returns this mesh with an array that every {@code where} and {@link Problem#field} can name, as
   * they can those of the mesh's file. It replaces any other of that name.
   *
   * @param values a number for each cell or else each vertex, in the order of the mesh's input, and
   *     finite but on inactive cells. On a tiled mesh they are for one tile or for the whole
   */
  public Mesh withData(String name, double[] values) {
    return new Mesh(recipe.withData(recipe.data().with(name, values)));
  }

  /**
   * Returns this mesh with an array from a text, CSV or .npy file, as {@link #withData(String,
   * double[])}. Only rank 0 opens it.
   */
  public Mesh withData(String name, Path file) {
    return new Mesh(recipe.withData(recipe.data().with(name, file)));
  }

  /**
   * Returns this mesh with two parts of its boundary joined, so that the solution is periodic. Each
   * is a name, a tag or a condition, and one must be a translated copy of the other. Calls add up.
   * This counts as a boundary condition: what has none is insulated.
   */
  public Mesh periodic(String side, String opposite) {
    return new Mesh(recipe.withPeriod(side, opposite));
  }

  /** Returns this mesh with the sides joined that its Gmsh file pairs in {@code $Periodic}. */
  public Mesh periodicAsInFile() {
    return new Mesh(recipe.withPeriodsOfFile());
  }

  /** Returns this mesh with coincident vertices merged, instead of being kept apart as a crack. */
  public Mesh welded() {
    return new Mesh(recipe.withJoining(new Joining(true, recipe.joining().gap())));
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
    Joining closing = new Joining(recipe.joining().weld(), OptionalDouble.of(distance));
    return new Mesh(recipe.withJoining(closing));
  }

  /**
   * Returns this mesh with every cell split {@code times} times, each of which halves its width. In
   * 3D the cells must be tetrahedra, prisms or hexahedra. Data, inactive cells and a given
   * partition refer to the cells before the split. Calls add up.
   */
  public Mesh refined(int times) {
    return new Mesh(recipe.withSplits(times));
  }

  /** Returns this mesh in {@code count} subdomains, or one a cell if it has fewer cells. */
  public Mesh partitioned(int count) {
    requirePositive(count + " subdomains", count);
    return dividedBy(new MeshRecipe.Count(count));
  }

  /** Returns this mesh in subdomains whose size is chosen for speed, from the order. */
  public Mesh partitionedAutomatically() {
    return dividedBy(MeshRecipe.AUTOMATIC);
  }

  /**
   * Returns this mesh with the subdomains in a file of one number a cell, as METIS writes it. Only
   * rank 0 opens it.
   */
  public Mesh partitionedBy(Path file) {
    return dividedBy(
        (domain, order, team) ->
            GivenPartition.of(domain, PartitionFile.read(file, domain.inputCells()), order, team));
  }

  /**
   * Returns this mesh with a non-negative subdomain number for each cell. Subdomains need not be
   * connected, and numbers may be left out.
   */
  public Mesh partitionedBy(int[] subdomainOfCell) {
    int[] numbers = subdomainOfCell.clone();
    return dividedBy((domain, order, team) -> GivenPartition.of(domain, numbers, order, team));
  }

  /** Returns this mesh with conditions that may use the names that a problem defines. */
  Mesh withDefinitions(Problem problem) {
    return new Mesh(recipe.withDefinitions(problem.model()));
  }

  /** Collective: builds the mesh, and returns this rank's pieces of it. */
  Decomposition decompose(Team team, int order) {
    return recipe.decompose(team, order);
  }

  /** Builds the mesh on rank 0, to be refined. */
  AdaptiveMesh adaptive(Team team, int order) {
    return new AdaptiveMesh(recipe, team, order);
  }

  /** Builds the whole mesh and its subdomains in this process. */
  Layout layout(Team team, int order) {
    return recipe.layout(team, order);
  }

  /** Returns the generator or file, and the tiles if there are several. */
  @Override
  public String toString() {
    return recipe.toString();
  }

  private Mesh dividedBy(Division division) {
    return new Mesh(recipe.withDivision(division));
  }

  private static void requirePositive(String what, int smallest) {
    if (smallest < 1) {
      throw new InputException("cannot make " + what + "; every count must be at least 1");
    }
  }
}
