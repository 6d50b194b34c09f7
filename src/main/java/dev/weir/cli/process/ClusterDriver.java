package dev.weir.cli.process;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;

/**
 * How a driver ends when it runs inside a cluster, whose manager takes any exit code but 0 for a
 * crash and starts it again. Only a failure deserves that: any other end would just repeat.
 */
public final class ClusterDriver {
  private ClusterDriver() {}

  public static boolean isThisProcess() {
    // In its pod, a driver on Kubernetes is submitted once more, in client mode.
    return "cluster".equals(System.getProperty("spark.submit.deployMode"))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /** Returns or throws where Spark wants that of a main method, and otherwise exits. */
  public static void end(int code, Optional<String> error) {
    if (code == ExitCode.OK) {
      return;
    }
    String reason =
        "Weir ended with exit code " + code + ": " + error.orElse(ExitCode.meaningOfResult(code));
    boolean mayGoBetter = code == ExitCode.FAILURE && error.isPresent();
    if ("yarn".equals(System.getProperty("spark.master"))) {
      if (mayGoBetter) {
        // Spark makes this the attempt's diagnostics.
        throw new IllegalStateException(reason);
      }
      Yarn.failForGood(reason);
    } else if (Boolean.getBoolean("spark.driver.supervise") && !mayGoBetter) {
      System.err.println(
          "weir: " + reason + "; exiting with 0, so that --supervise does not repeat the run");
      return;
    }
    System.exit(code);
  }

  /** A class of its own, since only a run on YARN has Hadoop's classes for certain. */
  private static final class Yarn {
    /** Spark reports a failure only on the last attempt; YARN repeats none that has reported. */
    static void failForGood(String reason) {
      try (AMRMClient<?> client = AMRMClient.createAMRMClient()) {
        client.init(new YarnConfiguration(SparkHadoopUtil.get().newConfiguration(new SparkConf())));
        client.start();
        client.unregisterApplicationMaster(FinalApplicationStatus.FAILED, reason, null);
      } catch (IOException | YarnException e) {
        throw new IllegalStateException(reason, e);
      }
    }
  }
}
