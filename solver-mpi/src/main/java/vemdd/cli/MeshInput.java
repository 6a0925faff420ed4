package vemdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import vemdd.InputException;
import vemdd.Mesh;

/** Turns the options into a mesh with its subdomains. */
final class MeshInput {
  private MeshInput() {}

  static Mesh read(Arguments arguments) {
    Value source =
        arguments
            .find(Option.MESH)
            .orElseThrow(
                () ->
                    new InputException(
                        "there is no mesh; give --mesh FILE, --mesh hex:8x10, or a case file"));
    long seed = arguments.get(Option.SEED).whole();
    Mesh tile =
        source.namesFile() ? Mesh.read(source.path()) : source.read(text -> Mesh.parse(text, seed));
    Value tiles = arguments.get(Option.TILES);
    boolean solid = tiles.text().split("[xX]", -1).length == 3;
    List<Integer> counts = tiles.split("[xX]", solid ? 3 : 2).stream().map(Value::integer).toList();
    Mesh mesh =
        tiles.read(
            text ->
                solid
                    ? tile.tiled(counts.get(0), counts.get(1), counts.get(2))
                    : tile.tiled(counts.get(0), counts.get(1)));
    return partitioned(shaped(joined(mesh, arguments), arguments), arguments);
  }

  private static Mesh shaped(Mesh given, Arguments arguments) {
    Mesh mesh = arguments.find(Option.SIZE).map(size -> sized(given, size)).orElse(given);
    for (Value array : arguments.all(Option.DATA)) {
      mesh = withData(mesh, array);
    }
    for (Value where : arguments.all(Option.INACTIVE)) {
      mesh = where.read(mesh::withInactive);
    }
    for (Value sides : arguments.all(Option.PERIODIC)) {
      mesh = periodic(mesh, sides);
    }
    return refined(mesh, arguments.get(Option.REFINE));
  }

  private static Mesh refined(Mesh mesh, Value value) {
    int times = value.integer();
    return value.read(text -> mesh.refined(times));
  }

  private static Mesh withData(Mesh mesh, Value array) {
    String name = array.name();
    Path file = array.path();
    return array.read(text -> mesh.withData(name, file));
  }

  private static Mesh sized(Mesh mesh, Value size) {
    boolean solid = size.text().split("[xX]", -1).length == 3;
    List<Double> l = size.split("[xX]", solid ? 3 : 2).stream().map(Value::number).toList();
    return size.read(
        text -> solid ? mesh.sized(l.get(0), l.get(1), l.get(2)) : mesh.sized(l.get(0), l.get(1)));
  }

  private static Mesh periodic(Mesh mesh, Value value) {
    if (value.is("file")) {
      return value.read(text -> mesh.periodicAsInFile());
    }
    List<String> sides = value.split(":", 2).stream().map(Value::text).toList();
    if (sides.contains("")) {
      throw value.malformed();
    }
    return mesh.periodic(sides.get(0), sides.get(1));
  }

  private static Mesh joined(Mesh mesh, Arguments arguments) {
    Mesh welded = arguments.get(Option.WELD).truth() ? mesh.welded() : mesh;
    Optional<Value> gap = arguments.find(Option.GAP);
    if (gap.isEmpty()) {
      return welded;
    }
    double distance = gap.get().number();
    return gap.get().read(text -> welded.withGap(distance));
  }

  private static Mesh partitioned(Mesh mesh, Arguments arguments) {
    Optional<Value> file = arguments.find(Option.PARTITION);
    Optional<Value> subdomains = arguments.find(Option.SUBDOMAINS);
    if (subdomains.isEmpty()) {
      return file.map(value -> mesh.partitionedBy(value.path())).orElse(mesh);
    }
    Value value = subdomains.get();
    if (file.isPresent()) {
      throw value.error("the subdomains are also given by " + file.get().origin() + "; keep one");
    }
    if (value.is("auto")) {
      return mesh.partitionedAutomatically();
    }
    int count = value.integer();
    return value.read(text -> mesh.partitioned(count));
  }
}
