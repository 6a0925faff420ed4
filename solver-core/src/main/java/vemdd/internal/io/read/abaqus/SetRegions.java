package vemdd.internal.io.read.abaqus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.abaqus.AbaqusSet.Sort;
import vemdd.internal.io.read.builder.ElementShape;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Region;

/** Turns sets, surfaces, materials and instances into regions. */
final class SetRegions {
  private final AbaqusMesh mesh;
  private final SetCards sets;
  private final Instances instances;
  private @Nullable NodeCover cover;

  /** What a region lists for a facet, an edge or a point, by its sorted corners. */
  private final Map<List<Integer>, int[]> parts = new HashMap<>();

  SetRegions(AbaqusMesh mesh, SetCards sets, Instances instances) {
    this.mesh = mesh;
    this.sets = sets;
    this.instances = instances;
  }

  void addSets() {
    for (AbaqusSet set : sets.all()) {
      switch (set.sort) {
        case SURFACE -> addSurface(set);
        case NODES -> addNodeSet(set);
        case ELEMENTS -> addElementSet(set);
      }
    }
  }

  private void addElementSet(AbaqusSet set) {
    BitSet elements = members(set);
    if (!set.endsIn(mesh.elements())) {
      mesh.built.mesh.remarks.warn(
          "the range of " + Cursor.quote(set.name) + " ends at no element; is a file truncated?");
    }
    if (!set.card.has("INTERNAL") && !liesAlongItsNodes(set)) {
      addElements(name(set), elements.stream());
    }
  }

  /** Adds the elements that a section in a scope gives its material. */
  void addMaterial(int scope, Card section) {
    String name = section.get("ELSET");
    AbaqusSet set =
        sets.resolve(Sort.ELEMENTS, scope, name)
            .orElseThrow(() -> section.error("names the unknown set " + Cursor.quote(name)));
    addElements("material=" + section.get("MATERIAL"), members(set).stream().filter(mesh::isCell));
  }

  void addInstances() {
    for (int e = 0; instances.count() > 1 && e < mesh.elementCount(); e++) {
      if (mesh.isCell(e) && mesh.scope(e) != Instances.MODEL) {
        addElements(instances.name(mesh.scope(e)), IntStream.of(e));
      }
    }
  }

  /** The sets of the only instance need no prefix, unless the model has one of the same name. */
  private String name(AbaqusSet set) {
    boolean plain =
        instances.count() == 1
            && Arrays.stream(Sort.values())
                .allMatch(sort -> sets.get(sort, Instances.MODEL, set.name).isEmpty());
    return plain ? set.name : instances.qualified(set.scope, set.name);
  }

  private BitSet members(AbaqusSet set) {
    BitSet members = new BitSet();
    set.forEach(
        set.sort == Sort.NODES ? mesh.nodes() : mesh.elements(),
        instances::describe,
        (index, side) -> members.set(index));
    return members;
  }

  /**
   * Abaqus/CAE writes a set on a side as its nodes and, under the same name, the cells that touch
   * them. Only the nodes say where it is.
   */
  private boolean liesAlongItsNodes(AbaqusSet elementSet) {
    Optional<BitSet> nodes = twin(elementSet, Sort.NODES).map(this::members);
    return nodes.isPresent()
        && !isFilledBy(elementSet, nodes.get())
        && members(elementSet).stream()
            .allMatch(e -> IntStream.of(mesh.corners(e)).anyMatch(nodes.get()::get));
  }

  private boolean isFilledBy(AbaqusSet elementSet, BitSet nodes) {
    BitSet elements = members(elementSet);
    return !elements.isEmpty()
        && elements.stream().allMatch(e -> NodeCover.within(mesh.corners(e), nodes));
  }

  private Optional<AbaqusSet> twin(AbaqusSet set, Sort sort) {
    return sets.get(sort, set.scope, set.name);
  }

  /** A surface of the same name, or the elements that have these nodes, say it better. */
  private void addNodeSet(AbaqusSet set) {
    BitSet nodes = members(set);
    Optional<AbaqusSet> elements = twin(set, Sort.ELEMENTS);
    if (twin(set, Sort.SURFACE).isPresent()
        || elements.filter(twin -> isFilledBy(twin, nodes)).isPresent()) {
      return;
    }
    boolean taken = elements.filter(twin -> !liesAlongItsNodes(twin)).isPresent();
    String name = name(set) + (taken ? ".nodes" : "");
    NodeCover.Cover found = cover().of(nodes);
    addElements(name, IntStream.of(found.cells()));
    Set<List<Integer>> seen = new HashSet<>();
    found.parts().forEach(corners -> addPart(name, corners, seen));
  }

  /** A cell without a named face stands for those of its faces that are on the boundary. */
  private void addSurface(AbaqusSet set) {
    String name = name(set);
    Set<List<Integer>> seen = new HashSet<>();
    set.forEach(
        mesh.elements(),
        instances::describe,
        (element, side) -> {
          int[][] sides = mesh.sides(element);
          if (side > sides.length) {
            throw set.card.error(
                Cursor.quote(set.name) + " has the face " + side + " of an element with fewer");
          } else if (side != AbaqusSet.WHOLE) {
            addPart(name, sides[side - 1], seen);
          } else if (mesh.isCell(element)) {
            Arrays.stream(sides)
                .filter(found -> cover().isBoundary(element, found) && !cover().isCollapsed(found))
                .forEach(found -> addPart(name, found, seen));
          } else if (mesh.corners(element).length > 0) {
            addPart(name, mesh.corners(element), seen);
          }
        });
  }

  private NodeCover cover() {
    if (cover == null) {
      cover = new NodeCover(mesh);
    }
    return cover;
  }

  private void addPart(String name, int[] corners, Set<List<Integer>> seen) {
    List<Integer> key = IntStream.of(corners).sorted().boxed().toList();
    if (seen.add(key)) {
      ElementShape shape = ElementShape.ofPart(corners.length);
      group(shape.dimension, name)
          .addAll(parts.computeIfAbsent(key, unused -> mesh.built.add(shape, corners, false, 0)));
    }
  }

  private void addElements(String name, IntStream elements) {
    IntList[] byDimension = new IntList[4];
    elements.forEach(
        e -> {
          int d = mesh.type(e).shape().dimension;
          byDimension[d] = byDimension[d] == null ? group(d, name) : byDimension[d];
          byDimension[d].addAll(mesh.members(e));
        });
  }

  /** A colon would end the WHERE of an option. */
  private IntList group(int dimension, String name) {
    return mesh.built.group(dimension, name.replace(':', '_'), Region.NO_TAG);
  }
}
