package vemdd.internal.io.read.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import vemdd.InputException;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.io.read.builder.ElementMesh;
import vemdd.internal.io.read.builder.ElementShape;
import vemdd.internal.io.read.builder.TagIndex;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;

/**
 * The nodes and elements of all instances, by their {@linkplain Instances keys}. They are read in
 * any order, and then {@linkplain #connect connected}.
 */
final class AbaqusMesh {
  /** Stands for the elements that are no part of the mesh, so that sets may still list them. */
  private static final AbaqusType DISCRETE = new AbaqusType(ElementShape.POINT, 0);

  final ElementMesh built;
  private final String file;
  private final Instances instances;
  private final LongStream.Builder nodeList = LongStream.builder();
  private final LongStream.Builder elementList = LongStream.builder();
  private final List<AbaqusType> types = new ArrayList<>();
  private final IntList nodeStart = new IntList();
  private final IntList nodeIds = new IntList();

  private long[] nodeKeys = {};
  private long[] elementKeys = {};
  private TagIndex nodes = new TagIndex(nodeKeys);
  private TagIndex elements = nodes;
  private Incidence vertices = new Incidence(new int[1], new int[0]);

  /** For each polygon or solid, its number among its like. */
  private int[] numbers = {};

  private final BitSet used = new BitSet();

  AbaqusMesh(String file, Instances instances) {
    this.file = file;
    this.instances = instances;
    built = new ElementMesh(file);
    nodeStart.add(0);
  }

  /** Reads a *Node card, and passes on each node's number. A normal may follow the coordinates. */
  void readNodes(Card card, int scope, InstancePlacement placement, IntConsumer ids) {
    if (card.has("SYSTEM") && !card.get("SYSTEM").equalsIgnoreCase("R")) {
      throw card.error("has coordinates that are not Cartesian; " + AbaqusReader.WRITE_OUT);
    }
    double[] point = new double[3];
    for (DataLines lines = new DataLines(card); lines.next(); ) {
      int id = lines.nextId();
      Arrays.setAll(point, axis -> lines.nextDouble());
      int more = 0;
      for (; lines.hasField(); more++) {
        lines.nextDouble();
      }
      if (more != 0 && more != 3) {
        throw lines.error("a node has more than three coordinates; write decimals with a point");
      }
      placement.apply(point);
      built.mesh.addPoint(point[0], point[1], point[2]);
      nodeList.add(Pair.of(scope, id));
      ids.accept(id);
    }
  }

  /** Reads an *Element card, and passes on each element's number. */
  void readElements(Card card, int scope, IntConsumer ids) {
    Optional<AbaqusType> known = AbaqusType.of(card);
    if (known.isEmpty()) {
      built.mesh.remarks.skip("element type", card.get("TYPE"));
    }
    AbaqusType type = known.orElse(DISCRETE);
    for (DataLines lines = new DataLines(card); lines.next(); ) {
      int id = lines.nextId();
      types.add(readNodeIds(lines, id, type));
      nodeStart.add(nodeIds.size());
      elementList.add(Pair.of(scope, id));
      ids.accept(id);
    }
  }

  /**
   * Takes an element's nodes, and returns its type. Gmsh lists all nodes of some curved solids
   * under the type of the straight ones, and a beam may have a further node for its orientation.
   */
  private AbaqusType readNodeIds(DataLines lines, int id, AbaqusType type) {
    int count = 0;
    for (; count < type.nodes() && lines.continues(); count++) {
      nodeIds.add(lines.nextId());
    }
    boolean more = lines.hasField() && type.shape().dimension > 1;
    for (; more && lines.continues(); count++) {
      nodeIds.add(lines.nextId());
    }
    if (count < type.nodes()
        || (more && !(type.shape().dimension == 3 && type.shape().isQuadratic(count)))) {
      throw lines.error(
          ("element " + id + " does not have the " + type.nodes() + " nodes of its type")
              + (more ? "" : "; is the file truncated?"));
    }
    return more ? new AbaqusType(type.shape(), count) : type;
  }

  /** Finds the elements' nodes and builds the cells. The methods below need this. */
  void connect() {
    nodeKeys = nodeList.build().toArray();
    elementKeys = elementList.build().toArray();
    nodes = index(nodeKeys, "nodes");
    elements = index(elementKeys, "elements");
    vertices = new Incidence(nodeStart.toArray(), nodeIds.toArray());
    numbers = new int[types.size()];
    for (int e = 0; e < numbers.length; e++) {
      for (int i = vertices.start()[e]; i < vertices.start()[e + 1]; i++) {
        int vertex = nodes.find(Pair.of(scope(e), nodeIds.get(i)));
        if (vertex == TagIndex.ABSENT) {
          throw new InputException(
              describe(e) + " has the node " + nodeIds.get(i) + ", which the file does not define");
        }
        vertices.items()[i] = vertex;
        used.set(vertex);
      }
      ElementShape shape = type(e).shape();
      if (shape.dimension > 1) {
        numbers[e] = built.add(shape, corners(e), type(e).nodes() > shape.corners, e)[0];
      }
    }
  }

  private TagIndex index(long[] keys, String items) {
    TagIndex index = new TagIndex(keys);
    for (int i = 0; index.repeats() && i < keys.length; i++) {
      if (index.find(keys[i]) != i) {
        throw new InputException(
            file + ": two " + items + " have the number " + instances.describe(keys[i]));
      }
    }
    return index;
  }

  TagIndex nodes() {
    return nodes;
  }

  TagIndex elements() {
    return elements;
  }

  int elementCount() {
    return types.size();
  }

  int unusedNodes() {
    return nodeKeys.length - used.cardinality();
  }

  AbaqusType type(int element) {
    return types.get(element);
  }

  int scope(int element) {
    return Pair.first(elementKeys[element]);
  }

  boolean isCell(int element) {
    return type(element).shape().dimension == built.dimension();
  }

  int[] corners(int element) {
    return type(element).nodes() == 0 ? new int[0] : type(element).corners(vertices.list(element));
  }

  /** Returns the corners of each of an element's {@link AbaqusType#sides}. */
  int[][] sides(int element) {
    int[] corners = corners(element);
    int[][] sides = type(element).sides().clone();
    for (int s = 0; s < sides.length; s++) {
      sides[s] = sides[s].clone();
      for (int i = 0; i < sides[s].length; i++) {
        sides[s][i] = corners[sides[s][i]];
      }
    }
    return sides;
  }

  /** Returns what a region lists for an element. */
  int[] members(int element) {
    return type(element).shape().dimension > 1 ? new int[] {numbers[element]} : corners(element);
  }

  String describe(int element) {
    return file + ": element " + instances.describe(elementKeys[element]);
  }

  RawCells build() {
    IntUnaryOperator element = built.origins();
    long[] cellIds =
        IntStream.range(0, built.cellCount())
            .mapToLong(cell -> Pair.second(elementKeys[element.applyAsInt(cell)]))
            .toArray();
    return built.build(
        new Origin(file, 1, cell -> describe(element.applyAsInt(cell)))
            .withVertexNumbers(Arrays.stream(nodeKeys).map(Pair::second).toArray())
            .withCellNumbers(cellIds));
  }
}
