package vemdd.mpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import vemdd.InputException;

/** An installation of MPJ Express, which is in no Maven repository and is found at run time. */
record MpjHome(Path folder) {
  private static final String DEBIAN_HOME = "/usr/share/mpj";

  /** Debian keeps the log4j that MPJ Express needs outside its home. */
  private static final String DEBIAN_LOG4J = "../java/log4j-1.2.jar";

  static MpjHome find() {
    String given = System.getenv().getOrDefault("MPJ_HOME", "");
    Path folder = Path.of(given.isEmpty() ? DEBIAN_HOME : given).toAbsolutePath();
    for (String part : List.of("lib/mpj.jar", "conf/mpjexpress.conf")) {
      if (!Files.isReadable(folder.resolve(part))) {
        throw new InputException(
            "several ranks need MPJ Express, but there is no "
                + folder.resolve(part)
                + ". Set MPJ_HOME to an MPJ Express 0.44 folder, or install libmpj-java (Debian,"
                + " Ubuntu), or run vemdd-mpj-home to unpack it without root. Without --ranks,"
                + " one process uses all cores and needs no MPI");
      }
    }
    return new MpjHome(folder);
  }

  ClassLoader load() {
    try (DirectoryStream<Path> log4j =
        Files.newDirectoryStream(folder.resolve("lib"), "log4j*.jar")) {
      List<URL> jars = new ArrayList<>();
      jars.add(folder.resolve("lib/mpj.jar").toUri().toURL());
      for (Path jar : log4j) {
        jars.add(jar.toUri().toURL());
      }
      jars.add(folder.resolve(DEBIAN_LOG4J).normalize().toUri().toURL());
      return new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read MPJ Express in " + folder + ": " + e, e);
    }
  }
}
