package vemdd.internal.mesh.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceArray;
import vemdd.internal.mesh.PieceBuilder;
import vemdd.internal.mesh.Region;
import vemdd.internal.parallel.Packet;

/**
 * Carries a piece without periodic joins through a split of its mesh. It takes two rounds of
 * letters to the neighbours: one for the numbers of the added vertices, and one for the boundary's
 * facets. A cell keeps its parent's global number.
 */
final class PieceSplitter {
  private final Piece coarse;
  private final List<Region> regions;
  private final CellSplit split;
  private final CellMesh mesh;
  private final Incidence children;
  private final SharedParts shared;
  private final PieceBuilder builder;
  private final List<double[]> values;

  /** The piece's own boundary, and then its neighbours'. */
  private final List<OuterFacet> facets = new ArrayList<>();

  PieceSplitter(Piece coarse, CellSplit split, List<Region> regions) {
    this.coarse = coarse;
    this.regions = regions;
    this.split = split;
    mesh = split.mesh();
    children = Incidence.ofLabels(split.parents(), coarse.mesh().cellCount());
    shared = new SharedParts(coarse, split);
    builder = new PieceBuilder(mesh.dimension());
    values = coarse.arrays().stream().map(a -> split.carried(a.values(), a.onCells())).toList();
  }

  /** Returns how many of the added vertices this piece numbers. */
  int ownVertices() {
    return shared.ownCount();
  }

  /** Numbers those from {@code first} on, and returns a letter for each neighbour. */
  Map<Integer, Packet.Writer> number(int first) {
    Map<Integer, Packet.Writer> letters = emptyLetters();
    shared.number(first, letters);
    return letters;
  }

  /** Reads the neighbours' numbers, and returns letters with the facets that touch each. */
  Map<Integer, Packet.Writer> describeBoundary(List<Packet.Reader> numbers) {
    numbers.forEach(shared::read);
    Map<Integer, Packet.Writer> letters = emptyLetters();
    Map<Integer, List<Integer>> holders = shared.holders();
    ownSides()
        .forEach(
            (side, named) -> {
              int cell = mesh.cellOf(side);
              int[] loop = mesh.sideEntities(0, cell, side);
              OuterFacet facet = describe(cell, loop, named);
              builder.addOwnFacet(mesh, cell, side);
              facets.add(facet);
              Arrays.stream(loop)
                  .boxed()
                  .flatMap(vertex -> holders.getOrDefault(vertex, List.of()).stream())
                  .distinct()
                  .forEach(other -> facet.write(Objects.requireNonNull(letters.get(other))));
            });
    return letters;
  }

  /** Reads the neighbours' facets, and returns the split piece. */
  Piece finish(List<Packet.Reader> boundaries) {
    addForeignFacets(boundaries);
    shared.addTo(builder);
    int[] cells = Arrays.stream(split.parents()).map(coarse::globalCell).toArray();
    int[][] members =
        IntStream.range(0, regions.size()).mapToObj(this::members).toArray(int[][]::new);
    List<Mark> marks =
        coarse.marks().stream().flatMap(mark -> parts(mark).stream()).sorted(Mark.ORDER).toList();
    return builder
        .build(coarse.identity().with(shared.globals(), cells), mesh, members, marks)
        .with(IntStream.range(0, values.size()).mapToObj(this::array).toList());
  }

  private Map<Integer, Packet.Writer> emptyLetters() {
    Map<Integer, Packet.Writer> letters = new TreeMap<>();
    for (int other : coarse.shared(0).others().items()) {
      letters.computeIfAbsent(other, key -> new Packet.Writer());
    }
    return letters;
  }

  /** Returns the regions of each side on the boundary, by ascending side. */
  private Map<Integer, int[]> ownSides() {
    Map<Integer, int[]> sides = new TreeMap<>();
    for (int f = 0; f < coarse.boundary().ownCount(); f++) {
      int facet = f;
      int[] named =
          IntStream.range(0, regions.size())
              .filter(r -> regions.get(r).kind() == Region.Kind.FACETS)
              .filter(r -> Arrays.binarySearch(coarse.members()[r], facet) >= 0)
              .toArray();
      for (int side : split.parts(coarse.boundary().facets()[f])) {
        sides.put(side, named);
      }
    }
    return sides;
  }

  private OuterFacet describe(int cell, int[] loop, int[] named) {
    double[][] data = new double[values.size()][];
    Arrays.setAll(
        data,
        a ->
            PieceArray.select(
                values.get(a), coarse.arrays().get(a).onCells() ? new int[] {cell} : loop));
    return new OuterFacet(global(loop), mesh.coordinates(loop), named, data);
  }

  private int[] global(int[] vertices) {
    return Arrays.stream(vertices).map(v -> shared.globals()[v]).toArray();
  }

  private void addForeignFacets(List<Packet.Reader> letters) {
    Map<Integer, Integer> vertices = new HashMap<>();
    Arrays.stream(shared.entities(0)).forEach(v -> vertices.put(shared.globals()[v], v));
    Map<Long, Integer> edges = new HashMap<>();
    for (int edge : shared.entities(1)) {
      edges.put(Pair.unordered(global(mesh.entityVertices(1, edge)))[0], edge);
    }
    for (Packet.Reader in : letters) {
      while (in.hasMore()) {
        OuterFacet facet = OuterFacet.read(in);
        int[] loop = facet.vertices();
        int[][] entities = new int[mesh.dimension() - 1][loop.length];
        Arrays.setAll(entities[0], i -> vertices.getOrDefault(loop[i], -1));
        for (int i = 0; entities.length > 1 && i < loop.length; i++) {
          entities[1][i] =
              edges.getOrDefault(Pair.unordered(loop[i], loop[(i + 1) % loop.length]), -1);
        }
        builder.addFacet(facet.coordinates(), entities);
        facets.add(facet);
      }
    }
  }

  private int[] members(int region) {
    return regions.get(region).kind() == Region.Kind.CELLS
        ? children.select(coarse.members()[region]).items()
        : IntStream.range(0, facets.size())
            .filter(f -> Arrays.binarySearch(facets.get(f).regions(), region) >= 0)
            .toArray();
  }

  /** Marks each part of a marked entity in the lowest child that has it. */
  private List<Mark> parts(Mark mark) {
    Region.Kind kind = regions.get(mark.region()).kind();
    if (kind == Region.Kind.FACETS) {
      return Arrays.stream(split.parts(mark.entity()))
          .mapToObj(side -> new Mark(mark.region(), mesh.cellOf(side), side, mark.sign()))
          .toList();
    }
    int d = kind.dimension(mesh.dimension());
    List<Integer> whole = split.span(SharedParts.vertices(coarse.mesh(), d, mark.entity()));
    Map<Integer, Mark> parts = new TreeMap<>();
    for (int child : children.list(mark.cell())) {
      for (int entity : mesh.cellEntities(d).list(child)) {
        if (split.span(SharedParts.vertices(mesh, d, entity)).equals(whole)) {
          parts.putIfAbsent(entity, new Mark(mark.region(), child, entity, 0));
        }
      }
    }
    return List.copyOf(parts.values());
  }

  private PieceArray array(int a) {
    PieceArray old = coarse.arrays().get(a);
    double[] outer = facets.stream().flatMapToDouble(f -> Arrays.stream(f.values()[a])).toArray();
    return new PieceArray(old.name(), old.onCells(), values.get(a), outer);
  }
}
