package vemdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Keeps a run's outputs from replacing its inputs or each other, whatever names they go by. */
final class Overwrites {
  private record Use(Path file, String role) {}

  private final List<Use> uses = new ArrayList<>();

  Overwrites(Arguments arguments) {
    arguments.caseFile().ifPresent(file -> uses.add(new Use(file, "the case file")));
    for (Value value :
        arguments.given(Option.MESH, Option.PARTITION, Option.HOSTS, Option.MATRICES)) {
      if (value.namesFile()) {
        reads(value.path(), "the input of " + value.option().flag());
      }
    }
  }

  /** Notes a file that the run reads. */
  void reads(Path file, String role) {
    uses.add(new Use(file, role));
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
