package vemdd.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.LoggerFactory;
import vemdd.InputException;
import vemdd.internal.io.result.AtomicFile;
import vemdd.report.Json;
import vemdd.report.Report;

/** Saves each solve as it ends, and reuses it while the options and the build stay the same. */
final class SavedSolves {
  private static final int FORMAT = 1;

  private final Path folder;
  private final String build;
  private final Function<Words, Report> solver;

  SavedSolves(Path folder, String build, Function<Words, Report> solver) {
    this.folder = folder;
    this.build = build;
    this.solver = solver;
  }

  Optional<Report> find(Words options) {
    Path file = file(options);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      Report saved = Json.read(file);
      boolean current =
          saved.number("format") == FORMAT
              && saved.text("build").equals(build)
              && saved.list("options", String.class).equals(options.list());
      return current ? Optional.of(saved.part("report")) : Optional.empty();
    } catch (IOException e) {
      LoggerFactory.getLogger(SavedSolves.class).warn("{} is damaged; solving again", file);
      return Optional.empty();
    }
  }

  Report solve(Words options) {
    return find(options).orElseGet(() -> save(options, fitted(options)));
  }

  /** Solves with less memory if the solver refuses and says that this may help. */
  private Report fitted(Words options) {
    try {
      return solver.apply(options);
    } catch (InputException refusal) {
      if (options.list().contains("--memory")
          || !String.valueOf(refusal.getMessage()).contains("--memory low")) {
        throw refusal;
      }
      return solver.apply(options.with("--memory", "low"));
    }
  }

  private Report save(Words options, Report report) {
    Report saved =
        new Report()
            .put("format", FORMAT)
            .put("build", build)
            .put("options", options.list())
            .put("report", report);
    AtomicFile.writeString(file(options), Json.write(saved));
    return report;
  }

  private Path file(Words options) {
    return folder.resolve(Digest.ofText(options.toString()) + ".json");
  }
}
