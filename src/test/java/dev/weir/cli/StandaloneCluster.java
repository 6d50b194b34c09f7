package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A master and two workers of one core each, as processes on two loopback addresses. */
final class StandaloneCluster implements AutoCloseable {
  static final List<String> HOSTS = List.of("127.0.0.1", "127.0.0.2");
  static final String CLASS_PATH =
      String.join(
          ":",
          Arrays.stream(System.getProperty("java.class.path").split(":"))
              .map(entry -> Path.of(entry).toAbsolutePath().toString())
              .toList());

  final String url;
  private final Path home;
  private final List<Process> processes = new ArrayList<>();

  StandaloneCluster(Path home) throws IOException, InterruptedException {
    this.home = home;
    // Spark insists on this folder, though every process gets the tests' class path.
    Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://127.0.0.1:" + port;
    Run.Started master = start(HOSTS.get(0), "master.Master --webui-port 0 --port " + port);
    while (!Files.readString(master.err()).contains("New state: ALIVE")) {
      assertThat(master.process().isAlive()).as(Files.readString(master.err())).isTrue();
      Thread.sleep(100);
    }
    for (String host : HOSTS) {
      start(
          host,
          "worker.Worker --webui-port 0 --cores 1 --memory 2g --work-dir " + host + " " + url);
    }
  }

  /** Starts one of Spark's programs on a host. */
  Run.Started start(String host, String command, Object... arguments) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Path.of("@" + Path.of("conf/spark-jvm.options").toAbsolutePath()),
                "-Xmx512m -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false org.apache.spark.deploy."
                    + command));
    words.addAll(List.of(arguments));
    Map<String, String> variables =
        Map.of(
            "CLASSPATH", CLASS_PATH,
            "SPARK_DIST_CLASSPATH", CLASS_PATH,
            "SPARK_HOME", home.toString(),
            "SPARK_SCALA_VERSION",
                scala.util.Properties.versionNumberString().replaceFirst("\\.\\d+$", ""),
            "SPARK_LOCAL_IP", host,
            "SPARK_LOCAL_HOSTNAME", host);
    Run.Started started = Run.start(home, variables, words.toArray());
    processes.add(started.process());
    return started;
  }

  /** Returns the process of the executor on the second host. */
  ProcessHandle secondExecutor() {
    return processes.get(2).children().findFirst().orElseThrow();
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
