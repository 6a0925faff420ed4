package vemdd.internal.io.read.gmsh;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.PolyhedronBuilder;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.builder.TagIndex;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;

/**
 * What the versions of Gmsh's format have in common: tagged nodes, elements and physical groups.
 */
final class GmshMesh {

  private final GmshInput in;
  private final MeshBuilder mesh;
  private final PolyhedronBuilder solids;
  private final CellData data;
  private final LongStream.Builder nodeTags = LongStream.builder();
  private long[] nodeNumbers = new long[0];
  private @Nullable TagIndex nodes;
  private final LongStream.Builder elementTags = LongStream.builder();
  private @Nullable TagIndex elements;
  private int elementCount;
  private final GmshViews views;

  /** Pairs of a dimension and a partition that has elements of it. */
  private final Set<Long> partitions = new HashSet<>();

  private long declaredPartitions;
  private final LongStream.Builder polygonTags = LongStream.builder();
  private final LongStream.Builder solidTags = LongStream.builder();

  /** By pairs of dimension and physical tag. */
  private final Map<Long, String> names = new TreeMap<>();

  private final Map<Long, IntList> groups = new TreeMap<>();

  GmshMesh(GmshInput in) {
    this.in = in;
    mesh = new MeshBuilder(in.text.name());
    solids = new PolyhedronBuilder(mesh);
    data = new CellData(mesh);
    views = new GmshViews(in, mesh);
  }

  Remarks remarks() {
    return mesh.remarks;
  }

  /** Notes the number of partitions that the whole mesh is said to have. */
  void declarePartitions(long count) {
    declaredPartitions = count;
  }

  /** Notes a partition that has elements of a dimension in this file. */
  void addPartition(int dimension, int number) {
    partitions.add(key(dimension, number));
  }

  /** A physical tag's sign only gives an orientation. */
  static long key(int dimension, int tag) {
    return Pair.of(dimension, Math.abs(tag) & Integer.MAX_VALUE);
  }

  void name(int dimension, int tag, String name) {
    names.put(key(dimension, tag), name);
  }

  /** Returns the members of a physical group. */
  IntList group(int dimension, int tag) {
    return groups.computeIfAbsent(key(dimension, tag), unused -> new IntList());
  }

  void readNode(long tag) {
    if (nodes != null) {
      throw in.text.error("all nodes must come before the elements");
    }
    nodeTags.add(tag);
    mesh.addPoint(in.coordinate(), in.coordinate(), in.coordinate());
  }

  /** Takes an element's nodes, and returns the vertices at its corners. */
  int[] readCorners(long element, GmshType type) {
    if (nodes == null) {
      nodeNumbers = nodeTags.build().toArray();
      nodes = new TagIndex(nodeNumbers);
      if (nodes.repeats()) {
        throw in.text.error("two nodes have the same tag");
      }
    }
    int[] corners = new int[type.corners()];
    for (int i = 0; i < type.nodes(); i++) {
      long node = in.size();
      if (i < corners.length) {
        corners[i] = nodes.find(node);
        if (corners[i] == TagIndex.ABSENT && type.dimension() > 0) {
          throw new InputException(
              place(in.text.position())
                  + ": element "
                  + element
                  + " has the node index "
                  + node
                  + ", which is out of range: no node has this tag");
        }
      }
    }
    return corners;
  }

  /**
   * Adds the element just read, and returns what a group lists for it: its number among those of
   * its dimension, or the vertices of a line or point.
   */
  int[] add(long element, GmshType type, int[] corners) {
    if (elements != null) {
      throw in.text.error("all elements must come before their data");
    }
    elementTags.add(element);
    int index = elementCount++;
    if (type.dimension() < 2) {
      if (corners[0] == TagIndex.ABSENT) {
        return new int[0];
      }
      if (type.dimension() == 1) {
        data.addEdge(index, corners[0], corners[1]);
      } else {
        data.addPoint(index, corners[0]);
      }
      return corners;
    }
    if (type.dimension() == 3) {
      if (type.nodes() > corners.length) {
        solids.countHighOrderCell();
      }
      data.addSolid(index);
      solidTags.add(element);
      return new int[] {solids.addCell(type.solid(), corners, in.text.position())};
    }
    for (int corner : corners) {
      mesh.addVertex(corner);
    }
    if (type.nodes() > corners.length) {
      mesh.countHighOrderCell();
    }
    data.addCell(index);
    polygonTags.add(element);
    return new int[] {mesh.endCell(in.text.position())};
  }

  /** Takes an $ElementData or a $NodeData section, as far as it can be used. */
  void readData(boolean onElements) {
    if (onElements && elements == null) {
      elements = new TagIndex(elementTags.build().toArray());
    }
    views.read(
        onElements, onElements ? elements : nodes, onElements ? elementCount : mesh.pointCount());
  }

  RawCells build() {
    int dimension = solids.cellCount() > 0 ? 3 : 2;
    if (dimension == 2 && mesh.cellCount() == 0) {
      throw new InputException(
          in.text.name()
              + ": the file holds no 2D cell and no 3D cell; it is truncated,"
              + " or was not meshed with"
              + " gmsh -2 or -3, or has physical groups but no Physical Surface or Volume");
    }
    groups.forEach(
        (key, members) -> {
          if (Pair.second(key) > 0) {
            Kind kind = Kind.of(Pair.first(key), dimension);
            mesh.group(kind, names.getOrDefault(key, ""), Pair.second(key))
                .addAll(members.toArray());
          }
        });
    boolean untagged = groups.keySet().stream().allMatch(key -> Pair.second(key) == 0);
    views.addTo(data);
    data.addRegions(untagged);
    if (untagged && !names.isEmpty()) {
      warnOfEmptyNames();
    }
    warnOfPartitions((int) partitions.stream().filter(key -> Pair.first(key) == dimension).count());
    return dimension == 3
        ? solids.build(origin(solids::origin, solidTags))
        : mesh.build(origin(mesh::origin, polygonTags));
  }

  private Origin origin(IntUnaryOperator position, LongStream.Builder cellTags) {
    long[] tags = cellTags.build().toArray();
    return new Origin(
            in.text.name(),
            1,
            cell -> place(position.applyAsInt(cell)) + ": cell with element tag " + tags[cell])
        .withVertexNumbers(nodeNumbers)
        .withCellNumbers(tags);
  }

  private void warnOfEmptyNames() {
    mesh.remarks.warn(
        "$PhysicalNames lists "
            + Remarks.list(names.values().stream().map(Cursor::quote).toList())
            + ", but no element has a physical tag, so these regions do not exist; "
            + (in.version == 2
                ? "Gmsh's -save_all (Mesh.SaveAll) zeroes the tags in format msh22:"
                    + " save without it, or with -format msh41"
                : "save the mesh again with its physical groups"));
  }

  private void warnOfPartitions(int present) {
    if (present == 1 && declaredPartitions > 1) {
      mesh.remarks.warn(
          ("the file holds only one of the mesh's " + declaredPartitions + " partitions,")
              + " whose cuts are taken as boundary; for all of it, save without -part_split");
    } else if (present > 1) {
      mesh.remarks.unusedPartition("this file (gmsh -part)", present);
    }
  }

  String place(int position) {
    return in.binary ? in.text.name() : in.text.place(position);
  }
}
