package dev.weir.cli.options;

import dev.weir.cli.process.Figures;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options in force, as summary.json records them and {@code verify} reads them back. */
public final class RecordedOptions {
  // Spark settings can hold passwords, and the inputs have a key of their own.
  private static final Set<String> LEFT_OUT =
      Set.of("help", "quiet", "conf", "network", "demands", "paths", "nodes", "warm-start");

  private RecordedOptions() {}

  public static Map<String, Object> of(CommandSpec command) {
    Map<String, Object> options = new TreeMap<>();
    for (OptionSpec option : command.options()) {
      String name = option.longestName().replaceFirst("^-+", "");
      Object value = option.getValue();
      if (value != null && !option.hidden() && !LEFT_OUT.contains(name)) {
        options.put(name, value instanceof Enum<?> choice ? Figures.name(choice) : value);
      }
    }
    return options;
  }
}
