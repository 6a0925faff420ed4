package vemdd.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vemdd.AdaptiveRun;
import vemdd.Field;
import vemdd.Internals;
import vemdd.Series;
import vemdd.Solution;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Phase;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;
import vemdd.plot.FieldPicture;
import vemdd.plot.Png;
import vemdd.plot.Scene;
import vemdd.plot.Warp;
import vemdd.report.Json;
import vemdd.report.Report;

/** What a solve writes. With several loads, u.vtu becomes u-1.vtu, u-2.vtu and so on. */
final class Outputs {
  private final Arguments arguments;
  private final Optional<SliceInput> slice;
  private final FieldPicture picture;
  private final Optional<Warp> warp;
  private final List<Destination> destinations = new ArrayList<>();

  /** A file or folder that an option asks for, for one of the loads. */
  private record Destination(Value value, Path path, int load) {}

  Outputs(Arguments arguments) {
    this.arguments = arguments;
    int loads = ProblemInput.sources(arguments).size();
    for (Option option : List.of(Option.OUTPUT, Option.PLOT, Option.EXPORT, Option.HISTORY)) {
      for (Value value : arguments.all(option)) {
        for (int load = 0; load < loads; load++) {
          destinations.add(
              new Destination(value, loads == 1 ? value.path() : numbered(value, load), load));
        }
      }
    }
    for (Value value : arguments.given(Option.ADAPT_PLOT, Option.ADAPT_MESH)) {
      destinations.add(new Destination(value, value.path(), -1));
    }
    arguments
        .find(Option.REPORT)
        .filter(Value::namesFile)
        .ifPresent(value -> destinations.add(new Destination(value, value.path(), -1)));
    slice =
        arguments
            .find(Option.SLICE)
            .map(value -> SliceInput.read(value).requirePicture(arguments.has(Option.PLOT)));
    picture = PictureInput.read(arguments);
    warp = arguments.find(Option.PLOT_DEFORMATION).map(factor -> new Warp(factor.number()));
  }

  private static Path numbered(Value value, int load) {
    String name = String.valueOf(value.path().getFileName());
    String number = Integer.toString(load + 1);
    if (value.option() == Option.EXPORT) {
      return value.path().resolve("load-" + number);
    }
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    return value.path().resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
  }

  /** Refuses an output that would replace an input or another output. */
  void requireDistinct() {
    Overwrites overwrites = new Overwrites(arguments);
    for (Destination destination : destinations) {
      overwrites.writes(destination.value(), destination.path());
      if (destination.value().option() == Option.EXPORT) {
        for (String name : List.of("A.mtx", "b.mtx", "x.mtx")) {
          overwrites.writes(destination.value(), destination.path().resolve(name));
        }
      }
    }
    destinations.stream()
        .filter(this::isSeries)
        .forEach(series -> overwrites.writesFrames(series.value(), series.path()));
  }

  /** Refuses an output that this process could not write. */
  void requireWritable() {
    for (Destination destination : destinations) {
      switch (destination.value().option()) {
        case OUTPUT -> requireSolutionFile(destination);
        case HISTORY -> HistoryFile.check(destination.value(), destination.path());
        case PLOT, ADAPT_PLOT -> Png.check(destination.path());
        case ADAPT_MESH -> Internals.checkMeshFile(destination.path());
        case EXPORT -> Internals.checkExportFolder(destination.path());
        default -> Internals.checkWritable(destination.path());
      }
    }
  }

  private void requireSolutionFile(Destination destination) {
    if (isSeries(destination)) {
      Internals.checkWritable(destination.path());
    } else if (!arguments.has(Option.MATRICES)) {
      Internals.checkResultFile(destination.path());
    } else if (destination.path().toString().toLowerCase(Locale.ROOT).endsWith(".mtx")) {
      Internals.checkWritable(destination.path());
    } else {
      throw destination.value().error("with --matrices the solution is a vector; name a .mtx file");
    }
  }

  /** Refuses a file that cannot hold the mesh, and a plane that cannot cut it. */
  void requireFit(Decomposition.Totals mesh) {
    for (Destination destination : destinations) {
      if (destination.value().option() == Option.OUTPUT && !isSeries(destination)) {
        Internals.checkResultSize(destination.path(), mesh);
      }
    }
    slice.ifPresent(input -> input.through(mesh.dimension(), mesh.bounds()));
  }

  private boolean isSeries(Destination destination) {
    return destination.value().option() == Option.OUTPUT
        && arguments.has(Option.END_TIME)
        && Internals.isSeries(destination.path());
  }

  /** Starts the series of one load. */
  List<Series> series(int load) {
    return destinations.stream()
        .filter(destination -> destination.load() == load && isSeries(destination))
        .map(destination -> new Series(destination.path()))
        .toList();
  }

  /** Starts the histories of one load. */
  List<HistoryFile> histories(int load) {
    return destinations.stream()
        .filter(it -> it.load() == load && it.value().option() == Option.HISTORY)
        .map(destination -> new HistoryFile(destination.path()))
        .toList();
  }

  boolean hasReport() {
    return arguments.has(Option.REPORT);
  }

  /** Collective: writes the files of one load's last solution. */
  void write(int load, Solution solution, Field... exact) {
    for (Destination destination : destinations) {
      Option option = destination.value().option();
      if (destination.load() != load || option == Option.HISTORY || isSeries(destination)) {
        continue;
      }
      if (option == Option.PLOT) {
        plot(destination.path(), scene(solution, exact));
      } else if (option == Option.EXPORT) {
        solution.export(destination.path());

      } else {
        solution.write(destination.path(), exact);
      }
    }
  }

  /** Writes the last mesh, and the chart of the loads' rounds. Only rank 0 calls it. */
  void write(AdaptiveRun run, List<Report> loads, int order) {
    arguments.find(Option.ADAPT_MESH).ifPresent(value -> run.writeMesh(value.path()));
    arguments
        .find(Option.ADAPT_PLOT)
        .ifPresent(value -> RefinementChart.write(value.path(), loads, order));
  }

  private Scene scene(Solution solution, Field... exact) {
    Decomposition.Totals mesh = Internals.totals(solution);
    Slice plane = slice.map(input -> input.through(mesh.dimension(), mesh.bounds())).orElse(null);
    Warp moved =
        !arguments.isElastic()
            ? Warp.NONE
            : warp.orElseGet(
                () ->
                    Warp.fitted(
                        solution.deformation().largestDisplacement().value(), mesh.bounds()));
    BySubdomain<PieceGrids> shown = Internals.shown(solution, exact);
    return shown.team().timed(Phase.OUTPUT, () -> Scene.of(shown, mesh, plane, moved));
  }

  private void plot(Path file, Scene scene) {
    scene.team().runTimed(Phase.OUTPUT, () -> picture.write(file, scene));
  }

  /** Writes the report where it was asked for, and the summary unless that must stay away. */
  void publish(Report report, PrintStream out) {
    for (Value value : arguments.all(Option.REPORT)) {
      if (!value.namesFile()) {
        out.print(Json.write(report));
        return;
      }
      Internals.writeText(value.path(), Json.write(report));
    }
    if (!arguments.get(Option.QUIET).truth()) {
      out.print(Summary.of(report, destinations.stream().map(Destination::path).toList()));
    }
  }
}
