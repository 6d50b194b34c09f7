package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.BoundKind;
import dev.weir.Status;
import dev.weir.io.Workspace;
import dev.weir.io.write.Answers;
import dev.weir.verify.Verifier;
import dev.weir.verify.claims.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.FileUtils;

/**
 * Any one figure of a true result is edited. verify rejects that, or has said it does not check.
 */
class EditedFigureTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final Map<String, String> INPUTS =
      Map.of(
          "links.csv",
          "link,from,to,capacity,weight;ac,a,c,6,2;ab,a,b,3,2;bc,b,c,2,4",
          "demands.csv",
          "demand,from,to,volume,class;d,a,c,5,gold;e,a,b,1.5,tin;back,c,a,1,tin",
          "series.csv",
          "time,from,to,volume;t1,a,c,5;t1,a,b,1;t2,a,c,2;t2,a,b,2.5",
          "best.lp",
          "Maximize; 3 x + 2 y;Subject To; a: x + y <= 4; b: x + 3 y <= 7; c: x <= 3;End",
          "none.lp",
          "Minimize; x;Subject To; a: x + y <= 1; b: x + y >= 2;End",
          "open.lp",
          "Minimize; - x;Subject To; a: x - y <= 1;End");

  /** Every result's check covers these. It may own up to other keys, such as the iterations. */
  private static final Set<String> ESSENTIAL =
      Set.of(
          "objective", "bound", "max_violation", "traffic", "unrouted_demands", "leftover_slope");

  /** What is asked, what merely describes, and the prices, which are evidence and no claim. */
  private static final Set<String> NO_CLAIMS =
      Set.of(
          "format",
          "options",
          "multipliers",
          "history.csv",
          "prices.csv",
          "loads.csv price",
          "constraints.csv price",
          "variables.csv ray");

  /** The words with which a verdict owns up to a figure that it cannot check without flows. */
  private static final Map<String, String> OWNED_UP =
      Map.of(
          "scenarios.csv carried", "carried traffic, beyond the range",
          "scenarios.csv objective", "that some flows reach the objective");

  enum Edit {
    RAISE,
    LOWER,
    BLANK;

    String of(double figure) {
      return this == BLANK
          ? ""
          : String.valueOf(figure + (this == RAISE ? 1 : -1) * (0.05 + Math.abs(figure) / 20));
    }
  }

  @Provide
  Arbitrary<String> commands() {
    return Arbitraries.of(
        "solve best.lp",
        "solve best.lp --method paper --max-iterations 30",
        "solve none.lp",
        "solve open.lp",
        "route NETWORK --demand-scale 2",
        "route NETWORK --objective utilization --max-paths 1",
        "route NETWORK --objective delay -k 2",
        "route NETWORK --objective cost --demand-scale 3",
        "route NETWORK --objective throughput --classes gold,tin --demand-scale 1.5",
        "route NETWORK --classes gold,tin --demand-scale 2",
        "route NETWORK --objective utilization --policies 1",
        "route SERIES --objective utilization --series --split-units 4",
        "route NETWORK --objective utilization --out FIRST && replay FIRST SERIES --fail links",
        "upgrade NETWORK --keep all",
        "upgrade SERIES --series --module 2",
        "failures NETWORK --objective throughput --keep 0",
        "failures NETWORK --objective cost --keep 0",
        "failures NETWORK --keep 0");
  }

  @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
  void noEditPassesInSilence(@ForAll("commands") String command) throws IOException {
    Path home = Files.createTempDirectory("weir-edits");
    try {
      Forger forger = new Forger(solve(home, command));
      for (Edit edit : Edit.values()) {
        forger.editSummary(edit);
        forger.editTables(edit);
      }
      forger.editWords();
      assertThat(forger.passed).as(command).isEmpty();
      assertThat(forger.rejected).isGreaterThan(20);
    } finally {
      FileUtils.deleteDirectory(home.toFile());
    }
  }

  private static Path solve(Path home, String command) throws IOException {
    String line =
        command
            .replace("NETWORK", "--network links.csv --demands demands.csv")
            .replace("SERIES", "--network links.csv --demands series.csv")
            .replace("FIRST", home.resolve("first").toString());
    for (Map.Entry<String, String> input : INPUTS.entrySet()) {
      Path file = home.resolve(input.getKey());
      Files.writeString(file, input.getValue().replace(';', '\n') + "\n");
      line = line.replace(input.getKey(), file.toString());
    }
    String[] steps = line.split(" && ");
    if (steps.length > 1) {
      assertThat(Run.weir(steps[0]).code()).isZero();
    }
    Run run = Run.weir(steps[steps.length - 1], "--threads 1 --out", home.resolve("out"));
    assertThat(run.code()).as(run.err()).isIn(0, 3, 4);
    return home.resolve("out");
  }

  /** Makes one edit at a time, and puts the file back after each. */
  private static final class Forger {
    final Set<String> passed = new TreeSet<>();
    int rejected;

    private final Path out;
    private final String unchecked;

    Forger(Path out) {
      this.out = out;
      Verdict truth = verdict();
      assertThat(truth.holds()).as(truth.sentences().toString()).isTrue();
      unchecked = truth.sentences().get(truth.sentences().size() - 1);
    }

    void editSummary(Edit edit) throws IOException {
      ObjectNode summary = (ObjectNode) JSON.readTree(out.resolve("summary.json").toFile());
      editNumbers(summary, summary, "", edit);
    }

    private void editNumbers(ObjectNode summary, ObjectNode object, String path, Edit edit)
        throws IOException {
      for (Map.Entry<String, JsonNode> field : List.copyOf(object.properties())) {
        String key = field.getKey();
        JsonNode value = field.getValue();
        if (NO_CLAIMS.contains(key)) {
          continue;
        }
        if (unchecked.matches(
            ".*the summary's ([^;]*, )?" + Pattern.quote(path + key) + "[,;].*")) {
          assertThat(path + key).isNotIn(ESSENTIAL);
        } else if (value instanceof ObjectNode inner) {
          editNumbers(summary, inner, path + key + ".", edit);
        } else if (value.isNumber() || (value.isNull() && edit != Edit.BLANK)) {
          String edited = edit.of(value.asDouble() * (key.equals("size") ? 2 : 1));
          object.put(key, edited.isEmpty() ? null : Double.valueOf(edited));
          submit("summary.json", summary.toString(), path + key, edited);
          object.set(key, value);
        }
      }
    }

    void editTables(Edit edit) throws IOException {
      for (String file : Objects.requireNonNull(out.toFile().list())) {
        if (file.endsWith(".csv") && !NO_CLAIMS.contains(file)) {
          editCells(
              file, "", cell -> cell.matches("-?\\d.*") ? edit.of(Double.parseDouble(cell)) : cell);
        }
      }
    }

    void editWords() throws IOException {
      for (Status status : Status.values()) {
        String name = status.name().toLowerCase(Locale.ROOT);
        editText("status", name);
        for (String table : List.of("scenarios.csv", "periods.csv")) {
          if (Files.exists(out.resolve(table))) {
            editCells(table, "status", cell -> name);
          }
        }
      }
      for (BoundKind kind : BoundKind.values()) {
        editText("bound_kind", kind.toString());
      }
    }

    private void editText(String key, String text) throws IOException {
      ObjectNode summary = (ObjectNode) JSON.readTree(out.resolve("summary.json").toFile());
      if (summary.has(key) && !summary.get(key).asText().equals(text)) {
        submit("summary.json", summary.put(key, text).toString(), key, text);
      }
    }

    private void editCells(String file, String column, UnaryOperator<String> edit)
        throws IOException {
      List<String[]> rows = read(file).lines().map(line -> line.split(",", -1)).toList();
      for (String[] row : rows.subList(1, rows.size())) {
        for (int at = 0; at < row.length; at++) {
          String cell = row[at];
          String figure = file + " " + rows.get(0)[at];
          row[at] =
              figure.endsWith(column) && !NO_CLAIMS.contains(figure) ? edit.apply(cell) : cell;
          if (!row[at].equals(cell)) {
            String text =
                rows.stream()
                    .map(each -> String.join(",", each) + "\n")
                    .collect(Collectors.joining());
            submit(file, text, figure, row[at] + " for " + row[0]);
          }
          row[at] = cell;
        }
      }
    }

    private void submit(String file, String text, String figure, String value) throws IOException {
      String truth = read(file);
      Files.writeString(out.resolve(file), text);
      if (!verdict().holds()) {
        rejected++;
      } else if (!OWNED_UP.containsKey(figure) || !unchecked.contains(OWNED_UP.get(figure))) {
        passed.add(figure + " = " + value);
      }
      Files.writeString(out.resolve(file), truth);
    }

    private String read(String file) throws IOException {
      return Files.readString(out.resolve(file));
    }

    private Verdict verdict() {
      Workspace workspace = Answers.local();
      try {
        return Verifier.verify(workspace, out.toString());
      } finally {
        workspace.engine().close();
      }
    }
  }
}
