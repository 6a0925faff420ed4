package vemdd.mpi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Three hosts, each a network namespace with an address of its own, on a bridge in a fourth. They
 * have no route to anything else, and vanish with the processes that hold them.
 */
final class Network implements AutoCloseable {
  static final List<String> HOSTS = List.of("10.77.0.1", "10.77.0.2", "10.77.0.3");

  private final List<Run> holders = new ArrayList<>();

  Network() throws IOException, InterruptedException {
    Command.require("root, iproute2 and network namespaces", "unshare --net --uts ip link");
    for (int i = 0; i <= HOSTS.size(); i++) {
      String name = i < HOSTS.size() ? HOSTS.get(i) : "localhost";
      String hold = "hostname " + name + " && ip link set lo up && echo up && exec sleep 900";
      holders.add(Command.of("unshare", "--net", "--uts", "sh", "-c", hold).start());
      holders.get(i).await("(up)\n");
    }
    onBridge("ip link add hub type bridge && ip link set hub up");
    for (int i = 0; i < HOSTS.size(); i++) {
      onBridge("ip link add port" + i + " type veth peer name eth0 netns " + holders.get(i).pid());
      onBridge("ip link set port" + i + " master hub up");
      shell(i, "ip address add " + HOSTS.get(i) + "/24 dev eth0 && ip link set eth0 up");
    }
  }

  /** Returns the prefix that runs a command on a host. */
  List<String> on(int host) {
    return List.of("nsenter", "--net", "--uts", "--target", Long.toString(holders.get(host).pid()));
  }

  /** Returns a script that stands in for ssh. */
  String remoteShell() {
    StringBuilder script = new StringBuilder("host=$1; shift; case $host in\n");
    for (int i = 0; i < HOSTS.size(); i++) {
      script.append(HOSTS.get(i) + ") exec " + String.join(" ", on(i)) + " \"$@\";;\n");
    }
    return script + "esac; exit 255\n";
  }

  void shell(int host, String script) throws IOException, InterruptedException {
    Command.of(on(host), "sh", "-c", script).output();
  }

  void onBridge(String script) throws IOException, InterruptedException {
    shell(HOSTS.size(), script);
  }

  @Override
  public void close() throws IOException {
    for (Run holder : holders) {
      holder.close();
    }
  }
}
