package dev.weir.verify;

import dev.weir.Status;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkFiles;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ProgramReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.KeptScenario;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.ProgramInput;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.program.JoinedProgram;
import dev.weir.verify.program.ProgramCheck;
import dev.weir.verify.routing.RoutingCheck;
import dev.weir.verify.routing.StudyCheck;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works a result's feasibility, objective and bound out again, from its inputs and its tables. */
public final class Verifier {
  // The coordinates and a warm start have no bearing on whether the answer holds.
  private static final List<String> ROLES =
      List.of("network", "demands", "paths", "fail", "program");
  private static final Set<Status> ANSWERED =
      Set.of(
          Status.OPTIMAL,
          Status.ROUNDED,
          Status.ITERATION_LIMIT,
          Status.TIME_LIMIT,
          Status.STOPPED,
          Status.INFEASIBLE,
          Status.UNBOUNDED);

  private final Workspace workspace;
  private final String folder;
  private final Summary summary;
  private final Summary options;
  private final Claims claims;

  private Verifier(Workspace workspace, String folder) {
    this.workspace = workspace;
    this.folder = folder;
    this.summary = Summary.read(workspace.storage(folder), folder);
    this.options = summary.object("options");
    this.claims = Claims.of(summary, workspace.engine());
  }

  /**
   * Checks the result in a folder. One whose tables are damaged does not hold.
   *
   * @throws InputException if the folder has no summary that this release can read
   */
  public static Verdict verify(Workspace workspace, String folder) {
    return new Verifier(workspace, folder).verdict();
  }

  private Verdict verdict() {
    if (ANSWERED.stream().noneMatch(claims::is)) {
      return unproven(
          List.of("The status is " + claims.status() + ", so there is no answer to check."));
    }
    try {
      List<String> changes = ROLES.stream().flatMap(role -> change(role).stream()).toList();
      if (!changes.isEmpty()) {
        return unproven(changes);
      }
      return summary.input("program").isPresent() ? checkProgram() : checkRouting();
    } catch (InputException e) {
      Faults faults = new Faults();
      faults.add(
          Faults.Kind.ROWS, "Its files do not fit together: %s.", String.valueOf(e.getMessage()));
      return faults.verdict(List.of());
    }
  }

  private Optional<String> change(String role) {
    return summary
        .input(role)
        .flatMap(
            then -> {
              String what = "The " + role + " input, " + then.path() + ", ";
              try {
                return InputDigest.of(workspace, role, then.path()).digest().equals(then.digest())
                    ? Optional.empty()
                    : Optional.of(
                        what + "has changed since the run; put it back, or run the job again.");
              } catch (InputException e) {
                return Optional.of(
                    what + "has changed since the run: it is missing or cannot be read.");
              }
            });
  }

  private Verdict checkRouting() {
    Routing routing = routing();
    NetworkInput input = network(routing);
    if (summary.text("command").equals("failures")) {
      return checkStudy(input, routing);
    }
    return new RoutingCheck(workspace.engine(), input, routing, summary, claims)
        .check(
            ResultReader.loads(workspace, folder),
            ResultReader.rates(workspace, folder).parts().map(Located::value),
            ResultReader.flows(workspace, folder).parts().map(Located::value));
  }

  private Verdict checkStudy(NetworkInput input, Routing routing) {
    String fail = Objects.requireNonNullElse(path("fail"), options.text("fail"));
    StudyCheck check = new StudyCheck(workspace.engine(), input, routing, claims);
    check.checkTable(
        ScenarioReader.read(workspace, fail, Outages.of(input), warning -> {}),
        ResultReader.scenarios(workspace, folder));
    Summary kept = summary.object("kept");
    for (String name : kept.keys()) {
      if (name.contains("/") || name.matches("\\.*")) {
        throw new InputException("the summary names '" + name + "' as a kept folder");
      }
      Verifier inner = new Verifier(workspace, folder + "/" + KeptScenario.FOLDER + "/" + name);
      check.checkKept(kept.text(name), inner.summary, inner.verdict());
    }
    return check.verdict(kept.keys().size());
  }

  private NetworkInput network(Routing routing) {
    NetworkFiles files =
        new NetworkFiles(
            required("network"),
            path("demands"),
            path("paths"),
            null,
            number("demand-scale", 1),
            options.number("default-capacity"),
            options.flag("duplex"),
            number("power-cost", Link.DEFAULT_POWER_COST),
            number("max-power", Link.DEFAULT_MAX_POWER));
    NetworkInput read = NetworkReader.read(workspace, files, warning -> {});
    // -k sets aside any paths that the network's own file lists.
    return routing.shortestPaths() == 0
        ? read
        : new NetworkInput(read.nodes(), read.links(), read.linkPlaces(), read.demands(), null);
  }

  private Routing routing() {
    try {
      String objective = options.text("objective").toUpperCase(Locale.ROOT);
      Routing routing =
          objective.matches("(FAIR)?")
              ? Routing.fair(number("fairness", 1))
              : Routing.of(Routing.Objective.valueOf(objective));
      routing = routing.withHeadroom(number("headroom", 0)).withDown(options.texts("down"));
      routing = with(routing, "k", Routing::withShortestPaths);
      routing = with(routing, "max-paths", Routing::withMaxPaths);
      routing = with(routing, "split-units", Routing::withSplitUnits);
      return options.flag("power") ? routing.withPower() : routing;
    } catch (IllegalArgumentException e) {
      throw new InputException("in the summary's options, " + e.getMessage(), e);
    }
  }

  private Routing with(
      Routing routing, String option, BiFunction<Routing, Integer, Routing> change) {
    return number(option, 0) == 0 ? routing : change.apply(routing, (int) options.number(option));
  }

  private Verdict checkProgram() {
    ProgramInput input =
        ProgramReader.read(
            workspace,
            required("program"),
            options.flag("maximize"),
            options.flag("relax-integers"),
            warning -> {});
    JoinedProgram tables =
        JoinedProgram.join(
            input,
            ResultReader.values(workspace, folder).parts().map(Located::value),
            ResultReader.activities(workspace, folder).parts().map(Located::value),
            claims);
    return new ProgramCheck(input, tables, claims, !Double.isNaN(summary.number("leftover_slope")))
        .verdict();
  }

  private @Nullable String path(String role) {
    return summary.input(role).map(InputDigest::path).orElse(null);
  }

  private String required(String role) {
    return summary
        .input(role)
        .orElseThrow(() -> new InputException("the summary names no " + role))
        .path();
  }

  private double number(String option, double usual) {
    return Double.isNaN(options.number(option)) ? usual : options.number(option);
  }

  private static Verdict unproven(List<String> reasons) {
    return new Verdict(
        false,
        Stream.concat(Stream.of("The result cannot be checked."), reasons.stream()).toList());
  }
}
