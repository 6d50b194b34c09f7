package dev.weir.verify;

import dev.weir.Status;
import dev.weir.io.SpillFile;
import dev.weir.io.Workspace;
import dev.weir.io.write.InputDigest;
import dev.weir.model.InputException;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.program.ProgramCheck;
import dev.weir.verify.routing.RoutingCheck;
import dev.weir.verify.routing.StudyCheck;
import dev.weir.verify.series.ReplayCheck;
import dev.weir.verify.series.SeriesCheck;
import dev.weir.verify.upgrade.UpgradeCheck;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works a result's feasibility, objective and bound out again, from its inputs and its tables. */
public final class Verifier {
  /** The coordinates and a warm start have no bearing on whether the answer holds. */
  private static final Set<String> IRRELEVANT = Set.of("nodes", "warm-start");

  private Verifier() {}

  /**
   * Checks the result in a folder. One whose tables are damaged does not hold.
   *
   * @throws InputException if the folder has no summary that this release can read
   */
  public static Verdict verify(Workspace workspace, String folder) {
    // An eighth of the heap keeps small results off the disk, and leaves the rest to the tasks.
    try (SpillFile rows = new SpillFile(Runtime.getRuntime().maxMemory() / 8)) {
      return verify(new WrittenResult(workspace.packingInto(rows), folder));
    }
  }

  private static Verdict verify(WrittenResult result) {
    Claims claims = result.claims();
    // A run that is stopped writes no result.
    if (claims.is(Status.NUMERICAL_ERROR)
        || claims.is(Status.STOPPED)
        || Stream.of(Status.values()).noneMatch(claims::is)) {
      return unproven(
          List.of("The status is " + claims.status() + ", so there is no answer to check."));
    }
    try {
      List<String> changes =
          result.summary().object("inputs").keys().stream()
              .filter(role -> !IRRELEVANT.contains(role))
              .flatMap(role -> change(result, role).stream())
              .toList();
      return changes.isEmpty() ? check(result) : unproven(changes);
    } catch (InputException e) {
      Faults faults = new Faults();
      faults.add(
          Faults.Kind.ROWS, "Its files do not fit together: %s.", String.valueOf(e.getMessage()));
      return faults.verdict(List.of());
    }
  }

  private static Verdict check(WrittenResult result) {
    String command = result.summary().text("command");
    boolean series = result.options().flag("series");
    if (result.claims().is(Status.UNROUNDED) && (series || command.equals("upgrade"))) {
      result
          .faults()
          .add(Faults.Kind.SUMMARY, "The status is unrounded, which this kind of result never is.");
    }
    return switch (command) {
      case "solve" -> ProgramCheck.check(result);
      case "route" -> series ? SeriesCheck.check(result) : RoutingCheck.check(result);
      case "replay" -> ReplayCheck.check(result);
      case "upgrade" -> UpgradeCheck.check(result);
      case "failures" -> StudyCheck.check(result);
      default -> throw new InputException("the summary names the command '" + command + "'");
    };
  }

  private static Optional<String> change(WrittenResult result, String role) {
    String path = result.required(role);
    String what = "The " + role + " input, " + path + ", has changed since the run";
    try {
      return result.summary().input(role).equals(Optional.of(digest(result, role, path)))
          ? Optional.empty()
          : Optional.of(what + "; put it back, or run the job again.");
    } catch (InputException e) {
      return Optional.of(what + ": it is missing or cannot be read.");
    }
  }

  private static InputDigest digest(WrittenResult result, String role, String path) {
    InputDigest now = InputDigest.of(result.workspace(), role, path);
    return new InputDigest(path, now.size(), now.digest());
  }

  private static Verdict unproven(List<String> reasons) {
    return new Verdict(
        false,
        Stream.concat(Stream.of("The result cannot be checked."), reasons.stream()).toList());
  }
}
