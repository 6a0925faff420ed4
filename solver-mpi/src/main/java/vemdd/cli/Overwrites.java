package vemdd.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.Internals;

/** Keeps a run's outputs from replacing its inputs or each other, whatever names they go by. */
final class Overwrites {
  private static final String MATRIX_FILE = "(A|b|global)\\d+\\.mtx";
  private static final Pattern FRAME = Pattern.compile("_(\\d{1,9})\\.vtu$");

  private record Use(Path file, String role) {}

  private final List<Use> uses = new ArrayList<>();

  Overwrites(Arguments arguments) {
    arguments.caseFile().ifPresent(file -> uses.add(new Use(file, "the case file")));
    for (Value value :
        arguments.given(
            Option.MESH, Option.DATA, Option.PARTITION, Option.HOSTS, Option.MATRICES)) {
      if (value.namesFile()) {
        uses.add(new Use(value.path(), "the input of " + value.option().flag()));
      }
    }
    for (Value folder : arguments.given(Option.MATRICES)) {
      File[] files = folder.path().toFile().listFiles((parent, name) -> name.matches(MATRIX_FILE));
      for (File file : files == null ? new File[0] : files) {
        uses.add(new Use(file.toPath(), "an input of --matrices"));
      }
    }
  }

  /** Notes a file that an option writes, or refuses it. */
  void writes(Value value, Path file) {
    for (Use use : uses) {
      if (same(use.file(), file)) {
        throw value.error(file + " is " + use.role() + "; choose another name");
      }
    }
    uses.add(new Use(file, "also written by " + value.option().flag()));
  }

  /** Refuses a series if any file so far may be one of its frames. */
  void writesFrames(Value value, Path series) {
    for (Use use : uses) {
      Matcher number = FRAME.matcher(use.file().toString());
      if (number.find()
          && same(use.file(), Internals.frameOf(series, Integer.parseInt(number.group(1))))) {
        throw value.error(
            "a frame would be "
                + use.file()
                + ", which is "
                + use.role()
                + "; choose another name");
      }
    }
  }

  private static boolean same(Path one, Path other) {
    try {
      if (Files.exists(one) && Files.exists(other)) {
        boolean device = !Files.isRegularFile(one) && !Files.isDirectory(one);
        return !device && Files.isSameFile(one, other);
      }
      return real(one.toAbsolutePath()).equals(real(other.toAbsolutePath()));
    } catch (IOException unreachable) {
      // The reader or writer of that file will say what is wrong with it.
      return false;
    }
  }

  private static Path real(Path path) throws IOException {
    Path folder = path.getParent();
    return folder == null || Files.exists(path)
        ? path.toRealPath()
        : real(folder).resolve(path.getFileName());
  }
}
