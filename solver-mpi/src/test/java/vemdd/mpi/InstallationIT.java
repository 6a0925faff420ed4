package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static vemdd.mpi.Command.ROOT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product as users get it: the archive, a clone, and the library. */
class InstallationIT {
  private static final String VERSION = System.getProperty("vemdd.version");

  @TempDir Path folder;
  private String pathWithoutBuildTools;

  @BeforeEach
  void hideBuildTools() throws Exception {
    Path tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : List.of("mvn", "javac")) {
      Files.writeString(tools.resolve(tool), "#!/bin/sh\nexit 1\n");
    }
    Command.of("chmod", "-R", "a+rx", folder).output();
    pathWithoutBuildTools = tools + ":" + System.getenv("PATH");
  }

  @Test
  void theArchiveWorksReadOnlyBehindALinkForAnOrdinaryUser() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Path archive = ROOT.resolve("solver-mpi/target/vemdd-" + VERSION + ".tar.gz");
    Command.of("tar", "xzf", archive, "--strip-components=1").in(place).output();
    String mpj = Command.of(ROOT.resolve("launch/vemdd-mpj-home"), "--repaired").output().strip();
    Command.of("cp", "-r", mpj, place.resolve("mpj")).output();
    Command.of("chmod", "-R", "a+rX,a-w", place).output();
    Path link = Files.createSymbolicLink(folder.resolve("vemdd"), place.resolve("bin/vemdd"));
    Path home = Files.createDirectory(folder.resolve("my home"));
    Command.of("chmod", "a+rwx", home).output();

    boolean root = Command.of("id", "-u").output().strip().equals("0");
    List<Object> vemdd =
        List.of(
            root
                ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of(),
            List.of("env", "-u", "CLASSPATH", "-u", "XDG_CACHE_HOME", "HOME=" + home),
            List.of("PATH=" + pathWithoutBuildTools, "MPJ_HOME=" + place.resolve("mpj"), link));
    assertThat(Command.of(vemdd, "--version").in(home).run())
        .isEqualTo(new Run.Result(0, "vemdd " + VERSION + "\n", ""));
    Solves.assertSameBits(Command.of(vemdd, Solves.PROBLEM).in(home).output(), 1);
    Command twoRanks = Command.of(vemdd, Solves.PROBLEM, "--ranks=2", "--output=u.vtu");
    Solves.assertSameBits(twoRanks.in(home).output(), 2);
    assertThat(home.resolve("u.vtu")).isNotEmptyFile();
    assertThat(place.resolve("conf/completion.bash")).content().contains("--ranks");
  }

  @Test
  void aCloneBuildsOnceOnFirstUseAndAgainWhenStale() throws Exception {
    Path clone = cloned();
    Path vemdd = Files.createSymbolicLink(folder.resolve("vemdd"), clone.resolve("launch/vemdd"));
    try (Run first = Command.of(vemdd, Solves.PROBLEM).start();
        Run second = Command.of(vemdd, Solves.PROBLEM, "--ranks=2").start()) {
      Run.Result alone = first.finish();
      Run.Result onTwo = second.finish();
      assertThat(alone.err() + onTwo.err()).containsOnlyOnce("vemdd: building");
      Solves.assertSameBits(alone.out(), 1);
      Solves.assertSameBits(onTwo.out(), 2);
    }
    assertThat(Command.of("git", "status", "--porcelain").in(clone).output()).isEmpty();

    Command version = Command.of(vemdd, "--version").env("PATH", pathWithoutBuildTools);
    assertThat(version.output()).contains(VERSION);
    Command.of("touch", clone.resolve("solver-core/src/main/java/vemdd/Mesh.java")).output();
    version.run().assertFailure(1, "the build failed");
  }

  @Test
  void anotherMavenProjectGetsTheLibraryAndNothingOfTheProgram() throws Exception {
    Path repository = repositoryWithoutVemdd();
    List<String> mvn = List.of("mvn", "-B", "-q", "-Dmaven.repo.local=" + repository);
    Command.of(mvn, "-Dmaven.test.skip", "-pl", "solver-core", "-am", "install")
        .in(cloned())
        .output();
    assertThat(repository.resolve("vemdd/solver-core/" + VERSION))
        .isDirectoryContaining("glob:**-sources.jar")
        .isDirectoryContaining("glob:**-javadoc.jar");

    Path project = folder.resolve("user");
    Command.of("cp", "-r", ROOT.resolve("solver-mpi/src/it/library-user"), project).output();
    Command.of(mvn, "-Dvemdd.version=" + VERSION, "compile", "dependency:build-classpath")
        .with("-Dmdep.outputFile=classpath")
        .in(project)
        .output();
    String classPath = Files.readString(project.resolve("classpath"));
    assertThat(Stream.of(classPath.split(":")).map(jar -> Path.of(jar).getFileName().toString()))
        .noneMatch(jar -> jar.matches(".*(mpi|mpj|picocli|toml|jfree|log4j|logback).*"))
        .filteredOn(jar -> jar.startsWith("slf4j"))
        .singleElement()
        .asString()
        .startsWith("slf4j-api");
    // At its centre, the unit square's torsion function is 0.07367.
    assertThat(
            Command.of("java", "-cp", "target/classes:" + classPath, "User").in(project).output())
        .startsWith("0.07367");
    Command.of("rm", "-r", repository).output();
  }

  @Test
  void theProgramInTheManualRunsOnRanks() throws Exception {
    Matcher listing =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve("docs/clusters.md")));
    assertThat(listing.find()).isTrue();
    assertThat(listing.group(1).lines()).hasSizeLessThanOrEqualTo(40);
    Path source = Files.writeString(folder.resolve("OnRanks.java"), listing.group(1));
    Command.of("javac", "-cp", ROOT.resolve("solver-mpi/target/lib/*"), source).output();
    List<Object> program = List.of(ROOT.resolve("launch/vemdd-java"), "OnRanks");
    String alone = Command.of(program, 1).env("CLASSPATH", ".").in(folder).output();
    assertThat(alone).contains("iterations");
    assertThat(Command.of(program, 3).env("CLASSPATH", ".").in(folder).output()).isEqualTo(alone);
    assertThat(folder.resolve("u.pvtu")).isNotEmptyFile();
  }

  @Test
  void mpjUnpackedFromDebiansPackagesCarriesMessages() throws Exception {
    Path scripts = cloned().resolve("launch");
    Command.require("Debian's packages", "'" + scripts + "/vemdd-mpj-home' --unpack");
    String home = Command.of(scripts.resolve("vemdd-mpj-home"), "--unpack").output().strip();
    assertThat(Path.of(home)).startsWith(scripts.resolveSibling(".mpj"));
    assertThat(Command.drill("exchange", "--ranks=2").env("MPJ_HOME", home).run())
        .isEqualTo(new Run.Result(0, "2 ranks agree\n", ""));
  }

  @Test
  void aNameThatIsNotAsciiOpensInALocaleThatIsNotInstalled() throws Exception {
    String script =
        "f=$(printf '\\303\\244.off'); \"$0\" mesh --mesh quad:1x1 --output $f && cat $f";
    Command run = Command.of("env", "LC_ALL=xx_XX.UTF-8", "sh", "-c", script, Command.VEMDD);
    assertThat(run.in(folder).run().out()).contains("OFF");
  }

  /** Clones the last commit. */
  private Path cloned() throws Exception {
    Command.require("a git repository", "test -e '" + ROOT + "/.git' && git --version");
    Path clone = folder.resolve("my clone");
    Command.of("git", "clone", "-q", "file://" + ROOT, clone).output();
    return clone;
  }

  /** Returns a view of the local Maven repository into which vemdd can be installed unseen. */
  private Path repositoryWithoutVemdd() throws Exception {
    Path view = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("vemdd.repository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("vemdd")).toList()) {
        Files.createSymbolicLink(view.resolve(group.getFileName()), group);
      }
    }
    return view;
  }
}
