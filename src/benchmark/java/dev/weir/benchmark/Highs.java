package dev.weir.benchmark;

import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Runs HiGHS on the edge formulation, through edge_program.py, which describes the files. OR-Tools
 * gives Java no way to hand HiGHS a basis.
 */
record Highs(String python, Launcher weir) {
  /** The time, and each scenario's optimum, which is NaN if the time ran out. */
  record Answer(String method, double seconds, List<Double> optima) {
    boolean finished() {
      return optima.stream().noneMatch(optimum -> optimum.isNaN());
    }
  }

  /** Returns the median run. The first scenario is the intact network. */
  Answer solve(NetworkInput input, String objective, List<Scenario> scenarios, double limitSeconds)
      throws IOException, InterruptedException {
    Path folder = write(input, scenarios);
    String script = weir.script().resolveSibling("../src/benchmark/python/edge_program.py") + "";
    ProcessBuilder command =
        new ProcessBuilder(python, script, folder.toString(), objective, "" + limitSeconds)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    List<Answer> all = new ArrayList<>(List.of(once(command)));
    while (all.size() < weir.runs() && all.get(0).seconds < PeerComparison.REPEAT_BELOW_SECONDS) {
      all.add(once(command));
    }
    all.sort(Comparator.comparingDouble(Answer::seconds));
    return all.get(all.size() / 2);
  }

  private static Answer once(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    if (process.waitFor() != 0) {
      throw new IOException("HiGHS failed, as is printed above");
    }
    return new Answer(
        lines.get(0),
        Double.parseDouble(lines.get(1)),
        lines.stream().skip(2).map(Double::valueOf).toList());
  }

  private Path write(NetworkInput input, List<Scenario> scenarios) throws IOException {
    Path folder = Files.createDirectories(weir.work().resolve("edges"));
    Map<String, Integer> numbers = new HashMap<>();
    Function<String, String> node =
        name -> numbers.computeIfAbsent(name, n -> numbers.size()) + " ";
    List<Link> links = input.links().stream().map(Located::value).toList();
    List<String> names = links.stream().map(Link::name).toList();
    Files.write(
        folder.resolve("links"),
        links.stream()
            .map(l -> node.apply(l.from()) + node.apply(l.to()) + l.capacity() + " " + l.weight())
            .toList());
    Files.write(
        folder.resolve("demands"),
        Located.inOrder(input.demands().parts()).stream()
            .map(demand -> node.apply(demand.from()) + node.apply(demand.to()) + demand.volume())
            .toList());
    Files.write(
        folder.resolve("scenarios"),
        scenarios.stream()
            .map(s -> s.links().stream().map(link -> "" + names.indexOf(link)))
            .map(out -> out.collect(Collectors.joining(" ")))
            .toList());
    return folder;
  }
}
