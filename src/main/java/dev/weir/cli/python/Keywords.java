package dev.weir.cli.python;

import dev.weir.cli.options.ConfigFile;
import dev.weir.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Python's names for a command's options, such as max_paths for --max-paths. */
record Keywords(CommandSpec command) {
  /** The kind of the tables chooses the engine, and the result stays in memory. */
  private static final Set<String> WITHHELD =
      Set.of("out", "format", "master", "conf", "engine", "config", "quiet", "help");

  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])('?)--([a-z][a-z-]*)\\1");

  /**
   * Returns the command's arguments.
   *
   * @param folder where relative paths start, or null to leave that to the workspace
   */
  List<String> arguments(Map<String, List<String>> keywords, @Nullable Path folder) {
    List<String> options = new ArrayList<>();
    List<String> positional = new ArrayList<>(List.of("--"));
    keywords.forEach(
        (keyword, values) -> {
          ArgSpec argument = find(keyword);
          for (String value :
              argument.isMultiValue() ? values : List.of(String.join(",", values))) {
            boolean relative = !value.isEmpty() && ConfigFile.isLocalPath(argument, value);
            String whole = folder != null && relative ? folder.resolve(value).toString() : value;
            if (argument instanceof OptionSpec option) {
              options.add(option.longestName() + "=" + whole);
            } else {
              positional.add(whole);
            }
          }
        });
    options.addAll(positional);
    return options;
  }

  /** Returns a message with the keywords in place of the flags. */
  String reword(String message) {
    return FLAG.matcher(message.replaceFirst(" \\(see '[^']*--help'\\)$", ""))
        .replaceAll(
            flag ->
                command.findOption(flag.group(2)) == null || WITHHELD.contains(flag.group(2))
                    ? flag.group()
                    : "`" + flag.group(2).replace('-', '_') + "`");
  }

  private ArgSpec find(String keyword) {
    List<ArgSpec> offered =
        command.args().stream().filter(each -> !WITHHELD.contains(keywordOf(each))).toList();
    for (ArgSpec argument : offered) {
      if (keywordOf(argument).equals(keyword)) {
        return argument;
      }
    }
    String cure =
        keyword.equals("out")
            ? "call the result's save(folder)"
            : offered.stream()
                .filter(ArgSpec::isOption)
                .map(Keywords::keywordOf)
                .sorted()
                .collect(Collectors.joining(", ", "the options are ", ""));
    throw new InputException("there is no option '" + keyword + "'; " + cure);
  }

  private static String keywordOf(ArgSpec argument) {
    String name = argument instanceof OptionSpec flag ? flag.longestName() : argument.paramLabel();
    return name.replaceFirst("^-+", "").replace('-', '_').toLowerCase(Locale.ROOT);
  }
}
