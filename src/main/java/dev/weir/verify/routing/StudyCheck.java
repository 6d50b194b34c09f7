package dev.weir.verify.routing;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.io.read.ResultReader;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.write.KeptScenario;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks a failure study: each row by a {@link ScenarioCheck}, the summary against the rows, and
 * the kept folders, which alone have flows.
 */
public final class StudyCheck {
  private final WrittenResult result;
  private final Claims claims;
  private final Faults faults;
  private final Routing routing;
  private final NetworkInput input;
  private final Outages outages;
  private final Parts<DemandRows> demands;
  private final Map<String, ScenarioResult> rows = new LinkedHashMap<>();

  private StudyCheck(WrittenResult result) {
    this.result = result;
    this.claims = result.claims();
    this.faults = result.faults();
    this.routing = RoutingInputs.routing(result);
    this.input = RoutingInputs.network(result, routing);
    this.outages = Outages.of(input);
    this.demands = DemandRows.gather(input, claims.parts());
  }

  public static Verdict check(WrittenResult result) {
    StudyCheck check = new StudyCheck(result);
    return result.verdict(List.of(check.checkTable(), check.checkKept()));
  }

  private String checkTable() {
    String fail = Objects.requireNonNullElse(result.path("fail"), result.options().text("fail"));
    List<Scenario> asked = ScenarioReader.read(result.workspace(), fail, outages, warning -> {});
    List<ScenarioResult> written = ResultReader.scenarios(result.workspace(), result.folder());
    written.forEach(row -> rows.put(row.scenario(), row));
    if (written.size() != asked.size()) {
      faults.add(Kind.ROWS, "The table has %s scenarios, not %s.", written.size(), asked.size());
    }
    result.compare("scenarios", asked.size());
    checkStatus();
    for (Scenario scenario : asked) {
      ScenarioResult row = rows.get(scenario.name());
      if (row == null || !row.links().equals(scenario.links())) {
        faults.add(Kind.ROWS, "The scenario '%s' is missing, or has other links.", scenario.name());
      } else {
        new ScenarioCheck(result, input, routing, row)
            .check(demands, scenario.equals(asked.get(0)));
      }
    }
    result.compareText("bound_kind", RoutingInputs.boundKind(input, routing).toString());
    boolean bounded = ScenarioCheck.hasOwnProof(routing);
    return Faults.words(
        "In %s of %s scenarios, the demands cut off%s are as written.%s",
        written.stream().filter(ScenarioResult::wasReached).count(),
        asked.size(),
        bounded ? ", the baseline and the bound" : " and the baseline",
        bounded ? " Each optimal objective is within the tolerance of its bound." : "");
  }

  /** The study's status is that of some scenario that is not settled, if there is one. */
  private void checkStatus() {
    result.checkLimit();
    List<ScenarioResult> open =
        rows.values().stream()
            .filter(row -> row.status() != Status.OPTIMAL && row.status() != Status.INFEASIBLE)
            .toList();
    boolean finished = claims.is(Status.OPTIMAL) || claims.is(Status.ROUNDED);
    for (ScenarioResult row : open) {
      if (finished && !claims.is(row.status())) {
        String sentence = "The status is %s, but '%s' is not solved.";
        faults.add(Kind.SUMMARY, sentence, claims.status(), row.scenario());
      }
    }
    if (!claims.is(Status.OPTIMAL) && open.stream().noneMatch(row -> claims.is(row.status()))) {

      faults.add(Kind.SUMMARY, "The status is %s, but that of no scenario is.", claims.status());
    }
  }

  private String checkKept() {
    Summary kept = result.summary().object("kept");
    result.checked("kept");
    Set<String> scenarios = new HashSet<>();
    for (String name : kept.keys()) {
      if (name.contains("/") || name.matches("\\.*")) {
        throw new InputException("the summary names '" + name + "' as a kept folder");
      }
      String folder = result.folder() + "/" + KeptScenario.FOLDER + "/" + name;
      checkFolder(kept.text(name), new WrittenResult(result.workspace(), folder));
      scenarios.add(kept.text(name));
    }
    String keep = result.options().text("keep");
    long reached = rows.values().stream().filter(ScenarioResult::wasReached).count();
    long wanted = keep.matches("\\d{1,9}") ? Math.min(reached, Long.parseLong(keep)) : reached;
    if (!keep.isEmpty() && scenarios.size() != wanted) {
      faults.add(
          Kind.SUMMARY,
          "The summary keeps %s scenarios, and --keep asks for %s.",
          scenarios.size(),
          wanted);
    }
    if (!scenarios.containsAll(rows.keySet())) {
      result.unchecked(
          "in the scenarios that are not kept, "
              + (ScenarioCheck.hasOwnProof(routing) ? "" : "the status, the bound and ")
              + "that some flows reach the objective (--keep all keeps every one)");
    }
    return "Kept folders, each of which holds in full: " + kept.keys().size() + ".";
  }

  /** Checks a kept folder, and holds it against its scenario's row. */
  private void checkFolder(String scenario, WrittenResult folder) {
    ScenarioResult row = rows.get(scenario);
    if (row == null || !asksTheSame(folder, row)) {
      faults.add(Kind.TABLE, "The folder of the scenario '%s' routes something else.", scenario);
      return;
    }
    Verdict verdict = RoutingCheck.check(folder);
    if (!verdict.holds()) {
      String reasons = String.join(" ", verdict.sentences());
      faults.add(Kind.TABLE, "In the folder of the scenario '%s': %s", scenario, reasons);
    } else if (!routing.classes().isEmpty()) {
      // The sum of the classes' bounds holds only for the routing that gave it.
      result.unchecked("a kept folder's objective and bound against its row's");
    } else if (contradicts(folder.claims(), row)) {
      faults.add(Kind.TABLE, "The folder of the scenario '%s' contradicts its row.", scenario);
    } else if (!reaches(folder.claims(), row)) {
      result.unchecked("that some flows reach the objective where a kept folder has another");
    }
  }

  private boolean asksTheSame(WrittenResult folder, ScenarioResult row) {
    Set<String> down = new HashSet<>(outages.named(routing.down()));
    down.addAll(row.links());
    Set<String> differing = new HashSet<>(result.options().differences(folder.options()));
    differing.removeAll(Set.of("down", "fail", "keep", "out"));
    return differing.isEmpty()
        && down.equals(new HashSet<>(outages.named(folder.options().texts("down"))))
        && Stream.of("network", "demands", "paths")
            .allMatch(role -> result.summary().input(role).equals(folder.summary().input(role)));
  }

  /** The folder is solved afresh, so its figures need only be consistent with the row's. */
  private boolean contradicts(Claims kept, ScenarioResult row) {
    return beats(kept.objective(), row.bound())
        || beats(row.objective(), kept.bound())
        || (kept.is(Status.INFEASIBLE) && !Double.isNaN(row.objective()))
        || (row.status() == Status.INFEASIBLE && !Double.isNaN(kept.objective()))
        || (row.status() == Status.OPTIMAL && kept.is(Status.OPTIMAL) && !isNear(kept, row));
  }

  private boolean reaches(Claims kept, ScenarioResult row) {
    return (kept.is(Status.OPTIMAL) && row.status() == Status.OPTIMAL)
        || !(beats(row.objective(), kept.objective()) || beats(kept.objective(), row.objective()));
  }

  /** Two optimal answers lie within the tolerance of the one optimum. */
  private boolean isNear(Claims kept, ScenarioResult row) {
    double scale = Math.abs(kept.objective() - kept.bound()) / kept.gap();
    return !(Math.abs(row.objective() - kept.objective()) > 2 * claims.allowed() * scale);
  }

  private boolean beats(double objective, double bound) {
    double sense = routing.objective().carriesAll() ? 1 : -1;
    return sense * (bound - objective) > 10 * Faults.ROUNDING * Math.abs(bound);
  }
}
