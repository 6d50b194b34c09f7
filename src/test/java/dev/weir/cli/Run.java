package dev.weir.cli;

import dev.weir.cli.process.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A finished command. */
public record Run(int code, String out, String err) {
  /** Runs a command line in this JVM. */
  public static Run weir(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out, true), new PrintWriter(err, true), false);
    int code = Main.run(console, words(arguments).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** Starts a script in {@code folder}, with as bare an environment as cron's. */
  static Started start(Path folder, Map<String, String> variables, Object... command)
      throws IOException {
    Path out = Files.createTempFile(folder, "stdout", "");
    Path err = Files.createTempFile(folder, "stderr", "");
    ProcessBuilder builder = new ProcessBuilder(words(command)).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(LANG|LC_|SPARK_|WEIR_).*"));
    builder.environment().putAll(variables);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    return new Started(builder.start(), out, err);
  }

  static Run script(Path folder, Object... command) throws IOException, InterruptedException {
    return start(folder, Map.of(), command).finish();
  }

  /** A text is split at its spaces; a path is one word. */
  private static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            each ->
                each instanceof String text
                    ? Stream.of(text.split(" "))
                    : Stream.of(each.toString()))
        .toList();
  }

  record Started(Process process, Path out, Path err) {
    Run finish() throws IOException, InterruptedException {
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError("the command hangs: " + Files.readString(err));
      }
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
  }
}
