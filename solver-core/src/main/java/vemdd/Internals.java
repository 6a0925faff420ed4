package vemdd;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.driver.AdaptiveMesh;
import vemdd.internal.expression.Spelling;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.io.write.CsvWriter;
import vemdd.internal.io.write.MeshOff;
import vemdd.internal.io.write.ResultFiles;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.io.write.mtx.SystemExport;
import vemdd.internal.io.write.vtk.MeshVtu;
import vemdd.internal.io.write.vtk.PvdWriter;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.inner.RegionSize;
import vemdd.internal.mesh.polygon.MeshQuality;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.SolidQuality;
import vemdd.internal.parallel.Costs;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.evaluate.MeshGrids;
import vemdd.internal.vem.form.Integral;

/**
 * What vemdd's own program needs of the library beyond its API: more of the public classes, and the
 * library's way with files and misspelt names. It may change in any release.
 */
@Internal
public final class Internals {
  private Internals() {}

  /** Tells whether {@link Mesh#parse} takes the text for a generator rather than a file. */
  public static boolean namesGenerator(String text) {
    return Mesh.namesGenerator(text);
  }

  /** Builds the whole mesh and its partition in this process. */
  public static Layout layout(Mesh mesh, int threads, int order) {
    return mesh.layout(Team.serial(threads), order);
  }

  /** Builds the whole mesh as a problem would, with its order and its definitions. */
  public static Layout layout(Mesh mesh, int threads, Problem problem) {
    return layout(mesh.withDefinitions(problem), threads, problem.order());
  }

  /** Compiles as {@link Problem#field} does. The refusal of an unknown name gives the origin. */
  public static Field field(Problem problem, String source, String origin) {
    return problem.field(source, origin + ": ");
  }

  /** Returns the problem with notice of a later load or exact solution, for the checks of names. */
  public static Problem expecting(Problem problem, @Nullable String where, Field field) {
    return problem.expecting(where, field);
  }

  /** Measures the cells of a whole mesh of polygons. */
  public static MeshQuality quality(Layout layout, int threads) {
    return MeshQuality.of(polygons(layout), Team.serial(threads));
  }

  /** Measures the cells of a whole mesh of polyhedra. */
  public static SolidQuality solidQuality(Layout layout) {
    return SolidQuality.of((PolyhedronMesh) layout.mesh());
  }

  /** Writes a whole mesh of polygons as an OFF file. */
  public static void writeOff(Path file, Layout layout) {
    MeshOff.write(file, polygons(layout));
  }

  /** Joins the first few items with commas, and counts the rest. */
  public static String list(List<String> items) {
    return Remarks.list(items);
  }

  /** Writes a whole mesh with its regions and its partition as a VTU file. */
  public static void writeVtu(Path file, Layout layout) {
    MeshVtu.write(file, layout.mesh(), layout.part(), layout.arrays());
  }

  private static PolygonMesh polygons(Layout layout) {
    return (PolygonMesh) layout.mesh();
  }

  /** As {@link Solver#setUp}, with a check of the mesh before anything is assembled. */
  public static Solver setUp(
      Mesh mesh,
      Problem problem,
      Settings settings,
      Communicator ranks,
      Consumer<Decomposition.Totals> meshCheck) {
    return Solver.setUp(mesh, problem, settings, ranks, meshCheck);
  }

  /** As {@link Adaptation#run}, for several loads, and with a check of each mesh. */
  public static AdaptiveRun adapt(
      Adaptation adaptation,
      Mesh mesh,
      Problem problem,
      Settings settings,
      Communicator ranks,
      List<Function<Solver, Solution>> loads,
      Consumer<Decomposition.Totals> meshCheck) {
    return adaptation.run(mesh, problem, settings, ranks, loads, meshCheck);
  }

  /** Returns the last solution of one of these loads. */
  public static Solution solution(AdaptiveRun run, int load) {
    return run.solution(load);
  }

  /** Returns the rounds of one of these loads. */
  public static List<Refinement> refinements(AdaptiveRun run, int load) {
    return run.refinements(load);
  }

  /** Refuses a file to which no mesh can be written, before the work. */
  public static void checkMeshFile(Path file) {
    AdaptiveMesh.checkName(file);
    checkWritable(file);
  }

  /** Collective: solves the subdomain matrices and loads in a folder of Matrix Market files. */
  public static SubdomainSolution solveFolder(
      Path folder, int components, Settings settings, Communicator ranks) {
    return SubdomainSolver.read(folder, components, settings, ranks).solve();
  }

  /** Returns a whole mesh for display, with each cell's part in the column "subdomain". */
  public static BySubdomain<Grid> grids(Layout layout) {
    return BySubdomain.alone(
        MeshGrids.cells(layout.mesh()).withCellData(Column.label("subdomain", layout.part())));
  }

  /** Returns the boundary of a whole mesh of polyhedra, as polygons in space. */
  public static BySubdomain<Grid> surface(Layout layout) {
    return grids(layout).map(grid -> grid.selectFaces(MeshGrids.outerSides(layout.mesh())));
  }

  /** Collective: returns the solution for display, with its error if an exact one is given. */
  public static BySubdomain<PieceGrids> shown(Solution solution, Field... exact) {
    return solution.shown(exact);
  }

  /** Returns the problem whose set-up refuses what {@link Solution#integral} would. */
  public static Problem expectingIntegral(Problem problem, @Nullable String where, String of) {
    return problem.expecting(new Integral(where, of));
  }

  /** Returns the sizes of the mesh that was solved on. */
  public static Decomposition.Totals totals(Solution solution) {
    return solution.totals();
  }

  /** Returns what the coarse space is made of. */
  public static Census census(Statistics statistics) {
    return statistics.census();
  }

  /** Returns the time and traffic of each phase. */
  public static Costs costs(Statistics statistics) {
    return statistics.costs();
  }

  /** Refuses a name that {@link Solution#write} would refuse, before the solve. */
  public static void checkResultFile(Path file) {
    ResultFiles.check(file);
  }

  /** Refuses a result file whose format cannot hold a mesh of this size. */
  public static void checkResultSize(Path file, Decomposition.Totals mesh) {
    ResultFiles.checkSize(file, mesh);
  }

  /** Tells whether a file's name is that of a {@link Series}. */
  public static boolean isSeries(Path file) {
    return PvdWriter.isIndex(file);
  }

  /** Returns the file of one frame of a series. */
  public static Path frameOf(Path series, int number) {
    return PvdWriter.frame(series, number);
  }

  /** Collective: returns a run's solution, after the checks that a steady one gets by itself. */
  public static Solution checkedSolution(Stepper stepper) {
    return stepper.checked();
  }

  /** Refuses a folder that {@link Solution#export} would refuse, before the solve. */
  public static void checkExportFolder(Path folder) {
    SystemExport.check(folder);
  }

  /** Refuses a file that cannot be written, and changes nothing. */
  public static void checkWritable(Path file) {
    AtomicFile.checkWritable(file);
  }

  /** Writes a whole file, or nothing. */
  public static void writeFile(Path file, AtomicFile.Content content) {
    AtomicFile.write(file, content);
  }

  /** Writes a whole file of UTF-8 text, or nothing. */
  public static void writeText(Path file, String text) {
    AtomicFile.writeString(file, text);
  }

  /** Returns a file's text in any usual encoding, with every line ended by a line feed alone. */
  public static String readText(Path file) {
    return TextFile.read(file);
  }

  /** Returns text as a field of a CSV file, quoted where it must be. */
  public static String csvField(String text) {
    return CsvWriter.field(text);
  }

  /** Returns the name that a misspelt word most likely stands for, if any is near. */
  public static Optional<String> nearest(String typed, List<String> names) {
    return Spelling.nearest(typed, names);
  }

  /** Returns what each region of a mesh holds. */
  public static List<RegionSize> regionSizes(Layout layout) {
    return RegionSize.of(layout.mesh());
  }
}
