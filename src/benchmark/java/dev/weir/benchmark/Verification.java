package dev.weir.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Times {@code verify} on large results, with no master and a small heap. */
final class Verification {
  private static final String HEAP = "-Xmx1g";

  private Verification() {}

  static void run(Launcher weir, int divisor) throws IOException, InterruptedException {
    Table table =
        new Table(
            "verify with no master and " + HEAP, "result", "nonzeros", "solve, s", "verify, s");
    Case network = weir.network(3000, 4_000_000 / divisor);
    row(table, weir, network.name(), network.route("fair", "--tolerance 1e-3 --raw"));
    int users = 4_000_000 / divisor;
    Path program =
        weir.generate(
            "allocation --users " + users + " --items " + 10_000 / divisor + " --per-user 5");
    row(
        table,
        weir,
        5L * users + " variables",
        List.of("solve", program.toString(), "--tolerance", "1e-3"));
  }

  private static void row(Table table, Launcher weir, String name, List<String> command)
      throws IOException, InterruptedException {
    Launcher.Run solve = weir.once(command, "", false);
    table.row(name, (long) solve.nonzeros(), solve.wallSeconds(), weir.verify(HEAP));
  }
}
