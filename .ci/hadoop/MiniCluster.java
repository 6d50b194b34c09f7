import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Runs HDFS and YARN on loopback, in the current folder. It writes core-site.xml there, prints
 * "ready", and stops when its input ends.
 */
public final class MiniCluster {
  public static void main(String[] arguments) {
    try {
      run();
    } catch (IOException | RuntimeException | LinkageError e) {
      e.printStackTrace();
    }
    // An orderly stop is slow, and nothing here is worth keeping.
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(0);
  }

  private static void run() throws IOException {
    Configuration settings = new YarnConfiguration();
    settings.set("yarn.resourcemanager.hostname", "localhost");
    settings.set("yarn.nodemanager.hostname", "localhost");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.nodemanager.vmem-check-enabled", "false");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
    settings.set(
        "yarn.resourcemanager.scheduler.class",
        "org.apache.hadoop.yarn.server.resourcemanager.scheduler.fifo.FifoScheduler");
    new MiniDFSCluster.Builder(settings).build();
    MiniYARNCluster yarn = new MiniYARNCluster("weir", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    // The mini cluster's own class for racks is not in Spark's jars.
    yarn.getConfig().unset("net.topology.node.switch.mapping.impl");
    try (Writer out = Files.newBufferedWriter(Path.of("core-site.xml"))) {
      yarn.getConfig().writeXml(out);
    }
    System.out.println("ready");
    System.in.readAllBytes();
  }
}
