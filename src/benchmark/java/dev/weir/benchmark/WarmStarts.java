package dev.weir.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Counts the iterations of cold and warm starts, after every volume has grown by 5%. */
final class WarmStarts {
  private static final double GROWTH = 1.05;
  private static final List<String> OBJECTIVES = List.of("throughput", "fair", "utilization");

  private WarmStarts() {}

  static void run(Launcher weir, List<Case> cases) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Iterations of a cold start and a warm one",
            "case",
            "throughput",
            "fair",
            "utilization");
    for (boolean given : new boolean[] {true, false}) {
      for (Case network : cases) {
        List<String> cells =
            new ArrayList<>(List.of(network.name() + (given ? ", given paths" : ", all routes")));
        for (String objective : OBJECTIVES) {
          cells.add(
              compare(
                  weir,
                  arguments(network, given, objective),
                  arguments(network.grownBy(GROWTH), given, objective)));
        }
        table.row(cells.toArray());
      }
    }
  }

  private static List<String> arguments(Case network, boolean given, String objective) {
    return given ? network.route(objective, "") : network.allRoutes(objective, "");
  }

  private static String compare(Launcher weir, List<String> before, List<String> after)
      throws IOException, InterruptedException {
    long cold = weir.once(after, "", false).iterations();
    weir.once(before, "", false);
    List<String> warm = new ArrayList<>(after);
    warm.addAll(List.of("--warm-start", weir.result().toString()));
    return cold + ", " + weir.once(warm, "", false).iterations();
  }
}
