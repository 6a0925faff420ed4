package vemdd.internal.driver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.io.write.MeshOff;
import vemdd.internal.io.write.vtk.MeshVtu;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.polygon.CellSplitter;
import vemdd.internal.mesh.polygon.Marking;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.refine.SplitDomain;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;

/**
 * A mesh that is refined round by round. Rank 0 holds it whole, splits its cells and cuts it again,
 * so the meshes do not depend on the ranks.
 */
public final class AdaptiveMesh {
  private final MeshRecipe recipe;
  private final Team team;
  private final int order;

  /** On rank 0 only, as are the partition and the levels. */
  private @Nullable Domain domain;

  private @Nullable Partition partition;

  /** How often each cell has been halved. */
  private int[] levels = new int[0];

  private boolean refined;

  /** Builds the first mesh on rank 0, and refuses one of polyhedra. */
  public AdaptiveMesh(MeshRecipe recipe, Team team, int order) {
    this.recipe = recipe;
    this.team = team;
    this.order = order;
    if (team.isRoot()) {
      domain = team.timed(Phase.MESH, () -> recipe.whole(team, order));
      if (domain.mesh().dimension() != 2) {
        throw new InputException(
            "only a 2D mesh can refine itself, and this one is 3D; --estimate-error shows where it"
                + " is too coarse");
      }
      levels = new int[domain.mesh().cellCount()];
    }
  }

  /** Refuses a problem that has no estimate, or that would change with its subdomains. */
  public static void requireAdaptable(Model model) {
    MeshError.requireEstimable(model, model.load());
    if (model.rules().stream().anyMatch(rule -> rule.term() == Rule.Term.RANDOM_RHO)) {
      throw new InputException(
          "a random rho belongs to the subdomains, which change as the mesh refines itself; give"
              + " rho as a formula or an array");
    }
  }

  /** Collective: partitions the present mesh, and returns this rank's pieces. */
  public Decomposition decompose() {
    return MeshRecipe.cut(
        this::domain,
        whole ->
            partition =
                refined
                    ? recipe.divideAgain(whole, order, team)
                    : recipe.divide(whole, order, team),
        team);
  }

  /**
   * Collective: splits the cells with the largest errors, or else returns what prevents that.
   *
   * @param squares on rank 0, each cell's squared relative error
   * @param unknowns those of the present mesh
   */
  public Optional<String> refine(double[] squares, double tolerance, long unknowns, long limit) {
    String obstacle =
        team.timed(Phase.MESH, () -> fromRoot(() -> split(squares, tolerance, unknowns, limit)));
    return Optional.of(obstacle).filter(text -> !text.isEmpty());
  }

  /** Collective: says where the error stays, after so many rounds in vain. */
  public String describeStall(double[] squares, int rounds) {
    return fromRoot(
        () ->
            (rounds + " rounds have hardly lowered the error, which is largest at ")
                + (worst(squares) + "; the energy may be infinite there, as it is where given")
                + " values jump, or the cells may be far too thin");
  }

  /** Refuses a name that {@link #write} would refuse. */
  public static void checkName(Path file) {
    if (!endsIn(file, ".vtu") && !endsIn(file, ".off")) {
      throw new InputException("the name " + file + " must end in .vtu or .off");
    }
  }

  /** Writes the present mesh on rank 0. */
  public void write(Path file) {
    checkName(file);
    if (team.isRoot() && endsIn(file, ".off")) {
      MeshOff.write(file, polygons());
    } else if (team.isRoot()) {
      int[] parts = Objects.requireNonNull(partition).layout(polygons()).part();
      MeshVtu.write(file, polygons(), parts, ArrayPlacement.of(domain().input()));
    }
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private String split(double[] squares, double tolerance, long unknowns, long limit) {
    Marking marking = new Marking(polygons(), squares);
    if (marking.beyondReach()
        >= Math.max(tolerance * tolerance, Arrays.stream(squares).sum() / 2)) {
      return ("the cells at " + worst(squares) + " are as small as double precision allows;")
          + " it allows far smaller ones at the origin";
    }
    BitSet marked = marking.cells(levels, domain().periodicity(), team);
    CellSplitter split = CellSplitter.of(polygons(), domain().periodicity(), marked);
    Domain finer = new SplitDomain(domain(), split).domain();
    if (unknowns + nodes((PolygonMesh) finer.mesh()) - nodes(polygons()) > limit) {
      return String.format(
          Locale.ROOT,
          "the next mesh could have more than %,d unknowns; raise --max-unknowns or the order",
          limit);
    }
    levels = split.levels(levels);
    domain = finer;
    refined = true;
    return "";
  }

  /** Counts the nodes of the enhanced space, the fixed ones included. */
  private long nodes(PolygonMesh mesh) {
    long outer = Arrays.stream(mesh.neighbours(team).items()).filter(cell -> cell < 0).count();
    long edges = (mesh.sideCount() + outer) / 2;
    return mesh.vertexCount() + (order - 1) * edges + order * (order - 1L) / 2 * mesh.cellCount();
  }

  private String worst(double[] squares) {
    int worst = 0;
    for (int cell = 1; cell < squares.length; cell++) {
      worst = squares[cell] > squares[worst] ? cell : worst;
    }
    double[] centre = new double[2];
    polygons().centroid(worst, centre);
    return String.format(Locale.ROOT, "(%.6g, %.6g)", centre[0], centre[1]);
  }

  private String fromRoot(Supplier<String> text) {
    byte[] bytes = team.broadcast(() -> text.get().getBytes(StandardCharsets.UTF_8));
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private Domain domain() {
    return Objects.requireNonNull(domain);
  }

  private PolygonMesh polygons() {
    return (PolygonMesh) domain().mesh();
  }
}
