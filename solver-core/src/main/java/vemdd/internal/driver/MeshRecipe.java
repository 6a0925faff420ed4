package vemdd.internal.driver;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Stretch;
import vemdd.internal.mesh.distribute.CutDecomposition;
import vemdd.internal.mesh.distribute.TiledDecomposition;
import vemdd.internal.mesh.partition.GivenPartition;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.partition.Partitioner;
import vemdd.internal.mesh.partition.Unwrapping;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.tile.TileShape;
import vemdd.internal.mesh.tile.Tiling;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Model;

/**
 * How a mesh is made: it is read or generated, tiled, stretched, joined at its periodic sides, rid
 * of its inactive cells, refined, and partitioned. A recipe is immutable: each {@code with} method
 * changes one field of a copy.
 */
public final class MeshRecipe implements Cloneable {
  /** The division into parts of the size that solves fastest. */
  public static final Division AUTOMATIC =
      (domain, order, team) -> Partitioner.automatic(domain.mesh(), order, team);

  /** Once more, and a single cell would have more children than can be numbered. */
  private static final int MOST_SPLITS = 14;

  private CellSource source;
  private MeshData data = MeshData.NONE;
  private int[] tiles = new int[0];
  private Joining joining = Joining.DEFAULT;
  private Stretch stretch = Stretch.NONE;
  private List<DomainBuilder.Period> periods = List.of();
  private List<String> inactive = List.of();
  private int splits;
  private Model definitions = Model.POISSON;
  private @Nullable Division division;

  /**
   * Where the cells come from.
   *
   * @param cells their number, or 0 if only building them tells
   * @param generated whether they fill the unit square or cube
   */
  public record CellSource(
      String name, long cells, boolean generated, @Nullable Path file, Builder builder) {}

  /** Reads or generates the cells. */
  public interface Builder {
    InputMesh build(Joining joining, Team team);
  }

  /** Partitions a mesh for the space of an order. */
  public interface Division {
    Partition divide(Domain domain, int order, Team team);
  }

  /** The division into a number of parts. */
  public record Count(int parts) implements Division {
    @Override
    public Partition divide(Domain domain, int order, Team team) {
      return Partitioner.partition(domain.mesh(), parts, team);
    }
  }

  public MeshRecipe(CellSource source) {
    this.source = source;
  }

  public MeshRecipe withTiles(int... counts) {
    Limits.requireTiled(counts, source.cells());
    return changed(copy -> copy.tiles = counts);
  }

  public Joining joining() {
    return joining;
  }

  public MeshRecipe withJoining(Joining value) {
    return changed(copy -> copy.joining = value);
  }

  public MeshRecipe withStretch(Stretch value) {
    return changed(copy -> copy.stretch = value);
  }

  /** Returns the recipe with two more sides joined. */
  public MeshRecipe withPeriod(String first, String second) {
    return with(DomainBuilder.between(first, second));
  }

  /** Returns the recipe with the sides joined that the mesh's file pairs. */
  public MeshRecipe withPeriodsOfFile() {
    Path file = source.file();
    if (file == null) {
      throw new InputException(source.name() + " is no file; name the two sides, as in left:right");
    }
    return with(DomainBuilder.asIn(file));
  }

  private MeshRecipe with(DomainBuilder.Period period) {
    return changed(copy -> copy.periods = plus(periods, period));
  }

  public MeshData data() {
    return data;
  }

  public MeshRecipe withData(MeshData value) {
    return changed(copy -> copy.data = value);
  }

  /** Returns the recipe with more cells removed. */
  public MeshRecipe withInactive(String where) {
    return changed(copy -> copy.inactive = plus(inactive, where));
  }

  /** Returns the recipe with every cell split some more times. */
  public MeshRecipe withSplits(int times) {
    if (times < 0 || times > MOST_SPLITS - splits) {
      throw new InputException(
          "cannot refine a mesh " + times + " times; give 0 to " + MOST_SPLITS + " in all");
    }
    return changed(copy -> copy.splits += times);
  }

  /** Returns the recipe whose conditions may use what a model defines. */
  public MeshRecipe withDefinitions(Model model) {
    return changed(copy -> copy.definitions = model);
  }

  public MeshRecipe withDivision(Division value) {
    return changed(copy -> copy.division = value);
  }

  /** Collective: builds the mesh, and returns this rank's pieces of it. */
  public Decomposition decompose(Team team, int order) {
    if (!hasIndependentTiles()) {
      return cut(team, order);
    }
    if (source.file() == null) {
      return tiles(team, order);
    }
    // Only the file tells whether the problem names its arrays, which independent tiles lack.
    MeshRecipe read = team.timed(Phase.MESH, () -> team.isRoot() ? afterReading(team) : this);
    byte[] named =
        team.timed(
            Phase.MESH, () -> team.broadcast(() -> new byte[read.namesArrays(team) ? 1 : 0]));
    return named.length > 0 ? read.cut(team, order) : read.tiles(team, order);
  }

  /** Builds the whole mesh and its subdomains in this process. */
  public Layout layout(Team team, int order) {
    if (hasIndependentTiles() && source.file() == null && splits == 0) {
      return team.timed(Phase.MESH, () -> repeat(tile(team, order).mesh()).layout());
    }
    Domain domain = team.timed(Phase.MESH, () -> domain(team, order));
    return team.timed(Phase.PARTITION, () -> divide(domain, order, team).layout(domain.mesh()))
        .with(ArrayPlacement.of(domain.input()));
  }

  private Decomposition tiles(Team team, int order) {
    Decomposition tiled =
        TiledDecomposition.of(
            () -> {
              InputMesh tile = tile(team, splits == 0 ? order : 1);
              data.warnOfUnused(tile.arrays(), words(), definitions.words(), team);
              return tile.mesh();
            },
            MeshRecipe::rebuild,
            this::repeat,
            team);
    return Splits.onPieces(tiled, splits, order, team);
  }

  private Decomposition cut(Team team, int order) {
    if (splits == 0) {
      return cut(() -> whole(team, order), domain -> divide(domain, order, team), team);
    }
    boolean automatic = division == null ? !isTiled() : division.equals(AUTOMATIC);
    Division chosen = automatic ? AUTOMATIC : division == null ? this::divide : division;
    return new Splits(splits, order, chosen, team)
        .cut(() -> changed(copy -> copy.splits = 0).whole(team, 1));
  }

  /** Collective: cuts a mesh that rank 0 makes and partitions. */
  static Decomposition cut(Supplier<Domain> whole, Function<Domain, Partition> parts, Team team) {
    return CutDecomposition.of(
        whole,
        domain -> Unwrapping.of(parts.apply(domain), domain.mesh(), domain.periodicity(), team),
        MeshRecipe::rebuild,
        team);
  }

  /** Builds the whole mesh for a solve, in this process. */
  Domain whole(Team team, int order) {
    Domain domain = domain(team, order);
    data.warnOfUnused(domain.input().arrays(), words(), definitions.words(), team);
    return domain;
  }

  /** Returns the recipe with its file read, once and for all. */
  private MeshRecipe afterReading(Team team) {
    InputMesh input = source.builder().build(joining, team);
    CellSource read =
        new CellSource(source.name(), source.cells(), false, source.file(), (how, with) -> input);
    return changed(copy -> copy.source = read);
  }

  private boolean namesArrays(Team team) {
    return input(team).arrays().stream().map(MeshArray::name).anyMatch(words()::contains);
  }

  /** Returns the words of the problem and of the inactive cells that may name arrays. */
  private Set<String> words() {
    Set<String> words = new HashSet<>(definitions.words());
    inactive.forEach(where -> words.addAll(definitions.names().wordsIn(where)));
    return words;
  }

  /** Returns the generator or file, and the tiles if there are several. */
  @Override
  public String toString() {
    return source.name()
        + (isTiled() ? " in " + Limits.text(tiles) + " tiles" : "")
        + (splits == 0 ? "" : splits == 1 ? ", refined once" : ", refined " + splits + " times");
  }

  private boolean isTiled() {
    return Limits.product(tiles) > 1;
  }

  /** Tells whether each subdomain is a whole tile, which its rank can build alone. */
  private boolean hasIndependentTiles() {
    return isTiled() && division == null && isPlain() && data.isEmpty();
  }

  private boolean isPlain() {
    return periods.isEmpty() && inactive.isEmpty();
  }

  private InputMesh input(Team team) {
    if (!stretch.isEmpty() && !source.generated() && !isTiled()) {
      throw new InputException(
          source.name()
              + " has a size of its own; only a generated or tiled mesh can be given one");
    }
    InputMesh input =
        source.builder().build(periods.isEmpty() ? joining : joining.withPeriods(), team);
    stretch.requireDimension(source.name(), input.mesh().dimension());
    return MeshData.spelt(input);
  }

  private InputMesh tile(Team team, int order) {
    InputMesh input = input(team);
    CellMesh mesh = input.mesh();
    if (mesh.dimension() != tiles.length) {
      String form = mesh.dimension() == 2 ? "2D mesh; give NXxNY" : "3D mesh; give NXxNYxNZ";
      throw new InputException(
          source.name() + " is a " + form + " tiles, not " + Limits.text(tiles));
    }
    return input.with(DomainBuilder.forOrder(TileShape.fit(mesh, source.name(), team), order));
  }

  private Tiling repeat(CellMesh tile) {
    return new Tiling(tile, stretch, tiles);
  }

  private Domain domain(Team team, int order) {
    return splits == 0 ? unrefined(team, order) : Splits.onRoot(unrefined(team, 1), splits, order);
  }

  private Domain unrefined(Team team, int order) {
    InputMesh whole =
        isTiled()
            ? tiled(team, order)
            : data.addTo(stretched(input(team)), !inactive.isEmpty(), team);
    return isPlain()
        ? DomainBuilder.plain(whole, order)
        : new DomainBuilder(whole, isTiled(), definitions, team).build(periods, inactive, order);
  }

  private InputMesh tiled(Team team, int order) {
    InputMesh tile = tile(team, order);
    return data.addToTiles(tile, repeat(tile.mesh()), !inactive.isEmpty(), team);
  }

  private InputMesh stretched(InputMesh input) {
    return input.with(stretch.of(input.mesh()));
  }

  /** Partitions a mesh that has been refined since, for which tiles and given parts do not hold. */
  Partition divideAgain(Domain domain, int order, Team team) {
    return division instanceof Count count
        ? count.divide(domain, order, team)
        : Partitioner.automatic(domain.mesh(), order, team);
  }

  Partition divide(Domain domain, int order, Team team) {
    if (division != null) {
      return division.divide(domain, order, team);
    }
    if (!isTiled()) {
      return Partitioner.automatic(domain.mesh(), order, team);
    }
    int ofTile = (int) (domain.inputCells() / Limits.product(tiles));
    int[] tileOfCell = IntStream.range(0, domain.inputCells()).map(cell -> cell / ofTile).toArray();
    return GivenPartition.of(domain, tileOfCell, order, team);
  }

  private static CellMesh rebuild(
      int dimension, double[] coordinates, List<int[]> topology, List<Region> regions) {
    return dimension == 2
        ? PolygonMesh.of(dimension, coordinates, topology, regions)
        : PolyhedronMesh.of(dimension, coordinates, topology, regions);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  private MeshRecipe changed(Consumer<MeshRecipe> change) {
    try {
      MeshRecipe copy = (MeshRecipe) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
