package vemdd.mpi;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Starts one JVM a rank, here or through a remote shell. The user's arguments are on no command
 * line: the supervisor hands them over, so no shell ever sees them.
 */
final class RankStarter {
  private static final List<String> FORWARDED = List.of("CLASSPATH", "VEMDD_JAVA_OPTS");
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  /**
   * Goes to the standard input of a plain {@code sh}, which works whether or not the remote shell
   * evaluates its arguments. When that input closes, the launcher is gone, and the rank is killed
   * even if it is frozen.
   */
  private static final String REMOTE_SCRIPT =
      """
      {
        cd %s 2>/dev/null || echo "vemdd: warning: $(uname -n) lacks this folder; using $PWD" >&2
        export %s
        exec 3<&0
        %s </dev/null 3<&- &
        rank=$!
        (read -r line <&3; sleep 3; kill -9 $rank) >/dev/null 2>&1 &
        guard=$!
        wait $rank 2>/dev/null
        status=$?
        kill $guard 2>/dev/null
        exit $status
      }
      """;

  private final String mainClass;
  private final RankOptions options;
  private final List<String> hostOfRank;
  private final MpjHome mpj = MpjHome.find();

  private RankStarter(String mainClass, RankOptions options, Hosts hosts) {
    this.mainClass = mainClass;
    this.options = options;
    hostOfRank = hosts.place(options.ranks());
  }

  /** Runs the main class on all ranks and returns the run's exit status. */
  static int run(String mainClass, List<String> arguments, RankOptions options) {
    Path file = options.hosts();
    Hosts hosts = file == null ? Hosts.THIS_MACHINE : Hosts.read(file);
    RankStarter starter = new RankStarter(mainClass, options, hosts);
    Supervisor supervisor =
        new Supervisor(hosts.launcherAddress(), options.ranks(), arguments, options.timeout());
    try (Children children = new Children(supervisor)) {
      for (int rank = 0; rank < options.ranks(); rank++) {
        starter.start(rank, supervisor.contact(), children);
      }
      return supervisor.await();
    }
  }

  private void start(int rank, Contact contact, Children children) {
    String host = hostOfRank.get(rank);
    int onHost = Collections.frequency(hostOfRank, host);
    List<String> command = new ArrayList<>(JavaCommand.of(onHost));
    command.add(mainClass);
    Map<String, String> variables = new LinkedHashMap<>(System.getenv());
    variables.keySet().retainAll(FORWARDED);
    variables.put(Member.SEAT, rank + " " + options.ranks() + " " + contact.encode());
    variables.put("VEMDD_HOST_RANKS", Integer.toString(onHost));
    variables.put("VEMDD_TIMEOUT", Integer.toString(options.timeout()));
    variables.put("MPJ_HOME", mpj.folder().toString());

    if (host.equals(Hosts.LOCAL)) {
      ProcessBuilder local = new ProcessBuilder(command).inheritIO();
      local.environment().putAll(variables);
      children.start("rank " + rank, local);
      return;
    }
    List<String> shell = words(options.remoteShell());
    shell.addAll(List.of(host, "sh"));
    ProcessBuilder remote = new ProcessBuilder(shell).inheritIO().redirectInput(Redirect.PIPE);
    Process process = children.start("rank " + rank + " on " + host, remote);
    try {
      Charset paths = Charset.forName(System.getProperty("native.encoding"));
      process.getOutputStream().write(script(command, variables).getBytes(paths));
      process.getOutputStream().flush();
    } catch (IOException alreadyEnded) {
      process.destroy();
    }
  }

  private static String script(List<String> command, Map<String, String> variables) {
    List<String> assignments = new ArrayList<>();
    variables.forEach((name, value) -> assignments.add(name + "=" + value));
    return REMOTE_SCRIPT.formatted(
        quote(List.of(System.getProperty("user.dir"))), quote(assignments), quote(command));
  }

  private static String quote(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** Splits at blanks outside quotes, and drops the quotes. Nothing is expanded. */
  static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
