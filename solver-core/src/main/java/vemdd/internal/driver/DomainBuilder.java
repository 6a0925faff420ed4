package vemdd.internal.driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.check.ArrayUse;
import vemdd.internal.io.read.gmsh.GmshPeriodic;
import vemdd.internal.mesh.ActiveCells;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.distribute.CutDecomposition;
import vemdd.internal.mesh.periodic.JoinedMesh;
import vemdd.internal.mesh.periodic.PairedVertices;
import vemdd.internal.mesh.periodic.SidePair;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.WarpedFaces;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Where;

/**
 * Joins a whole mesh's periodic sides, and then removes its inactive cells, on rank 0. In this
 * order the sides match even where a cell is removed on only one of them.
 */
final class DomainBuilder {
  private final InputMesh input;
  private final boolean tiled;
  private final Team team;
  private final List<MeshArray> arrays;
  private final Discretization names;

  /** The regions of the mesh, and one for each periodic side that a condition selects. */
  private final List<Region> regions;

  private @Nullable Piece asPiece;

  /** Finds sides to join. */
  interface Period extends Function<DomainBuilder, List<SidePair>> {}

  DomainBuilder(InputMesh input, boolean tiled, Model model, Team team) {
    this.input = input;
    this.tiled = tiled;
    this.team = team;
    regions = new ArrayList<>(input.mesh().regions());
    arrays = ArrayPlacement.of(input);
    Model bare = ArrayUse.bind(Model.POISSON.withNamesOf(model), arrays, team);
    names = new Discretization(bare, input.mesh().regions());
  }

  /** Returns the period between two parts of the boundary, each a name, a tag or a condition. */
  static Period between(String first, String second) {
    return whole ->
        List.of(
            new SidePair(
                "'" + first + "'", whole.sides(first), "'" + second + "'", whole.sides(second)));
  }

  /** Returns the periods that the mesh's file states. */
  static Period asIn(Path file) {
    return whole -> whole.pairedIn(file);
  }

  /** Returns the mesh that the space of an order needs. */
  static CellMesh forOrder(CellMesh mesh, int order) {
    return mesh instanceof PolyhedronMesh solid ? WarpedFaces.split(solid, order) : mesh;
  }

  /** Returns the domain of a mesh that has no periodic sides and no inactive cells. */
  static Domain plain(InputMesh input, int order) {
    return new Domain(input.with(forOrder(input.mesh(), order)), Periodicity.NONE);
  }

  Domain build(List<Period> periods, List<String> inactive, int order) {
    Domain domain =
        periods.isEmpty()
            ? plain(input, order)
            : joined(
                periods.stream().flatMap(period -> period.apply(this).stream()).toList(), order);
    return inactive.isEmpty() ? domain : new ActiveCells(domain, active(inactive)).domain(team);
  }

  /** Joining moves vertices, and so comes before warped faces are split. Their parts join again. */
  private Domain joined(List<SidePair> pairs, int order) {
    JoinedMesh joined = new JoinedMesh(input.mesh().with(regions), pairs);
    JoinedMesh split = joined.after(mesh -> forOrder(mesh, order));
    return new Domain(input.with(split.mesh()), split.periodicity());
  }

  private int[] sides(String text) {
    int[] own = piece().boundary().facets();
    int[] sides =
        members(names.facets(text), "a periodic side").stream().map(f -> own[f]).toArray();
    if (regions.stream().noneMatch(region -> region.matches(text))) {
      regions.add(Region.ofSides(text, input.mesh(), sides));
    }
    return sides;
  }

  private List<SidePair> pairedIn(Path file) {
    if (tiled) {
      throw new InputException(
          file + ": $Periodic does not hold for tiles; name the sides, as in left:right");
    }
    List<int[]> links = GmshPeriodic.links(file, input.order().vertices(), team);
    return PairedVertices.sides(input.mesh(), links, file.toString(), team);
  }

  private int[] active(List<String> inactive) {
    BitSet active = new BitSet();
    active.set(0, input.mesh().cellCount());
    inactive.forEach(text -> active.andNot(members(names.cells(text), "inactive cells")));
    if (active.isEmpty()) {
      throw new InputException(
          "no cell is left: all are inactive by '" + String.join("' or '", inactive) + "'");
    }
    return active.stream().toArray();
  }

  private BitSet members(Where where, String user) {
    where.doubts().forEach(team::warn);
    BitSet members;
    try {
      members = where.members(piece());
    } catch (InputException undefined) {
      // A missing value matters only where it decides: not in 'actnum == 0 or k < 1e-9'.
      ArrayUse.requireSound(arrays, names.model(), where.toString());
      throw undefined;
    }
    if (members.isEmpty()) {
      throw where.unmatched(user, input.mesh().dimension());
    }
    return members;
  }

  private Piece piece() {
    asPiece = asPiece == null ? CutDecomposition.uncut(input.mesh(), arrays, team) : asPiece;
    return asPiece;
  }
}
