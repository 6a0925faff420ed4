package vemdd.internal.mesh.distribute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/** The pieces of a mesh that rank 0 has partitioned. A rank receives and keeps only its own. */
public final class CutDecomposition implements Decomposition {
  /**
   * A message is sent once its pieces have this many sides: about 10 MB, which bounds the buffers.
   */
  private static final int MESSAGE_SIDES = 1 << 20;

  private final Totals totals;
  private final List<Region> regions;
  private final List<MeshArray> arrays;
  private final int periodicAxes;
  private final Ownership ownership;
  private final InputOrder order;
  private final List<Piece> pieces = new ArrayList<>();

  private CutDecomposition(byte[] header, InputOrder order, Team team) {
    this.order = order;
    Packet.Reader in = new Packet.Reader(header);
    totals = MeshPackets.getTotals(in);
    regions = MeshPackets.getRegions(in);
    arrays = MeshPackets.getLabels(in);
    periodicAxes = in.getInt();
    ownership = new Ownership(in.getInts(), team.rank());
  }

  /**
   * Collective: rank 0 alone makes and partitions the mesh; the others rebuild their pieces by the
   * factory.
   */
  public static Decomposition of(
      Supplier<Domain> meshOnRoot,
      Function<Domain, Partition> partitioner,
      CellMesh.Factory factory,
      Team team) {
    if (!team.isRoot()) {
      team.runTimed(Phase.MESH, () -> awaitMesh(team));
      return team.timed(Phase.PARTITION, () -> receive(factory, team));
    }
    Domain domain = team.timed(Phase.MESH, meshOnRoot);
    team.runTimed(Phase.MESH, () -> awaitMesh(team));
    return team.timed(Phase.PARTITION, () -> send(domain.input(), partitioner.apply(domain), team));
  }

  /** Returns a whole mesh as one piece, whose cells and sides keep their numbers. */
  public static Piece uncut(CellMesh mesh, List<MeshArray> arrays, Team team) {
    int[] cells = IntStream.range(0, mesh.cellCount()).toArray();
    Partition one = new Partition(List.of(cells), new int[1], new int[1]);
    return new PieceCutter(mesh, arrays, one, team).pieces().get(0);
  }

  /** Lets the other ranks book their wait to the phase that rank 0 is in. */
  private static void awaitMesh(Team team) {
    team.broadcast(() -> new byte[0]);
  }

  private static Decomposition send(InputMesh input, Partition partition, Team team) {
    CellMesh mesh = input.mesh();
    List<MeshArray> arrays = ArrayPlacement.of(input);
    PieceCutter cutter = new PieceCutter(mesh, arrays, partition, team);
    List<Piece> all = cutter.pieces();
    int[] rankOf = cutter.assignRanks(team.size());
    Packet.Writer header = MeshPackets.put(new Packet.Writer(), cutter.totals());
    MeshPackets.put(header, mesh.regions().stream().map(r -> r.withMembers(new int[0])).toList());
    MeshPackets.putLabels(header, arrays);
    header.putInt(partition.periodicity().axes());
    CutDecomposition own =
        new CutDecomposition(team.broadcast(header.putInts(rankOf)::toBytes), input.order(), team);
    List<int[]> groups = Groups.members(rankOf, team.size());
    for (int rank = 1; rank < team.size(); rank++) {
      sendGroup(all, groups.get(rank), rank, team);
    }
    for (int piece : groups.get(0)) {
      own.pieces.add(all.get(piece));
    }
    return own;
  }

  private static void sendGroup(List<Piece> all, int[] group, int rank, Team team) {
    int next = 0;
    while (next < group.length) {
      Packet.Writer out = new Packet.Writer();
      long sides = 0;
      while (next < group.length && sides < MESSAGE_SIDES) {
        Piece piece = all.get(group[next++]);
        MeshPackets.put(out, piece);
        sides += piece.mesh().sideCount();
      }
      team.send(rank, out.toBytes());
    }
  }

  private static Decomposition receive(CellMesh.Factory factory, Team team) {
    CutDecomposition own =
        new CutDecomposition(team.broadcast(() -> new byte[0]), InputOrder.plain(0, 0), team);
    while (own.pieces.size() < own.ownership.localCount()) {
      Packet.Reader in = new Packet.Reader(team.receive(0));
      while (in.hasMore()) {
        own.pieces.add(MeshPackets.getPiece(in, factory));
      }
    }
    return own;
  }

  @Override
  public Ownership ownership() {
    return ownership;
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
    return regions;
  }

  @Override
  public List<MeshArray> arrays() {
    return arrays;
  }

  @Override
  public int periodicAxes() {
    return periodicAxes;
  }

  @Override
  public InputOrder inputOrder() {
    return order;
  }

  @Override
  public IntFunction<InputNumbers> inputNumbers(Team team) {
    return NumberLookup.of(pieces, order, totals, team)::get;
  }
}
