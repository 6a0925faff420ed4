package vemdd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Jazzer's target for expressions: any text is refused cleanly, or gives a field whose values agree
 * one by one and in a batch.
 */
public final class FieldFuzzer {
  private static final List<String> FIRST_INPUTS =
      List.of(
          "-x^2 + 1.5e-3*y/(pi - 2)",
          "if(x < 0.5 and y >= 1 or x == y, min(x, y), max(abs(x), floor(y)))",
          "sqrt(exp(x)) * log(y) + atan2(y, x) - mod(x, 2) + sin(cos(tan(x)))");

  private FieldFuzzer() {}

  /** Writes the first inputs into the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    for (int i = 0; i < FIRST_INPUTS.size(); i++) {
      Files.writeString(Path.of(arguments[0], i + ".txt"), FIRST_INPUTS.get(i));
    }
  }

  /** Parses and evaluates one input. */
  public static void fuzzerTestOneInput(byte[] content) {
    Field field;
    try {
      field = Field.parse(new String(content, UTF_8));
    } catch (InputException e) {
      return;
    }
    double[] x = {0.3, 0, -2};
    double[] y = {0.7, 0, 1e9};
    double[] batch = new double[x.length];
    field.at(x, y, x.length, batch);
    for (int i = 0; i < x.length; i++) {
      field.gradient(x[i], y[i], new double[2]);
      if (Double.compare(field.at(x[i], y[i]), batch[i]) != 0) {
        throw new AssertionError("a batch differs from a single value at point " + i);
      }
    }
  }
}
