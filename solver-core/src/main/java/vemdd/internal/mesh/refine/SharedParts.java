package vemdd.internal.mesh.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceBuilder;
import vemdd.internal.parallel.Packet;

/**
 * What a piece shares after a split, and the global numbers of its vertices. An entity is shared if
 * it lies in a shared one, its <i>host</i>, and has the same holders. The lowest holder of an added
 * vertex numbers it, and tells the others.
 */
final class SharedParts {
  private final CellSplit split;
  private final int oldVertices;

  /** By dimension, and then ascending by entity. */
  private final List<List<HostedEntity>> parts = new ArrayList<>();

  /** The added vertices that other subdomains number, by their hosts' keys. */
  private final Map<Long, Integer> awaited = new HashMap<>();

  private final int[] globals;

  private record HostEntity(int dimension, long id, List<Integer> others) {
    long key() {
      return 4 * id + dimension;
    }
  }

  private record HostedEntity(int entity, HostEntity host) {}

  SharedParts(Piece coarse, CellSplit split) {
    this.split = split;
    oldVertices = coarse.mesh().vertexCount();
    globals = Arrays.copyOf(coarse.identity().vertices(), split.mesh().vertexCount());
    Map<List<Integer>, HostEntity> hosts = new HashMap<>();
    for (int d = 0; d < split.mesh().dimension(); d++) {
      Piece.Shared shared = coarse.shared(d);
      for (int i = 0; i < shared.count(); i++) {
        List<Integer> others = Arrays.stream(shared.others().list(i)).boxed().toList();
        int[] vertices = vertices(coarse.mesh(), d, shared.entities()[i]);
        hosts.put(split.span(vertices), new HostEntity(d, shared.ids()[i], others));
      }
    }
    findParts(hosts);
    for (HostedEntity part : parts.get(0)) {
      if (part.entity() >= oldVertices && part.host().others().get(0) < coarse.number()) {
        awaited.put(part.host().key(), part.entity());
      }
    }
  }

  private void findParts(Map<List<Integer>, HostEntity> hosts) {
    CellMesh mesh = split.mesh();
    BitSet shared = new BitSet();
    for (int d = 0; d < mesh.dimension(); d++) {
      parts.add(new ArrayList<>());
      for (int entity = 0; entity < mesh.entityRange(d); entity++) {
        int[] vertices = vertices(mesh, d, entity);
        boolean possible = d == 0 || (shared.get(vertices[0]) && shared.get(vertices[1]));
        HostEntity host = possible ? hosts.get(split.span(vertices)) : null;
        if (host != null) {
          parts.get(d).add(new HostedEntity(entity, host));
          shared.set(vertices[0]);
        }
      }
    }
  }

  static int[] vertices(CellMesh mesh, int d, int entity) {
    return d == 0 ? new int[] {entity} : mesh.entityVertices(d, entity);
  }

  /** Returns how many of the added vertices this piece numbers. */
  int ownCount() {
    return globals.length - oldVertices - awaited.size();
  }

  /** Numbers those vertices from {@code first} on, and writes to their other holders. */
  void number(int first, Map<Integer, Packet.Writer> letters) {
    BitSet foreign = new BitSet();
    awaited.values().forEach(foreign::set);
    int next = first;
    for (int v = oldVertices; v < globals.length; v++) {
      globals[v] = foreign.get(v) ? CellMesh.NONE : next++;
    }
    for (HostedEntity part : parts.get(0)) {
      if (part.entity() >= oldVertices && !foreign.get(part.entity())) {
        for (int other : part.host().others()) {
          Objects.requireNonNull(letters.get(other))
              .putLong(part.host().key())
              .putInt(globals[part.entity()]);
        }
      }
    }
  }

  /** Takes the numbers in a neighbour's letter. */
  void read(Packet.Reader letter) {
    while (letter.hasMore()) {
      int vertex = Objects.requireNonNull(awaited.get(letter.getLong()));
      globals[vertex] = letter.getInt();
    }
  }

  /** Returns the global number of each vertex, once all letters are read. */
  int[] globals() {
    return globals;
  }

  /** Returns the shared entities of a dimension. */
  int[] entities(int d) {
    return parts.get(d).stream().mapToInt(HostedEntity::entity).toArray();
  }

  /** Returns the other holders of each shared vertex. */
  Map<Integer, List<Integer>> holders() {
    Map<Integer, List<Integer>> holders = new HashMap<>();
    parts.get(0).forEach(part -> holders.put(part.entity(), part.host().others()));
    return holders;
  }

  /** Notes all that is shared, once all letters are read. */
  void addTo(PieceBuilder builder) {
    for (int d = 0; d < parts.size(); d++) {
      List<HostedEntity> list = parts.get(d);
      long[] ids = d == 0 ? list.stream().mapToLong(p -> globals[p.entity()]).toArray() : ids(d);
      for (int i = 0; i < ids.length; i++) {
        for (int other : list.get(i).host().others()) {
          builder.share(d, list.get(i).entity(), ids[i], other);
        }
      }
    }
  }

  /**
   * An id is the host's, followed by a digit: the part's place among the host's, in the order of
   * their global vertices. In 3D that is below 4, and the edges inside a face take 4 to 7.
   */
  private long[] ids(int d) {
    List<HostedEntity> list = parts.get(d);
    int[][] keys = new int[list.size()][];
    Arrays.setAll(
        keys,
        i ->
            Arrays.stream(vertices(split.mesh(), d, list.get(i).entity()))
                .map(v -> globals[v])
                .sorted()
                .toArray());
    Comparator<Integer> byVertices = (a, b) -> Arrays.compare(keys[a], keys[b]);
    int base = parts.size() == 2 ? 2 : 8;
    Map<Long, Integer> seen = new HashMap<>();
    long[] ids = new long[keys.length];
    for (int i : IntStream.range(0, keys.length).boxed().sorted(byVertices).toList()) {
      HostEntity host = list.get(i).host();
      int place = seen.merge(host.key(), 1, Integer::sum) - 1;
      ids[i] = base * host.id() + 4L * (host.dimension() - d) + place;
    }
    return ids;
  }
}
