package dev.weir.verify.series;

import dev.weir.Policy;
import dev.weir.model.Demand;
import dev.weir.table.Names;
import dev.weir.table.Series;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.replay.InstalledRouting;
import dev.weir.verify.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds each demand of a series among those of the result that is replayed. */
final class InstalledLists {
  private InstalledLists() {}

  /**
   * Returns each demand's lists of segments: those of the result's demand with its name and ends,
   * or else those of all with its ends, by their rates. It has none if the result does not know it.
   */
  static List<List<Policy>> of(InstalledRouting routing, Series series, Graph graph) {
    Names spelling =
        new Names(
            graph.links().stream()
                .flatMap(link -> Stream.of("link:" + link.name(), link.from(), link.to()))
                .toList());
    Map<String, List<Policy>> lists = new HashMap<>();
    for (Policy row : routing.policies()) {
      if (row.share() > 0) {
        List<String> steps = row.segments().stream().map(spelling::respell).toList();
        lists
            .computeIfAbsent(row.demand(), name -> new ArrayList<>())
            .add(new Policy(row.demand(), "", "", row.share(), steps));
      }
    }
    Map<List<String>, List<RoutingAnswer.Rate>> byEnds = new HashMap<>();
    for (RoutingAnswer.Rate known : routing.demands()) {
      List<String> ends = List.of(spelling.respell(known.from()), spelling.respell(known.to()));
      if (routing.overIgp()) {
        lists.putIfAbsent(
            known.demand(), List.of(new Policy(known.demand(), "", "", 1, ends.subList(1, 2))));
      }
      List<Policy> own = lists.get(known.demand());
      if (own != null) {
        byEnds
            .computeIfAbsent(
                known.from().isEmpty() ? endsOf(own.get(0), graph) : ends, key -> new ArrayList<>())
            .add(known);
      }
    }
    return series.demands().stream()
        .map(
            demand ->
                listsOf(
                    demand,
                    byEnds.getOrDefault(List.of(demand.from(), demand.to()), List.of()),
                    lists))
        .toList();
  }

  /** Returns the ends of a path, for a demand that names none. */
  private static List<String> endsOf(Policy path, Graph graph) {
    int[] links =
        graph.path(path.segments().stream().map(step -> step.replaceFirst("^link:", "")).toList());
    return links.length == 0 || Arrays.stream(links).anyMatch(link -> link < 0)
        ? List.of()
        : List.of(
            graph.links().get(links[0]).from(), graph.links().get(links[links.length - 1]).to());
  }

  private static List<Policy> listsOf(
      Demand demand, List<RoutingAnswer.Rate> between, Map<String, List<Policy>> lists) {
    String name = Names.plain(demand.name());
    boolean named = between.stream().anyMatch(known -> Names.plain(known.demand()).equals(name));
    List<RoutingAnswer.Rate> chosen =
        between.stream()
            .filter(known -> !named || Names.plain(known.demand()).equals(name))
            .toList();
    boolean idle = chosen.stream().noneMatch(known -> known.rate() > 0);
    return chosen.stream()
        .flatMap(
            known ->
                lists.getOrDefault(known.demand(), List.of()).stream()
                    .map(
                        row ->
                            new Policy(
                                name,
                                "",
                                "",
                                row.share() * (idle ? 1 : known.rate()),
                                row.segments())))
        .toList();
  }
}
