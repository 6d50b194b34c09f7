package dev.weir.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Large allocation programs: beside PDLP, as they grow, and on executors. */
final class Allocations {
  private static final int USERS = 200_000;

  private final Launcher weir;

  /** Divides every size, for a quick trial. */
  private final int divisor;

  Allocations(Launcher weir, int divisor) {
    this.weir = weir;
    this.divisor = divisor;
  }

  /** Two million variables, from tables and from MPS, in a heap of 1 GB. */
  void besidePdlp() throws IOException, InterruptedException {
    Matching matching = new Matching(USERS / divisor, 1);
    Launcher.Run tables = weir.median(solve(tables(matching), ""), "-Xmx1g");
    Launcher.Run mps =
        weir.median(solve(matching.mps(weir.work().resolve("matching.mps")), ""), "-Xmx1g");
    PeerComparison.Timing pdlp = PeerComparison.pdlp(matching.model(), weir.runs());
    Table table =
        new Table(
            "Matching, " + matching.variables() + " variables, at tolerance 1e-4",
            "solver",
            "read, s",
            "solve, s",
            "times as fast as PDLP",
            "objective",
            "violation");
    for (Launcher.Run run : List.of(tables, mps)) {
      table.row(
          "Weir from "
              + (run.equals(mps) ? "MPS, " : "tables, ")
              + run.iterations()
              + " iterations",
          run.seconds("read"),
          run.seconds("solve"),
          pdlp.seconds() / run.seconds("solve"),
          Double.toString(run.summary().number("objective")),
          run.summary().number("max_violation"));
    }
    boolean answered = !pdlp.x().isEmpty();
    table.row(
        "PDLP",
        "",
        pdlp.seconds(),
        1.0,
        answered ? Double.toString(matching.objective(pdlp.x())) : "",
        answered ? matching.violation(pdlp.x()) : Double.NaN);
  }

  /** The matching program, and one of ten times its size, in process. */
  void growth() throws IOException, InterruptedException {
    Table table = AtScale.table("Matching in process, at tolerance 1e-4");
    for (int users : new int[] {USERS / divisor, 10 * USERS / divisor}) {
      Matching matching = new Matching(users, 1);
      AtScale.row(
          table,
          matching.variables() + " variables",
          weir,
          weir.once(solve(tables(matching), ""), "", true));
    }
  }

  /** Users of five choices with logarithmic gains, on two executors of so many megabytes. */
  void onExecutors(int items, int megabytes, int... userCounts)
      throws IOException, InterruptedException {
    Table table =
        AtScale.table(
            "Allocation, with a 1 GB driver and two executors of "
                + megabytes
                + " MB, to a gap of 1e-3");
    for (int users : userCounts) {
      Path program =
          weir.generate(
              "allocation --users "
                  + users / divisor
                  + " --items "
                  + items / divisor
                  + " --per-user 5");
      AtScale.row(
          table,
          5L * users / divisor + " variables, " + items / divisor + " items",
          weir,
          weir.once(solve(program, AtScale.cluster(megabytes)), "", true));
    }
  }

  private Path tables(Matching matching) throws IOException {
    return matching.tables(weir.work().resolve("matching-" + matching.variables()));
  }

  private static List<String> solve(Path program, String options) {
    return Stream.concat(
            Stream.of("solve", program.toString()),
            Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
        .toList();
  }
}
