package dev.weir.routing.replay;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.routing.study.SolvedScenario;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The least peak of each condition in turn, as far as they are solved. It is what is saved. */
final class Optima implements Stateful {
  private final List<Optimum> solved = new ArrayList<>();

  /** One condition's least peak, and its proof. */
  record Optimum(
      Status status, long iterations, double peak, double bound, Map<String, Double> prices)
      implements Serializable {
    static Optimum of(SolvedScenario solved) {
      ScenarioResult result = solved.result();
      return new Optimum(
          result.status(),
          solved.iterations(),
          result.objective(),
          result.bound(),
          result.prices());
    }
  }

  int count() {
    return solved.size();
  }

  void addAll(List<Optimum> more) {
    solved.addAll(more);
  }

  /** Returns a condition's optimum, which is blank if the given limit came first. */
  Optimum get(int condition, Status limit) {
    return condition < count()
        ? solved.get(condition)
        : new Optimum(limit, 0, Double.NaN, Double.NaN, Map.of());
  }

  long iterations() {
    return solved.stream().mapToLong(Optimum::iterations).sum();
  }

  /** Returns the status of the first that is not optimal, if any is not. */
  Status status() {
    return solved.stream()
        .map(Optimum::status)
        .filter(status -> status != Status.OPTIMAL)
        .findFirst()
        .orElse(Status.OPTIMAL);
  }

  /** A run that goes on starts at the first that was cut short. */
  @Override
  public void save(Packer out) {
    List<Optimum> done = solved.stream().takeWhile(own -> own.status == Status.OPTIMAL).toList();
    out.count(done.size());
    for (Optimum own : done) {
      out.count(own.iterations).number(own.peak).number(own.bound).count(own.prices.size());
      own.prices.forEach((link, price) -> out.text(link).number(price));
    }
  }

  @Override
  public void restore(Unpacker in) {
    for (int left = in.count(); left > 0; left--) {
      Map<String, Double> prices = new LinkedHashMap<>();
      solved.add(new Optimum(Status.OPTIMAL, in.longCount(), in.number(), in.number(), prices));
      for (int links = in.count(); links > 0; links--) {
        prices.put(in.text(), in.number());
      }
    }
  }
}
