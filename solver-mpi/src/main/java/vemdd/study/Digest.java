package vemdd.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Short names for contents: the first 64 bits of SHA-256. */
final class Digest {
  private final MessageDigest sha;

  private Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static String ofText(String text) {
    Digest digest = new Digest();
    digest.sha.update(text.getBytes(StandardCharsets.UTF_8));
    return digest.name();
  }

  /** Names the code in the jars or folders of these classes, whenever it was built. */
  static String ofCode(Class<?>... members) {
    Digest digest = new Digest();
    try {
      for (Class<?> member : members) {
        Path place = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(place)) {
          digest.addClasses(place);
        } else {
          try (FileSystem jar = FileSystems.newFileSystem(place)) {
            digest.addClasses(jar.getPath("/"));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the program's own classes: " + e, e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return digest.name();
  }

  private void addClasses(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).sorted().toList()) {
        sha.update(Files.readAllBytes(file));
      }
    }
  }

  private String name() {
    return HexFormat.of().formatHex(sha.digest(), 0, Long.BYTES);
  }
}
