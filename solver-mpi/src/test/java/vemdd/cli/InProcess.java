package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import vemdd.report.Json;
import vemdd.report.Report;

/** A command that has run in this JVM. */
public record InProcess(int status, String out) {
  /** Runs a command: the words of the line, and then each further argument as one word. */
  public static InProcess run(String line, Object... more) {
    List<String> args = new ArrayList<>(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    for (Object word : more) {
      args.add(word.toString());
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status = Main.run(args, new PrintStream(out, true, StandardCharsets.UTF_8));
    return new InProcess(status, out.toString(StandardCharsets.UTF_8));
  }

  /** Returns the report of a solve that must succeed. */
  public static Report solve(String options, Object... more) throws IOException {
    InProcess run = run(("solve --report - " + options).strip(), more);
    assertThat(run.status).isZero();
    return run.report();
  }

  /** Reads standard output as a report. */
  public Report report() throws IOException {
    Path file = Files.createTempFile("report", ".json");
    try {
      return Json.read(Files.writeString(file, out));
    } finally {
      Files.delete(file);
    }
  }
}
