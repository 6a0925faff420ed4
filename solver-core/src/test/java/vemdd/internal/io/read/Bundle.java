package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Several files as one array of bytes, so that formats of more than one file can be damaged and
 * fuzzed. Each file follows a line {@code @@NAME}, and the first is the one to name.
 */
final class Bundle {
  private static final Pattern HEADING = Pattern.compile("@@(\\w[\\w.]{0,30})\n");

  private Bundle() {}

  static byte[] of(Map<String, byte[]> files) {
    StringBuilder text = new StringBuilder();
    files.forEach((name, body) -> text.append("@@" + name + "\n" + new String(body, ISO_8859_1)));
    return text.toString().getBytes(ISO_8859_1);
  }

  static boolean isOne(byte[] content) {
    return HEADING.matcher(new String(content, ISO_8859_1)).lookingAt();
  }

  /** Unpacks into a temporary folder, and tests the first file. */
  static boolean test(byte[] content, Predicate<Path> test) {
    String text = new String(content, ISO_8859_1);
    String[] bodies = HEADING.split(text, -1);
    List<Path> files = new ArrayList<>();
    try {
      Path folder = Files.createTempDirectory("bundle");
      try {
        for (Matcher heading = HEADING.matcher(text); heading.find(); ) {
          files.add(folder.resolve(heading.group(1)));
          Files.write(files.get(files.size() - 1), bodies[files.size()].getBytes(ISO_8859_1));
        }
        return test.test(files.get(0));
      } finally {
        for (Path file : files) {
          Files.deleteIfExists(file);
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
