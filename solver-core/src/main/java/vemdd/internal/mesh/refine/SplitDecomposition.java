package vemdd.internal.mesh.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.Listing;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.WarpedFaces;
import vemdd.internal.parallel.Mail;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/**
 * The pieces of another decomposition, each split by its rank. Cells are numbered as a {@link
 * UniformSplit} numbers them, and the vertices that a split adds subdomain by subdomain. Rank 0
 * keeps one number for each cell before the splits.
 */
public final class SplitDecomposition implements Decomposition {
  private final Decomposition coarse;
  private final IntFunction<InputNumbers> coarseNumbers;

  /** For each piece, the global numbers of its cells before the splits. */
  private final List<int[]> coarseCells;

  /** For each piece, the local cell before the splits in which each cell lies. */
  private final List<int[]> ancestors;

  /** On rank 0, the first descendant of each cell, followed by the number of all. */
  private final int[] firstDescendant;

  private final List<Piece> pieces;
  private final Totals totals;

  /** The number of vertices in the whole mesh, which grows with each split. */
  private int vertices;

  /**
   * Collective: splits all cells some times, and then the warped faces that the space of an order
   * cannot have. The mesh must have no periodic sides.
   */
  public SplitDecomposition(Decomposition coarse, int times, int order, Team team) {
    this.coarse = coarse;
    Totals old = coarse.totals();
    int count = coarse.ownership().localCount();
    long own = IntStream.range(0, count).mapToLong(local -> coarse.size(local).cells()).sum();
    long most = (long) team.max((double) own)[0];
    Limits.requireRefined(UniformSplit.cellsAfter(old.cells(), old.dimension(), times));
    Limits.requireHeld(
        "a rank's share of the refined mesh",
        UniformSplit.cellsAfter(most, old.dimension(), times),
        old.dimension());
    coarseNumbers = coarse.inputNumbers(team);
    List<Piece> level = team.map(count, coarse::piece);
    coarseCells = level.stream().map(piece -> piece.identity().cells()).toList();
    vertices = old.vertices();
    for (int i = 0; i < times; i++) {
      level =
          split(
              level, (mesh, numbers) -> UniformSplit.cells(mesh, Periodicity.NONE, numbers), team);
    }
    if (needFans(level, order, team)) {
      level =
          split(
              level, (mesh, numbers) -> new FanSplit((PolyhedronMesh) mesh, order, numbers), team);
    }
    List<Piece> split = level;
    ancestors =
        team.map(
            count,
            local ->
                Arrays.stream(split.get(local).identity().cells())
                    .map(cell -> coarseCell(local, cell))
                    .toArray());
    List<byte[]> counts = team.gather(descendantCounts());
    firstDescendant = team.isRoot() ? firstDescendants(counts, old.cells()) : new int[0];
    Packet.Reader in = new Packet.Reader(team.scatter(rank -> answer(counts.get(rank))));
    int cells = in.getInt();
    pieces =
        IntStream.range(0, count)
            .mapToObj(local -> numbered(split.get(local), ancestors.get(local), in.getInts()))
            .toList();
    totals =
        new Totals(
            old.dimension(),
            cells,
            vertices,
            old.measure(),
            old.bounds(),
            old.parts(),
            old.bodies());
  }

  /** Collective: tells whether any piece has warped faces to split. */
  private static boolean needFans(List<Piece> level, int order, Team team) {
    List<Boolean> needs =
        team.map(
            level.size(),
            local ->
                level.get(local).mesh() instanceof PolyhedronMesh solid
                    && WarpedFaces.split(solid, order).sideCount() > solid.sideCount());
    return team.max(needs.contains(true) ? 1 : 0)[0] > 0;
  }

  private int coarseCell(int local, int global) {
    return Arrays.binarySearch(coarseCells.get(local), global);
  }

  /** Collective: splits each piece by a rule, which gets the input's numbers of the cells. */
  private List<Piece> split(
      List<Piece> level, BiFunction<CellMesh, IntToLongFunction, CellSplit> rule, Team team) {
    List<PieceSplitter> splitters =
        team.map(
            level.size(),
            local -> {
              Piece piece = level.get(local);
              IntToLongFunction numbers =
                  cell ->
                      coarseNumbers.apply(local).cells()[coarseCell(local, piece.globalCell(cell))];
              return new PieceSplitter(piece, rule.apply(piece.mesh(), numbers), regions());
            });
    double[] added =
        team.table(ownership(), 1, local -> new double[] {splitters.get(local).ownVertices()});
    int[] first = runningSums(vertices, Arrays.stream(added).mapToInt(n -> (int) n).toArray());
    vertices = first[added.length];
    List<List<Packet.Reader>> numbers =
        exchange(local -> splitters.get(local).number(first[ownership().subdomain(local)]), team);
    List<List<Packet.Reader>> facets =
        exchange(local -> splitters.get(local).describeBoundary(numbers.get(local)), team);
    return team.map(splitters.size(), local -> splitters.get(local).finish(facets.get(local)));
  }

  /** Collective: returns the letters to each local piece, in the order of their senders. */
  private List<List<Packet.Reader>> exchange(
      IntFunction<Map<Integer, Packet.Writer>> write, Team team) {
    Mail<Map.Entry<Integer, byte[]>> mail =
        new Mail<>(
            team,
            ownership(),
            (letter, out) -> out.putInt(letter.getKey()).putBytes(letter.getValue()));
    List<Map<Integer, Packet.Writer>> letters = team.map(ownership().localCount(), write);
    for (int local = 0; local < letters.size(); local++) {
      int sender = ownership().subdomain(local);
      letters.get(local).forEach((to, out) -> mail.post(to, Map.entry(sender, out.toBytes())));
    }
    return mail.deliver(in -> Map.entry(in.getInt(), in.getBytes())).stream()
        .map(
            own ->
                own.stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(letter -> new Packet.Reader(letter.getValue()))
                    .toList())
        .toList();
  }

  /** Lists, for each piece, its cells before the splits and how many each has become. */
  private byte[] descendantCounts() {
    Packet.Writer out = new Packet.Writer();
    for (int local = 0; local < ancestors.size(); local++) {
      int[] counts = new int[coarseCells.get(local).length];
      Arrays.stream(ancestors.get(local)).forEach(cell -> counts[cell]++);
      out.putInts(coarseCells.get(local)).putInts(counts);
    }
    return out.toBytes();
  }

  private static int[] firstDescendants(List<byte[]> messages, int cells) {
    int[] counts = new int[cells];
    for (byte[] message : messages) {
      for (Packet.Reader in = new Packet.Reader(message); in.hasMore(); ) {
        int[] places = in.getInts();
        int[] values = in.getInts();
        for (int i = 0; i < places.length; i++) {
          counts[places[i]] = values[i];
        }
      }
    }
    return runningSums(0, counts);
  }

  /** Returns the number of all cells, and the first descendants of those in a rank's counts. */
  private byte[] answer(byte[] counts) {
    Packet.Writer out = new Packet.Writer().putInt(firstDescendant[firstDescendant.length - 1]);
    for (Packet.Reader in = new Packet.Reader(counts); in.hasMore(); in.getInts()) {
      out.putInts(Arrays.stream(in.getInts()).map(cell -> firstDescendant[cell]).toArray());
    }
    return out.toBytes();
  }

  private static Piece numbered(Piece piece, int[] ancestors, int[] next) {
    int[] cells = new int[ancestors.length];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = next[ancestors[cell]]++;
    }
    Piece.Identity identity = piece.identity().with(piece.identity().vertices(), cells);
    return new Piece(
        identity,
        piece.mesh(),
        piece.shared(),
        piece.boundary(),
        piece.members(),
        piece.marks(),
        piece.joins(),
        piece.arrays());
  }

  private static int[] runningSums(int start, int[] counts) {
    int[] sums = new int[counts.length + 1];
    sums[0] = start;
    for (int i = 0; i < counts.length; i++) {
      sums[i + 1] = Math.addExact(sums[i], counts[i]);
    }
    return sums;
  }

  @Override
  public Ownership ownership() {
    return coarse.ownership();
  }

  @Override
  public Piece piece(int local) {
    return pieces.get(local);
  }

  @Override
  public Piece.Size size(int local) {
    return pieces.get(local).size();
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public List<Region> regions() {
    return coarse.regions();
  }

  @Override
  public List<MeshArray> arrays() {
    return coarse.arrays();
  }

  @Override
  public InputOrder inputOrder() {
    InputOrder order = coarse.inputOrder();
    Totals old = coarse.totals();
    IntToLongFunction numbers = order.cells().numbers(old.cells());
    IntToLongFunction ofAncestor =
        row -> {
          int found = Arrays.binarySearch(firstDescendant, row);
          return numbers.applyAsLong(found >= 0 ? found : -found - 2);
        };
    return new InputOrder(
        order.vertices().plus(old.vertices(), totals.vertices() - old.vertices()),
        new Listing(firstDescendant.length == 0 ? 0 : totals.cells(), row -> row, ofAncestor));
  }

  @Override
  public IntFunction<InputNumbers> inputNumbers(Team team) {
    return local -> {
      InputNumbers old = coarseNumbers.apply(local);
      long[] padded = Arrays.copyOf(old.vertices(), piece(local).mesh().vertexCount());
      Arrays.fill(padded, old.vertices().length, padded.length, Listing.NONE);
      return new InputNumbers(
          padded, Arrays.stream(ancestors.get(local)).mapToLong(c -> old.cells()[c]).toArray());
    };
  }
}
