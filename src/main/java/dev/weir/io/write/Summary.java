package dev.weir.io.write;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.weir.Progress;
import dev.weir.io.Storage;
import dev.weir.model.InputException;
import dev.weir.model.RoutingFigures;
import dev.weir.table.answer.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The content of summary.json, or of one of its objects. */
public final class Summary {
  /** The version of the result folder's layout. */
  public static final int FORMAT = 1;

  static final String FILE = "summary.json";

  private final Map<?, ?> keys;

  private Summary(Object value) {
    this.keys = value instanceof Map<?, ?> map ? map : Map.of();
  }

  /** Returns this release's version, from the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Summary.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** Reads the summary of a result, and refuses one that this release cannot understand. */
  public static Summary read(Storage storage, String folder) {
    String path = folder + "/" + FILE;
    Summary summary;
    try {
      if (!storage.exists(path)) {
        throw new InputException(folder + ": it has no " + FILE + "; name a run's --out folder");
      }
      summary = parse(storage, path);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      throw new InputException(path + ", line " + line + ": it is damaged; run the job again", e);
    } catch (IOException e) {
      throw new InputException(path + ": it cannot be read; check its permissions", e);
    }
    if (!summary.isOfResult()) {
      throw new InputException(path + ": it is not a result's summary; name a run's --out folder");
    }
    if (summary.number("format") > FORMAT) {
      throw new InputException(
          path + ": its format is " + (long) summary.number("format") + "; use a newer Weir");
    }
    return summary;
  }

  /** Returns whether a file is the summary of a result, of any format. */
  static boolean isAt(Storage storage, String path) throws IOException {
    try {
      return !storage.isFolder(path) && parse(storage, path).isOfResult();
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  /** Returns a routing's figures under their keys. */
  static Map<String, Object> keysOf(RoutingFigures figures) {
    Map<String, Object> keys =
        Json.object(
            "traffic",
            Json.object("offered", figures.offered(), "carried", figures.carried()),
            "stretch",
            figures.stretch(),
            "split_demands",
            figures.splitDemands(),
            "baseline_peak_utilization",
            figures.baselinePeakUtilization());
    Map<String, Object> classes = new LinkedHashMap<>();
    figures
        .classes()
        .forEach(
            own ->
                classes.put(
                    own.name(),
                    Json.object(
                        "offered",
                        own.offered(),
                        "carried",
                        own.carried(),
                        "stretch",
                        own.stretch(),
                        "objective",
                        own.objective(),
                        "bound",
                        own.bound(),
                        "gap",
                        own.gap(),
                        "shut_out",
                        own.shutOut(),
                        "multipliers",
                        own.multipliers())));
    if (!classes.isEmpty()) {
      keys.put("classes", classes);
    }
    return keys;
  }

  static byte[] write(
      RunRecord run, Outcome outcome, Map<String, Object> figures, double writeSeconds) {
    Progress last = outcome.last();
    Map<String, Object> inputs = new LinkedHashMap<>();
    run.inputs()
        .forEach(
            (role, file) ->
                inputs.put(
                    role,
                    Json.object(
                        "path", file.path(), "size", file.size(), "digest", file.digest())));
    double total = Duration.between(run.start(), Instant.now()).toNanos() / 1e9;
    Outcome.Size size = outcome.size();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("format", FORMAT);
    keys.put("version", version());
    keys.put("command", run.command());
    keys.put("status", outcome.status().name().toLowerCase(Locale.ROOT));
    keys.put("objective", last.objective());
    keys.put("bound", last.bound());
    keys.put("gap", last.gap());
    keys.put("max_violation", last.maxViolation());
    keys.put("iterations", last.iteration());
    keys.put("method", run.method().name().toLowerCase(Locale.ROOT));
    keys.put("engine", run.engine());
    keys.putAll(figures);
    outcome.details().forEach(keys::putIfAbsent);
    keys.put("started", run.start().truncatedTo(ChronoUnit.MILLIS));
    keys.put(
        "seconds",
        Json.object(
            "read",
            run.readSeconds(),
            "solve",
            last.seconds(),
            "write",
            writeSeconds,
            "total",
            total));
    keys.put(
        "size",
        Json.object(
            "variables",
            size.variables(),
            "constraints",
            size.constraints(),
            "nonzeros",
            size.nonzeros()));
    keys.put("inputs", inputs);
    keys.put("options", run.options());
    keys.put("warnings", run.allWarnings(outcome));
    return (Json.write(keys, true) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the object under a key, or an empty one. */
  public Summary object(String key) {
    return new Summary(Objects.requireNonNullElse(keys.get(key), ""));
  }

  /** Returns the text under a key, or the empty text. */
  public String text(String key) {
    return keys.get(key) instanceof String text ? text : "";
  }

  /** Returns the number under a key, or NaN. */
  public double number(String key) {
    return keys.get(key) instanceof Double number ? number : Double.NaN;
  }

  /** Returns the texts of the list under a key. */
  public List<String> texts(String key) {
    return keys.get(key) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Returns the keys, in order. */
  public List<String> keys() {
    return keys.keySet().stream().map(String::valueOf).toList();
  }

  /** Returns the keys whose values are not the same in another object. */
  public List<String> differences(Summary other) {
    return Stream.concat(keys().stream(), other.keys().stream())
        .distinct()
        .filter(key -> !Objects.equals(keys.get(key), other.keys.get(key)))
        .toList();
  }

  /** Returns whether a key is true. */
  public boolean flag(String key) {
    return Boolean.TRUE.equals(keys.get(key));
  }

  /** Returns the input of a role, if the run had one. */
  public Optional<InputDigest> input(String role) {
    Summary file = object("inputs").object(role);
    return Optional.of(
            new InputDigest(file.text("path"), (long) file.number("size"), file.text("digest")))
        .filter(input -> !input.path().isEmpty());
  }

  private boolean isOfResult() {
    return number("format") >= 1 && !text("status").isEmpty() && keys.containsKey("max_violation");
  }

  private static Summary parse(Storage storage, String path) throws IOException {
    try (InputStream in = storage.open(path, 0)) {
      return new Summary(Json.read(in));
    }
  }
}
