package vemdd.cli;

import static vemdd.report.Figures.count;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Region;
import vemdd.internal.result.Slice;
import vemdd.plot.MeshPicture;
import vemdd.plot.Png;
import vemdd.plot.Scene;

/** {@code vemdd mesh}: describes, converts and draws a mesh and its partition. */
final class MeshCommand implements Callable<Integer> {
  private static final List<Option> OPTIONS =
      List.of(
          Option.MESH,
          Option.TILES,
          Option.SIZE,
          Option.REFINE,
          Option.INACTIVE,
          Option.PERIODIC,
          Option.WELD,
          Option.GAP,
          Option.DATA,
          Option.DEFINE,
          Option.SUBDOMAINS,
          Option.PARTITION,
          Option.SEED,
          Option.ORDER,
          Option.THREADS,
          Option.QUIET);

  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Flags flags = new Flags(spec, OPTIONS);
  private final PrintStream out;

  /** Its outputs are flags only, because those of a case file name the solution's files. */
  MeshCommand(PrintStream out) {
    this.out = out;
    addOutput(
        Option.OUTPUT, "FILE", "The mesh as .vtu, with names and subdomains, or in 2D as .off.");
    addOutput(Option.PLOT, "FILE.png", "A picture of the mesh and its subdomains.");
    spec.addOption(
        OptionSpec.builder(Option.SLICE.flag())
            .type(String.class)
            .paramLabel(Option.SLICE.syntax().label())
            .description(Option.SLICE.help())
            .build());
    spec.usageMessage()
        .description("Generate, check, convert or draw a mesh and its partition.")
        .footer(
            "",
            "Examples:",
            "  vemdd mesh --mesh part.msh",
            "  vemdd mesh --mesh voronoi:2000 --subdomains 12 --plot m.png --output m.vtu");
  }

  private void addOutput(Option option, String label, String help) {
    spec.addOption(
        OptionSpec.builder(option.flag())
            .type(Path.class)
            .paramLabel(label)
            .description(help)
            .build());
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Arguments arguments = flags.arguments();
    Mesh mesh = MeshInput.read(arguments);
    int cores = Runtime.getRuntime().availableProcessors();
    int threads = SolverInput.settings(arguments, cores).threads();
    Overwrites overwrites = new Overwrites(arguments);
    Path output = target(Option.OUTPUT, overwrites);
    Path plot = target(Option.PLOT, overwrites);
    Optional<SliceInput> slice =
        Optional.ofNullable(spec.findOption(Option.SLICE.key()).<String>getValue())
            .map(
                text ->
                    SliceInput.read(Value.ofFlag(Option.SLICE, text)).requirePicture(plot != null));

    Layout layout = Internals.layout(mesh, threads, ProblemInput.defined(arguments));
    int dimension = layout.mesh().dimension();
    Optional<Slice> plane = slice.map(input -> input.through(dimension, layout.mesh().bounds()));
    if (output != null && endsIn(output, ".off")) {
      if (dimension == 3) {
        throw Value.ofFlag(Option.OUTPUT, output.toString())
            .error("an OFF file cannot hold polyhedra; name a .vtu file");
      }
      Internals.writeOff(output, layout);
      List<String> lost = lostInOff(layout);
      if (!lost.isEmpty()) {
        LoggerFactory.getLogger(MeshCommand.class)
            .warn("{} lacks {}; a .vtu file would keep them", output, String.join(" and ", lost));
      }
    } else if (output != null) {
      Internals.writeVtu(output, layout);
    }
    if (plot != null) {
      MeshPicture.write(
          plot,
          mesh + ", " + count(layout.parts(), "subdomain"),
          plane
              .map(cut -> Scene.slice(Internals.grids(layout).map(cut::cut), cut))
              .orElseGet(() -> whole(layout)));
    }
    if (!arguments.get(Option.QUIET).truth()) {
      out.print(MeshSummary.of(mesh, layout, threads));
    }
    return 0;
  }

  /** Names what a mesh has beside its vertices and cells, by kind. */
  static List<String> lostInOff(Layout layout) {
    return Stream.concat(
            named("arrays", layout.arrays().stream().map(MeshArray::name)),
            named("regions", layout.mesh().regions().stream().map(Region::label)))
        .toList();
  }

  private static Stream<String> named(String kind, Stream<String> names) {
    List<String> quoted = names.distinct().map(name -> "'" + name + "'").toList();
    return quoted.isEmpty()
        ? Stream.empty()
        : Stream.of("the " + kind + " " + Internals.list(quoted));
  }

  private static Scene whole(Layout layout) {
    return layout.mesh().dimension() == 2
        ? Scene.plane(Internals.grids(layout))
        : Scene.surface(Internals.surface(layout), layout.mesh().bounds());
  }

  /** Returns the file that a flag names, if it is given and can be written. */
  private @Nullable Path target(Option option, Overwrites overwrites) {
    Path file = spec.findOption(option.key()).getValue();
    if (file == null) {
      return null;
    }
    Value value = Value.ofFlag(option, file.toString());
    overwrites.writes(value, file);
    if (option == Option.PLOT) {
      Png.check(file);
    } else {
      Internals.checkMeshFile(file);
    }
    return file;
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
