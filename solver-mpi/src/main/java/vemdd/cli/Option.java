package vemdd.cli;

import static java.util.Map.entry;
import static vemdd.cli.Syntax.choice;
import static vemdd.cli.Syntax.named;
import static vemdd.cli.Syntax.number;
import static vemdd.cli.Syntax.path;
import static vemdd.cli.Syntax.rule;
import static vemdd.cli.Syntax.text;
import static vemdd.cli.Syntax.whole;
import static vemdd.cli.Syntax.word;

import vemdd.Problem;
import vemdd.Problem.Coefficients;
import vemdd.Problem.Imbalance;
import vemdd.Problem.Space;
import vemdd.Settings.LocalSolver;
import vemdd.Settings.Memory;
import vemdd.Settings.Method;
import vemdd.Settings.Norm;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;

/**
 * Every option of {@code solve}, once: its key in case files and reports, which is also its flag,
 * what it takes, and its help. Defaults are the library's.
 */
enum Option {
  MESH(
      "mesh",
      Group.MESH,
      text("MESH"),
      "hex:8x10, quad:16x16, voronoi:400, cube:8x8x8, octa:6, voronoi3d:400, or a file:"
          + " OFF, OBJ, FVCA5, Gmsh, VTK, VTU or MAT."),
  TILES(
      "tiles",
      Group.MESH,
      text("NXxNY[xNZ]"),
      "Mirrored copies of the mesh that fill the unit square or cube."),
  SIZE(
      "size",
      Group.MESH,
      text("LXxLY[xLZ]"),
      "Stretch a generated or tiled mesh to these lengths."),
  INACTIVE(
      "inactive",
      Group.MESH,
      text("WHERE").repeated(),
      "Remove these cells; what they lay bare is the boundary 'inactive'. Repeatable."),
  PERIODIC(
      "periodic",
      Group.MESH,
      text("A:B|file").repeated(),
      "Join two boundaries that differ by a translation, or those that a Gmsh file"
          + " pairs. Repeatable."),
  WELD("weld", Group.MESH, Syntax.SWITCH, "Merge coincident vertices, instead of keeping a crack."),
  GAP(
      "gap",
      Group.MESH,
      number("D"),
      "Close gaps, and insert hanging nodes, up to this distance. Default: what the rounding of"
          + " the coordinates explains."),
  DATA(
      "data",
      Group.MESH,
      named("NAME=FILE"),
      "An array for expressions: a number for each cell or each vertex, as text, CSV or"
          + " .npy. Repeatable."),
  SUBDOMAINS(
      "subdomains",
      Group.MESH,
      text("COUNT|auto"),
      "Partition the mesh. Default: one subdomain a tile where there are several, else auto."),
  PARTITION(
      "partition", Group.MESH, path("FILE"), "A subdomain number per cell, as METIS writes it."),
  MATRICES(
      "matrices",
      Group.MATRICES,
      path("DIR"),
      "Solve for subdomain matrices in Matrix Market files, instead of a mesh."),
  COMPONENTS(
      "components",
      Group.MATRICES,
      whole("N"),
      "With --matrices, the unknowns of a node, numbered one after the other. Default: 1."),
  SEED("seed", Group.MESH, whole("S"), "For everything random."),
  ORDER(
      "order",
      Group.MESH,
      whole("K"),
      "The polynomial order, 1 to " + Problem.MAX_ORDER + "; in 3D to 5."),

  DEFINE(
      "define",
      Group.PROBLEM,
      named("NAME=EXPR"),
      "A name for a constant or formula, in every EXPR and WHERE. Repeatable."),
  RHS(
      "rhs",
      Group.PROBLEM,
      rule("[WHERE:]EXPR|random"),
      "The source f, zero outside WHERE. Repeat it to solve for several loads."),
  SOURCE(
      "source",
      Group.PROBLEM,
      rule("[WHERE:]EXPR"),
      "Added to f in every load; --rhs then defaults to 0. Repeatable."),
  POINT_SOURCE(
      "point-source",
      Group.PROBLEM,
      rule("X,Y[,Z]:Q|NAME:Q"),
      "The total Q at a point, in every load; --rhs then defaults to 0. Repeatable."),
  RHO("rho", Group.PROBLEM, rule("[WHERE:]EXPR|random"), "The diffusion coefficient. Repeatable."),
  RHO_TENSOR(
      "rho-tensor",
      Group.PROBLEM,
      rule("[WHERE:]XX;XY;YY"),
      "Anisotropic diffusion; in 3D XX;XY;XZ;YY;YZ;ZZ. Repeatable."),
  REACTION(
      "reaction",
      Group.PROBLEM,
      rule("[WHERE:]EXPR"),
      "The coefficient of the term c u. Repeatable."),
  DIRICHLET(
      "dirichlet",
      Group.PROBLEM,
      rule("[WHERE:]EXPR"),
      "u = EXPR. Repeatable. With no boundary condition u = 0 all round; with some, the rest is"
          + " insulated."),
  NEUMANN("neumann", Group.PROBLEM, rule("WHERE:EXPR"), "rho du/dn = EXPR. Repeatable."),
  ROBIN("robin", Group.PROBLEM, rule("WHERE:ALPHA;G"), "rho du/dn + ALPHA u = G. Repeatable."),
  FIX(
      "fix",
      Group.PROBLEM,
      rule("WHERE:EXPR"),
      "u at the nodes of a name or condition, inside too. Repeatable."),
  AXISYMMETRIC(
      "axisymmetric",
      Group.PROBLEM,
      Syntax.SWITCH,
      "x is the radius of a body of revolution. Fluxes and integrals are over the full turn."),
  IMBALANCE(
      "imbalance",
      Group.PROBLEM,
      choice(entry("refuse", Imbalance.REFUSE), entry("remove", Imbalance.REMOVE)),
      "For a body with only Neumann data, whose load is further from balance than the mesh"
          + " explains."),
  COEFFICIENTS(
      "coefficients",
      Group.PROBLEM,
      choice(entry("cell", Coefficients.CELL), entry("pointwise", Coefficients.POINTWISE)),
      "One value a cell, or varying inside cells."),
  SPACE(
      "space",
      Group.PROBLEM,
      choice(entry("enhanced", Space.ENHANCED), entry("serendipity", Space.SERENDIPITY)),
      "The local space."),
  EXACT(
      "exact",
      Group.PROBLEM,
      text("EXPR").repeated(),
      "Report errors against this solution. Give one for each load."),

  END_TIME(
      "end-time",
      Group.TIME,
      number("T"),
      "Add the term m du/dt, and solve from t = 0 to T. Sources and boundary data may use t."),
  STEPS("steps", Group.TIME, whole("N"), "The number of equal steps."),
  CAPACITY("capacity", Group.TIME, rule("[WHERE:]EXPR"), "The capacity m. Repeatable."),
  INITIAL("initial", Group.TIME, rule("[WHERE:]EXPR"), "u at t = 0. Repeatable."),
  SAVE_EVERY(
      "save-every", Group.TIME, whole("N"), "The steps between the frames of a .pvd output."),
  HISTORY(
      "history",
      Group.TIME,
      path("FILE").repeated(),
      "Probes, fluxes and integrals against time, as .csv or .png. Repeatable."),

  METHOD(
      "method",
      Group.SOLVER,
      choice(entry("bddc", Method.BDDC), entry("fetidp", Method.FETIDP)),
      "The domain decomposition method."),
  PRECONDITIONER(
      "preconditioner",
      Group.SOLVER,
      word("default", "none"),
      "none runs plain CG on the method's system."),
  PRIMAL(
      "primal",
      Group.SOLVER,
      choice(
          entry("auto", Primal.AUTO),
          entry("vertices", Primal.VERTICES),
          entry("edges", Primal.EDGES),
          entry("faces", Primal.FACES),
          entry("adaptive", Primal.ADAPTIVE)),
      "The coarse space."),
  THRESHOLD(
      "threshold",
      Group.SOLVER,
      number("T"),
      "The eigenvalue above which an adaptive constraint is added."),
  SCALING(
      "scaling",
      Group.SOLVER,
      choice(
          entry("auto", Scaling.AUTO),
          entry("multiplicity", Scaling.MULTIPLICITY),
          entry("rho", Scaling.RHO),
          entry("stiffness", Scaling.STIFFNESS),
          entry("deluxe", Scaling.DELUXE)),
      "The interface weights."),
  GAMMA("gamma", Group.SOLVER, number("G"), "The exponent of rho in rho scaling."),
  RTOL("rtol", Group.SOLVER, number("R"), "The relative tolerance of the stop test."),
  NORM(
      "norm",
      Group.SOLVER,
      choice(entry("residual", Norm.RESIDUAL), entry("preconditioned", Norm.PRECONDITIONED)),
      "What the stop test measures."),
  LEVELS(
      "levels",
      Group.SOLVER,
      text("L|auto"),
      "The levels of BDDC; 2 solves the coarse problem directly, on rank 0."),
  MAX_ITERATIONS("max-iterations", Group.SOLVER, whole("N"), "The iteration limit."),
  LOCAL_SOLVER(
      "local-solver",
      Group.SOLVER,
      choice(entry("supernodal", LocalSolver.SUPERNODAL), entry("colt", LocalSolver.COLT)),
      "The sparse Cholesky factorization."),
  MEMORY(
      "memory",
      Group.SOLVER,
      choice(entry("normal", Memory.NORMAL), entry("low", Memory.LOW)),
      "low drops matrices and sparse factors, and computes them again."),

  RANKS(
      "ranks",
      Group.PROCESSES,
      whole("P"),
      "Processes that talk through MPJ Express; one needs no MPI."),
  THREADS(
      "threads",
      Group.PROCESSES,
      whole("T"),
      "Threads of each process. Default: its share of the cores."),
  HOSTS(
      "hosts",
      Group.PROCESSES,
      path("FILE"),
      "Hosts for the ranks, one NAME [SLOTS] a line. Default: this machine."),
  REMOTE_SHELL(
      "remote-shell", Group.PROCESSES, text("COMMAND"), "The command that reaches a host."),
  TIMEOUT(
      "timeout",
      Group.PROCESSES,
      whole("SECONDS"),
      "The silence after which a rank counts as lost."),

  OUTPUT(
      "output",
      Group.RESULTS,
      path("FILE").repeated(),
      "The solution as .vtu, .pvtu (by rank), .csv or .mat; .pvd in time;"
          + " .mtx with --matrices. Repeatable."),
  PLOT("plot", Group.MESH_RESULTS, path("FILE.png"), "A picture, with the subdomains outlined."),
  PLOT_FIELD(
      "plot-field",
      Group.MESH_RESULTS,
      word("u", "flux", "rho", "error"),
      "What the picture shows."),
  PLOT_RANGE(
      "plot-range",
      Group.MESH_RESULTS,
      text("LO,HI"),
      "The ends of the colour bar. Default: all values but a few extreme ones."),
  PLOT_SCALE(
      "plot-scale",
      Group.MESH_RESULTS,
      word("linear", "log"),
      "The scale of the colour bar. Default: log for rho, and else linear."),
  SLICE(
      "slice",
      Group.MESH_RESULTS,
      text("x=V|y=V|z=V"),
      "In 3D, the plane that the picture shows. Default: the surface."),
  PROBE(
      "probe",
      Group.MESH_RESULTS,
      text("X,Y[,Z]").repeated(),
      "Report u and the flux at this point. Repeatable."),
  INTEGRAL(
      "integral",
      Group.MESH_RESULTS,
      rule("[WHERE:]EXPR"),
      "Report the integral of EXPR, which may use u, over cells or a named line or surface."
          + " Repeatable."),
  REPORT(
      "report",
      Group.RESULTS,
      path("FILE.json|-"),
      "The JSON report; with - it is all that standard output holds."),
  EXPORT(
      "export",
      Group.MESH_RESULTS,
      path("DIR"),
      "The assembled system and its solution as A.mtx, b.mtx and x.mtx."),
  QUIET("quiet", Group.RESULTS, Syntax.SWITCH, "Print no summary and no progress.");

  /** The heading of an option in the help, and whether --matrices refuses it for want of a mesh. */
  private enum Group {
    MESH("Mesh", true),
    MATRICES("Mesh", false),
    PROBLEM("Problem", true),
    TIME("Time", true),
    SOLVER("Solver", false),
    PROCESSES("Processes", false),
    RESULTS("Results", false),
    MESH_RESULTS("Results", true);

    private final String heading;
    private final boolean needsMesh;

    Group(String heading, boolean needsMesh) {
      this.heading = heading;
      this.needsMesh = needsMesh;
    }
  }

  private final String key;
  private final Group group;

  @SuppressWarnings("ImmutableEnumChecker") // A syntax holds unmodifiable lists of constants.
  private final Syntax syntax;

  private final String help;

  Option(String key, Group group, Syntax syntax, String help) {
    this.key = key;
    this.group = group;
    this.syntax = syntax;
    this.help = help;
  }

  String key() {
    return key;
  }

  String flag() {
    return "--" + key;
  }

  /** Returns the heading under which the help lists this option. */
  String section() {
    return group.heading;
  }

  boolean needsMesh() {
    return group.needsMesh;
  }

  Syntax syntax() {
    return syntax;
  }

  String help() {
    return syntax.type() == Syntax.ValueType.SWITCH || fallback().isEmpty()
        ? help
        : help + " Default: " + fallback() + ".";
  }

  /** Returns the default as a user would write it; empty if there is none, or it depends. */
  String fallback() {
    return Defaults.of(this);
  }
}
