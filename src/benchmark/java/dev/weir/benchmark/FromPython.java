package dev.weir.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** Runs from_python.py on the module's sources and the launcher's jar. */
final class FromPython {
  /** Each solver's limit. A peer that reaches it is slower than its row says. */
  private static final int LIMIT_SECONDS = 120;

  private FromPython() {}

  static void run(String python, Launcher weir, int divisor)
      throws IOException, InterruptedException {
    Path home = weir.script().resolveSibling("..");
    String script = home.resolve("src/benchmark/python/from_python.py").toString();
    ProcessBuilder command = new ProcessBuilder(python, script, "" + divisor, "" + LIMIT_SECONDS);
    command.environment().put("PYTHONPATH", home.resolve("src/main/python").toString());
    command.environment().put("WEIR_JAR", home.resolve("target/launcher/weir.jar").toString());
    // A new file among the sources would make the launcher build again.
    command.environment().put("PYTHONDONTWRITEBYTECODE", "1");
    if (command.inheritIO().start().waitFor() != 0) {
      throw new IOException("the measures from Python failed, as is printed above");
    }
  }
}
