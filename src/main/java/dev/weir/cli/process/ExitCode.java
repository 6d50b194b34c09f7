package dev.weir.cli.process;

import dev.weir.Status;

/** The exit codes. A signal's own, 130 or 143, comes from the JVM. */
public final class ExitCode {
  public static final int OK = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  public static final int LIMIT = 3;
  public static final int NO_OPTIMUM = 4;

  private ExitCode() {}

  /** Says why a run that wrote its result has a code other than 0. */
  static String meaningOfResult(int code) {
    return switch (code) {
      case LIMIT ->
          "it stopped at its iteration or time limit, or found no rounding, and wrote its best answer";
      case NO_OPTIMUM -> "the problem is infeasible or unbounded; the result has the proof";
      default -> "a numerical error; see the result's summary.json";
    };
  }

  public static int of(Status status) {
    return switch (status) {
      case OPTIMAL, ROUNDED -> OK;
      case ITERATION_LIMIT, TIME_LIMIT, UNROUNDED -> LIMIT;
      case INFEASIBLE, UNBOUNDED -> NO_OPTIMUM;
      case NUMERICAL_ERROR, STOPPED -> FAILURE;
    };
  }
}
