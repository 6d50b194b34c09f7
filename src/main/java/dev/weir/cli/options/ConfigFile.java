package dev.weir.cli.options;

import dev.weir.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The file of {@code --config}: lines of {@code option = value}, which become arguments. The
 * launcher reads {@code master} and {@code conf} from the same lines, in jobs/lib/spark.sh.
 */
public final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern ENTRY = Pattern.compile("-{0,2}([^\\s=]+)[\\s=]*(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1");
  private static final Pattern NOT_A_LOCAL_PATH =
      Pattern.compile("all-pairs|[a-zA-Z][\\w+.-]+:/.*");

  private final IdentityHashMap<ArgSpec, String> places = new IdentityHashMap<>();

  /** Returns the arguments, with those of their file, if they name one, put before them. */
  public String[] expand(CommandLine parser, String[] args) {
    if (Arrays.stream(args)
        .noneMatch(arg -> arg.equals("--config") || arg.startsWith("--config="))) {
      return args;
    }
    // The file may hold what is required, so this first look must not insist on anything.
    collectErrors(parser, true);
    List<CommandLine> commands = parser.parseArgs(args).asCommandLineList();
    collectErrors(parser, false);
    ParseResult given = commands.get(commands.size() - 1).getParseResult();
    String file = given.matchedOptionValue("--config", "");
    List<String> all = new ArrayList<>(List.of(args));
    if (!file.isEmpty()) {
      all.addAll(commands.size() - 1, arguments(file, given));
    }
    return all.toArray(String[]::new);
  }

  /** Returns the file and line of the refused option, or nothing if it came from elsewhere. */
  public String placeOf(ParameterException refusal) {
    return places.getOrDefault(refusal.getArgSpec(), "");
  }

  private List<String> arguments(String file, ParseResult given) {
    List<String> arguments = new ArrayList<>();
    List<String> lines = read(file);
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = file + ", line " + (index + 1) + ": ";
      Matcher entry = ENTRY.matcher(line);
      ArgSpec option = entry.matches() ? find(given.commandSpec(), entry.group(1)) : null;
      if (option == null) {
        String command = given.commandSpec().qualifiedName();
        throw new InputException(
            place
                + "'"
                + line
                + "' is no option of "
                + command
                + "; write option = value, with"
                + " an option from '"
                + command
                + " --help'");
      }
      if (given.matchedArgs().contains(option) && !option.isMultiValue()) {
        continue;
      }
      places.put(option, place);
      String value = valueOf(option, entry.group(2), file, place);
      arguments.add(option instanceof OptionSpec named ? named.longestName() + "=" + value : value);
    }
    return arguments;
  }

  private static @Nullable ArgSpec find(CommandSpec command, String key) {
    for (ArgSpec positional : command.positionalParameters()) {
      if (positional.paramLabel().equalsIgnoreCase(key)) {
        return positional;
      }
    }
    return key.equals("config") ? null : command.findOption((key.length() == 1 ? "-" : "--") + key);
  }

  private static String valueOf(ArgSpec option, String text, String file, String place) {
    Matcher quoted = QUOTED.matcher(text);
    String value = quoted.matches() ? quoted.group(2) : text;
    if (value.isEmpty()) {
      if (option.type() == boolean.class) {
        return "true";
      }
      throw new InputException(place + "the option has no value; give it one, or remove the line");
    }
    return isLocalPath(option, value) ? Path.of(file).resolveSibling(value).toString() : value;
  }

  /** Returns whether an option's value is a path on this machine. */
  public static boolean isLocalPath(ArgSpec option, String value) {
    // A label such as links|nodes|FILE lists the words that are no paths.
    List<String> forms = List.of(option.paramLabel().split("\\|"));
    return forms.get(forms.size() - 1).matches("FILE|DIR|PROGRAM|RESULT|SERIES")
        && !forms.subList(0, forms.size() - 1).contains(value)
        && !NOT_A_LOCAL_PATH.matcher(value).matches();
  }

  private static List<String> read(String file) {
    // The launcher reads it first, and would drain a pipe.
    if (!Files.isRegularFile(Path.of(file))) {
      throw new InputException(file + ": there is no such file; check --config");
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      String text = new String(bytes, StandardCharsets.UTF_8);
      if (bytes.length > MAX_BYTES || text.indexOf(0) >= 0) {
        throw new InputException(
            file + ": it is not UTF-8 text of at most 1 MB; save the options as such");
      }
      return text.replaceFirst("^\uFEFF", "").lines().toList();
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read; check its permissions", e);
    }
  }

  private static void collectErrors(CommandLine command, boolean collect) {
    command.getCommandSpec().parser().collectErrors(collect);
    command.getSubcommands().values().forEach(each -> collectErrors(each, collect));
  }
}
