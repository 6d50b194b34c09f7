package dev.weir.cli.process;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.hadoop.util.VersionInfo;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** A command's Spark session. A run in process loads none of Spark's classes. */
public final class CommandSession implements AutoCloseable {
  /** conf/spark-defaults.conf gives the reason for each. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.locality.wait.process",
          "60s",
          "spark.shuffle.reduceLocality.enabled",
          "false",
          "spark.memory.fraction",
          "0.3",
          "spark.ui.retainedJobs",
          "50",
          "spark.ui.retainedStages",
          "50",
          "spark.ui.retainedTasks",
          "1000",
          "spark.ui.showConsoleProgress",
          "false",
          "spark.rdd.compress",
          "false",
          "spark.driver.maxResultSize",
          "8g");

  private static final int FIRST_JAVA_WITHOUT_SUBJECT = 23;

  private static final String MAIN_CLASS = "dev.weir.cli.Main";

  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d{1,4})\\s*,\\s*(\\d{1,4})\\s*,\\s*(\\d+)\\s*]");
  // Spark stops its context in a hook of Hadoop's, at priority 40.
  private static final int BEFORE_SPARK_STOPS = 100;

  private final boolean borrowed = SparkSession.getDefaultSession().isDefined();
  private final SparkEngine engine;

  public CommandSession(
      String name, String master, Map<String, String> given, Interruption interruption) {
    if (Runtime.version().feature() >= FIRST_JAVA_WITHOUT_SUBJECT) {
      requireUsableJava();
    }
    SparkConf conf = new SparkConf();
    given.forEach(conf::set);
    engine =
        new SparkEngine(
            SparkSession.builder().config(withDefaults(conf, name, master)).getOrCreate());
    ShutdownHookManager.get()
        .addShutdownHook(
            interruption::await,
            BEFORE_SPARK_STOPS,
            Interruption.PATIENCE_SECONDS,
            TimeUnit.SECONDS);
  }

  /** Before 3.4.3, Hadoop asks for its user in a way that Java 23 and later refuse. */
  private static void requireUsableJava() {
    try {
      UserGroupInformation.getCurrentUser();
    } catch (UnsupportedOperationException failure) {
      throw new InputException(
          "this Spark's Hadoop, "
              + VersionInfo.getVersion()
              + ", does not run on Java "
              + Runtime.version().feature()
              + "; set JAVA_HOME to Java 17 or 21, or use a Spark with Hadoop 3.4.3 or later",
          failure);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static SparkConf withDefaults(SparkConf conf, String name, String master) {
    conf.setMaster(master);
    // The main class is spark-submit's name for an application that was given none.
    if (conf.get("spark.app.name", MAIN_CLASS).equals(MAIN_CLASS)) {
      conf.setAppName(name);
    }
    DEFAULTS.forEach(conf::setIfMissing);
    // A pass can run only where its shard is, so a second attempt elsewhere never helps.
    conf.set("spark.speculation", "false");
    // A cluster's default that Spark's own writing of Parquet need not meet.
    conf.set("spark.kryo.registrationRequired", "false");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    Matcher cluster = LOCAL_CLUSTER.matcher(master);
    if (cluster.matches()) {
      int cores = Integer.parseInt(cluster.group(1)) * Integer.parseInt(cluster.group(2));
      conf.setIfMissing("spark.default.parallelism", Integer.toString(cores));
      conf.setIfMissing("spark.executor.memory", cluster.group(3) + "m");
      // Otherwise the first executor to start takes every shard, and keeps it.
      conf.setIfMissing("spark.cores.max", Integer.toString(cores));
      conf.setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
    }
    return conf;
  }

  public SparkEngine engine() {
    return engine;
  }

  public Workspace workspace() {
    return Workspace.spark(engine);
  }

  @Override
  public void close() {
    if (borrowed) {
      engine.close();
    } else {
      // This frees all too. A release still under way would end in a stack trace of Spark's.
      engine.session().stop();
    }
  }
}
