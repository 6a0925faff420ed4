package vemdd.study;

import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;

/**
 * The program whose commands a study runs.
 *
 * @param mainClass starts it in another JVM
 * @param here runs a command in this JVM
 * @param out gets the study's results
 */
public record Program(
    Class<?> mainClass, String version, Consumer<List<String>> here, PrintStream out) {
  /** Returns the studies, as commands for picocli. */
  public List<Object> studies() {
    return List.of(new PaperStudy(this), new ConvergenceStudy(this), new ScalingStudy(this));
  }
}
