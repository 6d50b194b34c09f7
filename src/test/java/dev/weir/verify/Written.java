package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.Workspace;
import dev.weir.io.write.Answers;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.Json;
import dev.weir.verify.claims.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Inputs and a result that a test spells out, with each ; standing for a new line. */
final class Written {
  private final Path home;
  private final Map<String, Object> inputs = new HashMap<>();
  private final Map<String, Object> options = new HashMap<>();
  private final Map<String, Object> summary =
      Json.object("format", 1, "command", "route", "max_violation", 0);

  Written(Path home) {
    this.home = home;
  }

  Written file(String name, String lines) {
    try {
      Files.createDirectories(home.resolve(name).getParent());
      Files.writeString(home.resolve(name), lines.replace(';', '\n') + "\n");
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Written input(String role, String lines) {
    return file(role + ".csv", lines).record(role, role + ".csv");
  }

  Written record(String role, String name) {
    InputDigest file = InputDigest.of(Answers.local(), role, home.resolve(name).toString());
    if (role.equals("program")) {
      key("command", "solve");
    }
    inputs.put(
        role, Json.object("path", file.path(), "size", file.size(), "digest", file.digest()));
    return this;
  }

  Written option(String name, Object value) {
    options.put(name, value);
    return this;
  }

  Written key(String name, Object value) {
    summary.put(name, value);
    return this;
  }

  Written figures(double offered, double carried, double stretch, int split, double baseline) {
    return key("traffic", Json.object("offered", offered, "carried", carried))
        .key("stretch", stretch)
        .key("split_demands", split)
        .key("baseline_peak_utilization", baseline);
  }

  Written claim(String status, double objective, double bound) {
    summary.putAll(Json.object("status", status, "objective", objective, "bound", bound));
    return this;
  }

  /** Gives a slope, as only results under the rules without units do. */
  Written unitFree() {
    return key("leftover_slope", 0.0);
  }

  Verdict verdict(Workspace workspace) {
    summary.putAll(Json.object("inputs", inputs, "options", options));
    file("out/summary.json", Json.write(summary, false));
    try {
      return Verifier.verify(workspace, home + "/out");
    } finally {
      workspace.engine().close();
    }
  }

  void holds(String... words) {
    expect(true, words);
  }

  void fails(String... words) {
    expect(false, words);
  }

  private void expect(boolean holds, String... words) {
    Verdict verdict = verdict(Answers.local());
    String text = String.join(" ", verdict.sentences());
    assertThat(verdict.holds()).as(text).isEqualTo(holds);
    assertThat(text).contains(words);
  }
}
