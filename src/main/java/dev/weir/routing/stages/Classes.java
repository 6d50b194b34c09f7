package dev.weir.routing.stages;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.routing.shard.ClassTotals;
import dev.weir.routing.shard.ClassTotals.Proof;
import dev.weir.routing.shard.NextClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Strict priority, by an exact penalty. Each class is solved together with the earlier ones, whose
 * gains are multiplied until they give nothing up. Every class's gap is then tested on the same
 * flows.
 *
 * @param proofs those of the classes that are solved
 */
record Classes(Solve solve, List<Proof> proofs) {
  /**
   * A unit of an earlier class first counts for this many of the new one: it can block one on each
   * of several links.
   */
  private static final double FIRST_FACTOR = 6;

  /**
   * A demand whose units are worth so much less than its class's mean sets no multiplier, since
   * rounding would then swamp the bounds.
   */
  private static final double WIDEST_WORTH = 50;

  /** The factor on multipliers that have proved too small. */
  private static final double RAISE = 4;

  /**
   * Once the earlier classes outweigh the present one by this, a double has too few digits left for
   * its gap.
   */
  private static final double MOST_DOMINANCE = 1e10;

  /**
   * Testing the classes costs a judgement for each, so it waits until the gap is within this many
   * tolerances.
   */
  private static final double NEAR = 10;

  /** A program to go on with, and the prices to start it from. */
  record Start(Classes classes, double[] multipliers, double[] prices) {}

  boolean isLast() {
    return proofs.size() + 1 == count();
  }

  int count() {
    return solve.model().routing().classes().size();
  }

  boolean mayBeSolved(Incumbent present) {
    return present.gap() <= NEAR * solve.tolerance();
  }

  /** Returns the proofs so far, and then that of the present class. */
  List<Proof> with(Incumbent present) {
    List<Proof> all = new ArrayList<>(proofs);
    all.add(
        new Proof(
            present.prices().clone(),
            Arrays.copyOf(present.formulation().multipliers(), proofs.size())));
    return all;
  }

  /** Returns what the shards' candidate gives each class so far. */
  List<ClassTotals> totals(Incumbent present) {
    return ClassTotals.of(solve.subproblems(), solve.topology(), with(present));
  }

  boolean areSolved(List<ClassTotals> totals) {
    return IntStream.range(0, totals.size())
        .allMatch(
            k -> totals.get(k).gap() <= allowed(proofs.size()) && !leavesPricedRoom(totals, k));
  }

  /** Each class's stage may use an equal part of the tolerance. */
  private double allowed(int stage) {
    return solve.tolerance() * (stage + 1) / count();
  }

  /**
   * A price shuts later demands out of a link unless they are linear, so that link has to be full,
   * and stay so.
   */
  private boolean leavesPricedRoom(List<ClassTotals> totals, int k) {
    return !solve.isLinear()
        && k < count() - 1
        && totals.get(k).slack() > NEAR * allowed(proofs.size());
  }

  private static double leastWorth(ClassTotals own) {
    return Math.max(own.leastWorth(), own.size() / own.carried() / WIDEST_WORTH);
  }

  /** Lets the next class in. */
  Start next(Incumbent present, List<ClassTotals> totals) {
    double[] likely =
        solve.subproblems().run(new NextClass(proofs.size(), present.prices())).sums();
    double[] multipliers = Arrays.copyOf(present.formulation().multipliers(), proofs.size() + 2);
    double leastWorth =
        IntStream.range(0, totals.size())
            .filter(k -> totals.get(k).carried() > 0)
            .mapToDouble(k -> multipliers[k] * leastWorth(totals.get(k)))
            .min()
            .orElse(0);
    double factor =
        leastWorth > 0 && likely[1] > 0 ? FIRST_FACTOR * likely[1] / likely[0] / leastWorth : 1;

    Arrays.setAll(multipliers, k -> k > proofs.size() ? 1 : factor * multipliers[k]);
    return new Start(
        new Classes(solve, with(present)),
        multipliers,
        solve.topology().each(l -> factor * present.prices()[l]));
  }

  /**
   * Returns larger multipliers if these are too small. Where they are twice what is needed, the
   * earlier classes lose at most twice the gap.
   */
  Optional<Start> raised(Incumbent present, List<ClassTotals> totals) {
    double[] multipliers = present.formulation().multipliers().clone();
    boolean settled =
        NEAR * present.shortfall() <= solve.tolerance() * totals.get(proofs.size()).size();

    for (int k = proofs.size() - 1;
        k >= 0 && present.size() < MOST_DOMINANCE * totals.get(proofs.size()).size();
        k--) {
      ClassTotals earlier = totals.get(k);
      double loss =
          multipliers[k]
              * (earlier.bound()
                  - earlier.objective()
                  - allowed(proofs.size() - 1) * earlier.size());

      boolean loses = earlier.gap() > allowed(proofs.size()) && loss > 2 * present.shortfall();

      if (loses || (settled && leavesPricedRoom(totals, k))) {

        IntStream.rangeClosed(0, k).forEach(j -> multipliers[j] *= RAISE);
        return Optional.of(new Start(this, multipliers, present.prices()));
      }
    }
    return Optional.empty();
  }

  void save(Packer out) {
    out.count(proofs.size());
    proofs.forEach(proof -> out.numbers(proof.prices()).numbers(proof.multipliers()));
  }

  static Classes restore(Solve solve, Unpacker in) {
    int count = in.version() < 3 ? 0 : in.count();
    return new Classes(
        solve, Stream.generate(() -> new Proof(in.numbers(), in.numbers())).limit(count).toList());
  }
}
