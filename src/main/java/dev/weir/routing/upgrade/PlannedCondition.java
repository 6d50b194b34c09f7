package dev.weir.routing.upgrade;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.routing.block.ConditionBlock;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Flows;
import dev.weir.routing.block.Gains;
import dev.weir.routing.block.Split;
import java.util.Arrays;
import java.util.Optional;

/** One condition through a whole run: the block that steps it, and its part of the best plan. */
final class PlannedCondition implements Stateful {
  /** Flows that fit max_added leave this share of the most room, so that little is mixed in. */
  private static final double ROOM = 0.5;

  private final int number;
  private final ConditionTraffic traffic;
  private final Gains gains;
  private final double[] priceSizes;

  /** The cheapest routes, against which all other flows are saved. */
  private final Split[] cheapest;

  /** Where the block started. Once room is found, these flows fit within every max_added. */
  private Flows start;

  private ConditionBlock block;

  /** The flows that fit the best plan. */
  private Flows kept;

  /** This condition's part of the best prices; or, if it cannot be met, the proof of that. */
  private double[] prices;

  /** The flows and the prices of the last {@link #attempt}. */
  private Flows attempted;

  private double[] objection = new double[0];

  PlannedCondition(
      int number, ConditionTraffic traffic, Split[] cheapest, Gains gains, double[] sizes) {
    this.number = number;
    this.traffic = traffic;
    this.gains = gains;
    this.priceSizes = sizes;
    this.cheapest = cheapest;
    this.start = Flows.of(traffic, cheapest);
    this.kept = start;
    this.attempted = start;
    this.prices = new double[gains.links()];
    this.block = new ConditionBlock(traffic, gains, start, prices, sizes);
  }

  int number() {
    return number;
  }

  ConditionTraffic traffic() {
    return traffic;
  }

  ConditionBlock block() {
    return block;
  }

  Flows kept() {
    return kept;
  }

  double[] prices() {
    return prices;
  }

  /** Looks further for flows that fit within every max_added, and returns a search that failed. */
  Optional<Fit> findRoom(long iterations) {
    Fit fit = Fit.of(traffic, start, gains.capacities(gains.most()), ROOM, iterations);
    start = fit.flows();
    prices = fit.isProof() ? fit.prices() : prices;
    attempted = start;
    return Optional.of(fit).filter(found -> !found.fits());
  }

  /** Starts the block from the last attempt's flows, and from some prices. */
  void begin(double[] firstPrices) {
    block = new ConditionBlock(traffic, gains, attempted, firstPrices, priceSizes);
  }

  /** Returns the loads of the block's flows, made to fit within every max_added. */
  double[] loads(double[] most) {
    return start.mixedInto(block.loads(), start.shareToFit(block.loads(), most));
  }

  /** Keeps the flows that have those loads. */
  void keepFlows(double[] most) {
    kept = start.mixedInto(block.flows(), start.shareToFit(block.loads(), most));
    attempted = kept;
  }

  /** Returns the block's prices, each scaled by the factor of its gain. */
  double[] scaledPrices(double[] factors) {
    double[] scaled = block.prices();
    Arrays.setAll(scaled, l -> scaled[l] * factors[gains.ofLink()[l]]);
    return scaled;
  }

  void keepPrices(double[] factors) {
    prices = scaledPrices(factors);
  }

  /** Tries to fit the condition into some capacities. */
  Fit attempt(double[] capacities, long iterations) {
    Flows from = Gains.fits(kept.loads(), capacities) ? kept : attempted;
    Fit fit = Fit.of(traffic, from, capacities, 0, iterations);
    attempted = fit.flows();
    objection = fit.fits() ? new double[0] : fit.prices();
    return fit;
  }

  /** Returns the prices that speak against the last attempt, or none if it fitted. */
  double[] objection() {
    return objection;
  }

  void keepAttempt() {
    kept = attempted;
  }

  @Override
  public void save(Packer out) {
    start.save(cheapest, out.numbers(prices).numbers(objection));
    kept.save(cheapest, out);
    attempted.save(kept.splits(), out);
    block.save(kept.splits(), out);
  }

  @Override
  public void restore(Unpacker in) {
    prices = in.numbers();
    objection = in.numbers();
    start = Flows.restore(cheapest, in);
    kept = Flows.restore(cheapest, in);
    attempted = Flows.restore(kept.splits(), in);
    block.restore(kept.splits(), in);
  }
}
