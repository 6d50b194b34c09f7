package dev.weir.cli.python;

import dev.weir.cli.Main;
import dev.weir.cli.commands.JobCommand;
import dev.weir.cli.process.Console;
import dev.weir.cli.process.ErrorMessages;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Interruption;
import dev.weir.io.MemoryStorage;
import dev.weir.io.Workspace;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** One request from Python: a command of the command line, run on files in memory. */
final class Call {
  private static final String COLUMNS = "columns ";
  private static final String WARNING = "warning: ";
  private static final String SAVE = "save";

  private final MemoryStorage memory = new MemoryStorage();
  private final Map<String, List<String>> keywords = new LinkedHashMap<>();
  private final Map<String, String> fields = new LinkedHashMap<>();
  private final StringWriter printed = new StringWriter();
  private final StringWriter warnings = new StringWriter();
  private final StringWriter trace = new StringWriter();
  private UnaryOperator<String> wording = UnaryOperator.identity();

  Call(Map<String, byte[]> request) {
    request.forEach(
        (name, content) -> {
          if (name.startsWith(MemoryStorage.ROOT)) {
            memory.put(name, content);
          } else if (name.startsWith(COLUMNS)) {
            memory.hold(name.substring(COLUMNS.length()), new PackedColumns(content));
          } else if (name.startsWith("--")) {
            String[] values = Messages.text(content).split("\0", -1);
            keywords.put(name.substring(2), Arrays.asList(values).subList(0, values.length - 1));
          } else {
            fields.put(name, Messages.text(content));
          }
        });
  }

  MemoryStorage memory() {
    return memory;
  }

  Map<String, List<String>> keywords() {
    return keywords;
  }

  String command() {
    return fields.getOrDefault("command", "");
  }

  /** Returns the result's folder in memory. */
  String out() {
    return fields.getOrDefault("out", "");
  }

  /** Returns whether the call writes to disk, and so should not be cut off. */
  boolean writesFiles() {
    return command().equals(SAVE) || keywords.containsKey("checkpoint_dir");
  }

  /**
   * Does the work, and returns the reply.
   *
   * @param workspace gives the workspace for a number of threads
   */
  Map<String, byte[]> run(IntFunction<Workspace> workspace, Consumer<String> progress) {
    Console console = new Console(new PrintWriter(printed), lines(progress), false);
    try (Interruption interruption = new Interruption(console)) {
      IntFunction<Workspace> withMemory = threads -> workspace.apply(threads).with(memory);
      if (command().equals(SAVE)) {
        interruption.delayFor("finishing the folder");
        save(withMemory.apply(1));
      } else if (execute(withMemory, console, interruption) == ExitCode.FAILURE
          && !memory.exists(out())) {
        return reply("failure", console.lastError().orElse("the run was stopped"));
      }
      return result();
    } catch (ParameterException refusal) {
      return reply("refusal", ErrorMessages.describeUsage(refusal));
    } catch (Exception | OutOfMemoryError | LinkageError | StackOverflowError failure) {
      Console quiet = new Console(new PrintWriter(printed), new PrintWriter(trace), false);
      boolean refused = ErrorMessages.report(failure, quiet) == ExitCode.BAD_INPUT;
      return refused
          ? reply("refusal", quiet.lastError().orElse(""))
          : reply("failure", trace.toString().replaceFirst("^weir: ", "").strip());
    }
  }

  private int execute(
      IntFunction<Workspace> workspace, Console console, Interruption interruption) {
    CommandLine parser = Main.parserOf(command(), console);
    Keywords names = new Keywords(parser.getCommandSpec());
    wording = names::reword;
    List<String> arguments = new ArrayList<>();
    if (parser.getCommandSpec().findOption("--out") != null) {
      arguments.add("--out=" + out());
    }
    arguments.addAll(names.arguments(keywords, folder()));
    parser.parseArgs(arguments.toArray(String[]::new));
    return parser.<JobCommand>getCommand().runIn(workspace, console, interruption);
  }

  private void save(Workspace workspace) {
    String target = keywords.getOrDefault("folder", List.of("")).get(0);
    Path folder = folder();
    SavedResult.write(
        workspace,
        memory,
        keywords.getOrDefault("result", List.of("")).get(0),
        folder == null || target.contains(":/") ? target : folder.resolve(target).toString());
  }

  private @Nullable Path folder() {
    return fields.containsKey("folder") ? Path.of(fields.get("folder")) : null;
  }

  private Map<String, byte[]> result() throws IOException {
    Map<String, byte[]> reply =
        reply(
            "verdict",
            printed
                .toString()
                .lines()
                .filter(line -> !line.endsWith(out() + "/report.html"))
                .collect(Collectors.joining("\n"))
                .strip());
    reply.put("warnings", Messages.bytes(warnings.toString()));
    for (String path : memory.filesIn(out())) {
      if (memory.held(path) == null) {
        reply.put(path, memory.content(path));
      }
    }
    return reply;
  }

  private Map<String, byte[]> reply(String kind, String text) {
    return new LinkedHashMap<>(Map.of(kind, Messages.bytes(wording.apply(text))));
  }

  /** Passes on the console's progress. Python raises the warnings and errors in its own way. */
  private PrintWriter lines(Consumer<String> progress) {
    return new PrintWriter(new StringWriter()) {
      @Override
      public void println(String line) {
        if (line.startsWith(WARNING)) {
          warnings.append(wording.apply(line.substring(WARNING.length()))).append('\0');
        } else if (!line.startsWith("weir: ")) {
          progress.accept(line);
        }
      }
    };
  }
}
