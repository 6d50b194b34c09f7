package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.process.ClusterDriver;
import dev.weir.cli.process.CommandSession;
import dev.weir.cli.process.Console;
import dev.weir.cli.process.Interruption;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that works on an engine, with the options that choose it. */
public abstract class JobCommand {
  private static final String COUNT = "\\s*[1-9]\\d*\\s*";
  private static final String MASTER =
      String.format(
          "local(\\[(\\*|%1$s)(,%1$s)?])?|local-cluster\\[%1$s,%1$s,%1$s]|yarn|(spark|k8s)://.+",
          COUNT);

  enum EngineName {
    LOCAL,
    SPARK
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--master",
      order = 80,
      paramLabel = "URL",
      description =
          "Run on Spark: local[N], local-cluster[N,CORES,MB], spark://..., yarn, k8s://...")
  @Nullable String master;

  @Option(
      names = "--conf",
      order = 81,
      paramLabel = "KEY=VALUE",
      description = "A Spark setting; may be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--engine",
      order = 82,
      paramLabel = "local|spark",
      description = "Default: spark where there is a master.")
  @Nullable EngineName engine;

  @Option(
      names = "--threads",
      order = 83,
      paramLabel = "N",
      description = "Threads of a run with no master. Default: one for each core.")
  int threads = Options.defaults().threads();

  @Option(
      names = "--config",
      order = 90,
      paramLabel = "FILE",
      description = "Take options from a file of 'option = value' lines.")
  @Nullable String config;

  @Option(
      names = {"-q", "--quiet"},
      order = 91,
      description = "Print only warnings and errors.")
  boolean quiet;

  private @Nullable CommandSession session;

  /** Refuses options that are out of range or contradict each other, before anything starts. */
  void checkOptions(OptionChecks checks) {}

  /** Does the work, and returns the exit code. */
  abstract int execute(Workspace workspace, Console console, Interruption interruption);

  public final int run(Console console, Interruption interruption) {
    OptionChecks checks = checkAllOptions();
    if (quiet) {
      console.silence();
    }
    // A plain spark-submit of the jar names its master in this property.
    String url = master != null ? master : System.getProperty("spark.master");
    boolean onSpark = engine == null ? url != null : engine == EngineName.SPARK;
    if (onSpark && url != null && checks.given("--threads")) {
      console.warning("--threads has no effect on Spark, where the master decides");
    }
    String sparkMaster = url != null ? url : "local[" + threads + "]";
    try {
      if (onSpark) {
        Workspace workspace = start(sparkMaster, console, interruption).workspace();
        return workspace.engine().supervise(() -> execute(workspace, console, interruption));
      }
      try (LocalEngine local = new LocalEngine(threads)) {
        Workspace workspace =
            Workspace.local(local, () -> start(sparkMaster, console, interruption).engine());
        return execute(workspace, console, interruption);
      }
    } finally {
      // After a signal, Spark's own hook stops it.
      if (session != null && !interruption.wasRequested()) {
        session.close();
      }
    }
  }

  /** Runs in the caller's workspace, which is made for the number of threads that was asked for. */
  public final int runIn(IntFunction<Workspace> open, Console console, Interruption interruption) {
    checkAllOptions();
    Workspace workspace = open.apply(threads);
    return workspace.engine().supervise(() -> execute(workspace, console, interruption));
  }

  private OptionChecks checkAllOptions() {
    OptionChecks checks = new OptionChecks(spec);
    checks.refuseEmptyValues();
    checkCommonOptions(checks);
    checkOptions(checks);
    return checks;
  }

  private CommandSession start(String url, Console console, Interruption interruption) {
    console.activity("starting Spark");
    session = new CommandSession(spec.qualifiedName(), url, conf, interruption);
    return session;
  }

  private void checkCommonOptions(OptionChecks checks) {
    checks.checked("--threads", () -> Options.defaults().withThreads(threads));
    if (master != null && master.startsWith("sc://")) {
      throw checks.refusal("--master", SparkEngine.NO_SPARK_CONNECT);
    }
    if (master != null && !master.matches(MASTER)) {
      throw checks.refusal(
          "--master",
          "'"
              + master
              + "' is no Spark master; give local[N], local-cluster[N,CORES,MB],"
              + " spark://HOST:PORT, yarn or k8s://URL");
    }
    OptionSpec out = spec.findOption("--out");
    if (ClusterDriver.isThisProcess()
        && out != null
        && !out.<String>getValue().matches("(?s)([\\w+.-]+:)?/.*")) {
      throw checks.refusal(
          "--out",
          "in cluster mode the driver does not run in your folder; give a whole path, such as hdfs:///user/NAME/out");
    }
    for (String key : conf.keySet()) {
      if (!key.startsWith("spark.")) {
        throw checks.refusal(
            "--conf", "'" + key + "' is no Spark setting; those start with 'spark.'");
      }
    }
  }
}
