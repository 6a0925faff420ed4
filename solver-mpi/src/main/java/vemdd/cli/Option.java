package vemdd.cli;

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
      Topic.MESH,
      text("MESH"),
      "hex:8x10, quad:16x16, voronoi:400, cube:8x8x8, octa:6, voronoi3d:400, or a file:"
          + " OFF, OBJ, FVCA5, Gmsh, VTK, VTU or MAT."),
  TILES(
      "tiles",
      Topic.MESH,
      text("NXxNY[xNZ]"),
      "Mirrored copies of the mesh that fill the unit square or cube."),
  SIZE("size", Topic.MESH, text("LXxLY[xLZ]"), "The lengths of a generated or tiled mesh."),
  REFINE("refine", Topic.MESH, whole("N"), "Split every cell N times; each time halves its width."),
  INACTIVE(
      "inactive",
      Topic.MESH,
      text("WHERE").repeated(),
      "Remove these cells; what they lay bare is the boundary 'inactive'. Repeatable."),
  PERIODIC(
      "periodic",
      Topic.MESH,
      text("A:B|file").repeated(),
      "Join two boundaries that differ by a translation, or those that a Gmsh file"
          + " pairs. Repeatable."),
  WELD("weld", Topic.MESH, Syntax.SWITCH, "Merge coincident vertices, instead of keeping a crack."),
  GAP(
      "gap",
      Topic.MESH,
      number("D"),
      "Close gaps, and insert hanging nodes, up to this distance. Default: what the rounding of"
          + " the coordinates explains."),
  DATA(
      "data",
      Topic.MESH,
      named("NAME=FILE"),
      "An array for expressions: a number for each cell or each vertex, as text, CSV or"
          + " .npy. Repeatable."),
  SUBDOMAINS(
      "subdomains",
      Topic.MESH,
      text("COUNT|auto"),
      "Partition the mesh. Default: one subdomain a tile where there are several, else auto."),
  PARTITION(
      "partition", Topic.MESH, path("FILE"), "A subdomain number per cell, as METIS writes it."),
  MATRICES(
      "matrices",
      Topic.MATRICES,
      path("DIR"),
      "Solve for subdomain matrices in Matrix Market files, instead of a mesh."),
  COMPONENTS(
      "components",
      Topic.MATRICES,
      whole("N"),
      "With --matrices, the unknowns of a node, numbered one after the other. Default: 1."),
  SEED("seed", Topic.MESH, whole("S"), "For everything random."),
  ORDER(
      "order",
      Topic.MESH,
      whole("K"),
      "The polynomial order, 1 to " + Problem.MAX_ORDER + "; in 3D to 5."),

  EQUATION("equation", Topic.PROBLEM, word("diffusion", "elasticity"), "What to solve."),
  DEFINE(
      "define",
      Topic.PROBLEM,
      named("NAME=EXPR"),
      "A name for a constant or formula, in every EXPR and WHERE. Repeatable."),
  RHS(
      "rhs",
      Topic.DIFFUSION,
      rule("[WHERE:]EXPR|random"),
      "The source f, zero outside WHERE. Repeat it to solve for several loads."),
  SOURCE(
      "source",
      Topic.DIFFUSION,
      rule("[WHERE:]EXPR"),
      "Added to f in every load; --rhs then defaults to 0. Repeatable."),
  POINT_SOURCE(
      "point-source",
      Topic.DIFFUSION,
      rule("X,Y[,Z]:Q|NAME:Q"),
      "The total Q at a point, in every load; --rhs then defaults to 0. Repeatable."),
  RHO(
      "rho",
      Topic.DIFFUSION,
      rule("[WHERE:]EXPR|random"),
      "The diffusion coefficient. Repeatable."),
  RHO_TENSOR(
      "rho-tensor",
      Topic.DIFFUSION,
      rule("[WHERE:]XX;XY;YY"),
      "Anisotropic diffusion; in 3D XX;XY;XZ;YY;YZ;ZZ. Repeatable."),
  REACTION(
      "reaction",
      Topic.DIFFUSION,
      rule("[WHERE:]EXPR"),
      "The coefficient of the term c u. Repeatable."),
  DIRICHLET(
      "dirichlet",
      Topic.DIFFUSION,
      rule("[WHERE:]EXPR"),
      "u = EXPR. Repeatable. With no boundary condition u = 0 all round; with some, the rest is"
          + " insulated."),
  NEUMANN("neumann", Topic.DIFFUSION, rule("WHERE:EXPR"), "rho du/dn = EXPR. Repeatable."),
  ROBIN("robin", Topic.DIFFUSION, rule("WHERE:ALPHA;G"), "rho du/dn + ALPHA u = G. Repeatable."),
  FIX(
      "fix",
      Topic.DIFFUSION,
      rule("WHERE:EXPR"),
      "u at the nodes of a name or condition, inside too. Repeatable."),
  AXISYMMETRIC(
      "axisymmetric",
      Topic.PROBLEM,
      Syntax.SWITCH,
      "x is the radius of a body of revolution. Fluxes and integrals are over the full turn."),
  IMBALANCE(
      "imbalance",
      Topic.PROBLEM,
      choice(Imbalance.values()),
      "For a body with only Neumann data, whose load is further from balance than the mesh"
          + " explains."),
  COEFFICIENTS(
      "coefficients",
      Topic.PROBLEM,
      choice(Coefficients.values()),
      "One value a cell, or varying inside cells."),
  SPACE("space", Topic.PROBLEM, choice(Space.values()), "The local space."),
  EXACT(
      "exact",
      Topic.PROBLEM,
      text("EXPR").repeated(),
      "Report errors against this solution, in elasticity UX;UY[;UZ]. Give one for each load."),

  END_TIME(
      "end-time",
      Topic.TIME,
      number("T"),
      "Add the term m du/dt, and solve from t = 0 to T. Sources and boundary data may use t."),
  STEPS("steps", Topic.TIME, whole("N"), "The number of equal steps."),
  CAPACITY("capacity", Topic.TIME, rule("[WHERE:]EXPR"), "The capacity m. Repeatable."),
  INITIAL("initial", Topic.TIME, rule("[WHERE:]EXPR"), "u at t = 0. Repeatable."),
  SAVE_EVERY(
      "save-every", Topic.TIME, whole("N"), "The steps between the frames of a .pvd output."),
  HISTORY(
      "history",
      Topic.TIME,
      path("FILE").repeated(),
      "Probes, fluxes and integrals against time, as .csv or .png. Repeatable."),

  YOUNG("young", Topic.ELASTICITY, rule("[WHERE:]EXPR"), "Young's modulus. Repeatable."),
  POISSON("poisson", Topic.ELASTICITY, rule("[WHERE:]EXPR"), "Poisson's ratio. Repeatable."),
  PLANE("plane", Topic.ELASTICITY, word("strain", "stress"), "What a 2D mesh stands for."),
  DISPLACEMENT(
      "displacement",
      Topic.ELASTICITY,
      rule("[WHERE:]UX;UY[;UZ]"),
      "A support, on a boundary, line or point; a component may be 'free'. Repeatable."),
  SLIDE(
      "slide",
      Topic.ELASTICITY,
      rule("WHERE[:NX;NY[;NZ]]"),
      "A support that holds only along the normal: the plane's own, or this one. Repeatable."),
  FORCE(
      "force",
      Topic.ELASTICITY,
      rule("[CASE@][WHERE:]FX;FY[;FZ]"),
      "A body force. Repeatable; several without CASE or WHERE are a load case each."),
  TRACTION(
      "traction",
      Topic.ELASTICITY,
      rule("[CASE@]WHERE:TX;TY[;TZ]"),
      "A force per area. Repeatable. Loads add up, and one with CASE@ acts only in that case."),
  PRESSURE(
      "pressure",
      Topic.ELASTICITY,
      rule("[CASE@]WHERE:P"),
      "A positive P pushes inwards. Repeatable."),
  POINT_FORCE(
      "point-force",
      Topic.ELASTICITY,
      rule("[CASE@]POINT:FX;FY[;FZ]"),
      "A force at X,Y[,Z] or at a named point. Repeatable."),
  PLOT_DEFORMATION(
      "plot-deformation",
      Topic.ELASTICITY,
      number("FACTOR"),
      "The factor on the displacements in a picture. Default: one that shows them well."),

  ESTIMATE_ERROR(
      "estimate-error", Topic.ACCURACY, Syntax.SWITCH, "Estimate the error that the mesh leaves."),
  ADAPT("adapt", Topic.ACCURACY, number("TOL"), "In 2D, refine to this relative energy error."),
  MAX_UNKNOWNS("max-unknowns", Topic.ACCURACY, whole("N"), "The size at which --adapt gives up."),
  ADAPT_PLOT("adapt-plot", Topic.ACCURACY, path("FILE.png"), "The estimate against the unknowns."),
  ADAPT_MESH("adapt-mesh", Topic.ACCURACY, path("FILE"), "The last mesh, as .vtu or .off."),

  METHOD("method", Topic.SOLVER, choice(Method.values()), "The domain decomposition method."),
  PRECONDITIONER(
      "preconditioner",
      Topic.SOLVER,
      word("default", "none"),
      "none runs plain CG on the method's system."),
  PRIMAL(
      "primal",
      Topic.SOLVER,
      choice(Primal.AUTO, Primal.VERTICES, Primal.EDGES, Primal.FACES, Primal.ADAPTIVE),
      "The coarse space."),
  THRESHOLD(
      "threshold",
      Topic.SOLVER,
      number("T"),
      "The eigenvalue above which an adaptive constraint is added."),
  SCALING("scaling", Topic.SOLVER, choice(Scaling.values()), "The interface weights."),
  GAMMA("gamma", Topic.SOLVER, number("G"), "The exponent of rho in rho scaling."),
  RTOL("rtol", Topic.SOLVER, number("R"), "The relative tolerance of the stop test."),
  NORM("norm", Topic.SOLVER, choice(Norm.values()), "What the stop test measures."),
  LEVELS(
      "levels",
      Topic.SOLVER,
      text("L|auto"),
      "The levels of BDDC; 2 solves the coarse problem directly, on rank 0."),
  MAX_ITERATIONS("max-iterations", Topic.SOLVER, whole("N"), "The iteration limit."),
  LOCAL_SOLVER(
      "local-solver",
      Topic.SOLVER,
      choice(LocalSolver.values()),
      "The sparse Cholesky factorization."),
  MEMORY(
      "memory",
      Topic.SOLVER,
      choice(Memory.values()),
      "low drops matrices and sparse factors, and computes them again."),

  RANKS(
      "ranks",
      Topic.PROCESSES,
      whole("P"),
      "Processes that talk through MPJ Express; one needs no MPI."),
  THREADS(
      "threads",
      Topic.PROCESSES,
      whole("T"),
      "Threads of each process. Default: its share of the cores."),
  HOSTS(
      "hosts",
      Topic.PROCESSES,
      path("FILE"),
      "Hosts for the ranks, one NAME [SLOTS] a line. Default: this machine."),
  REMOTE_SHELL(
      "remote-shell", Topic.PROCESSES, text("COMMAND"), "The command that reaches a host."),
  TIMEOUT(
      "timeout",
      Topic.PROCESSES,
      whole("SECONDS"),
      "The silence after which a rank counts as lost."),

  OUTPUT(
      "output",
      Topic.RESULTS,
      path("FILE").repeated(),
      "The solution as .vtu, .pvtu (by rank), .csv or .mat; .pvd in time; "
          + ".mtx with --matrices. Repeatable."),
  PLOT("plot", Topic.MESH_RESULTS, path("FILE.png"), "A picture, with the subdomains outlined."),
  PLOT_FIELD(
      "plot-field",
      Topic.MESH_RESULTS,
      word(
          "u",
          "flux",
          "rho",
          "error",
          "von-mises",
          "displacement",
          "xx",
          "yy",
          "zz",
          "xy",
          "xz",
          "yz"),
      "What the picture shows; in elasticity von-mises unless given."),
  PLOT_RANGE(
      "plot-range",
      Topic.MESH_RESULTS,
      text("LO,HI"),
      "The ends of the colour bar. Default: all values but a few extreme ones."),
  PLOT_SCALE(
      "plot-scale",
      Topic.MESH_RESULTS,
      word("linear", "log"),
      "The scale of the colour bar. Default: log for rho, and else linear."),
  SLICE(
      "slice",
      Topic.MESH_RESULTS,
      text("x=V|y=V|z=V"),
      "In 3D, the plane that the picture shows. Default: the surface."),
  PROBE(
      "probe",
      Topic.MESH_RESULTS,
      text("X,Y[,Z]").repeated(),
      "Report u and the flux or stress at this point. Repeatable."),
  INTEGRAL(
      "integral",
      Topic.MESH_RESULTS,
      rule("[WHERE:]EXPR"),
      "Report the integral of EXPR, which may use u (or ux, uy, uz),"
          + " over cells or a named line or surface."
          + " Repeatable."),
  REPORT(
      "report",
      Topic.RESULTS,
      path("FILE.json|-"),
      "The JSON report; with - it is all that standard output holds."),
  EXPORT(
      "export",
      Topic.MESH_RESULTS,
      path("DIR"),
      "The assembled system and its solution as A.mtx, b.mtx and x.mtx."),
  QUIET("quiet", Topic.RESULTS, Syntax.SWITCH, "Print no summary and no progress.");

  private final String key;
  private final Topic topic;

  @SuppressWarnings("ImmutableEnumChecker") // A syntax holds unmodifiable lists of constants.
  private final Syntax syntax;

  private final String help;

  Option(String key, Topic topic, Syntax syntax, String help) {
    this.key = key;
    this.topic = topic;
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
    return topic.heading;
  }

  boolean needsMesh() {
    return topic.needsMesh;
  }

  boolean suits(boolean elastic) {
    return topic.suits(elastic);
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
