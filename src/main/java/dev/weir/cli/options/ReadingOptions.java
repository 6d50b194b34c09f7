package dev.weir.cli.options;

import dev.weir.io.read.NetworkFiles;
import dev.weir.model.Link;
import dev.weir.model.NetworkOptions;
import dev.weir.model.Routing;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that complete or change a network as it is read. */
public final class ReadingOptions {
  @Option(
      names = "--power-cost",
      order = 13,
      paramLabel = "C",
      description = "For links that give none. Default: " + Link.DEFAULT_POWER_COST + ".")
  @Nullable Double powerCost;

  @Option(
      names = "--max-power",
      order = 14,
      paramLabel = "P",
      description = "For links that give none. Default: " + Link.DEFAULT_MAX_POWER + ".")
  @Nullable Double maxPower;

  @Option(
      names = "--demand-scale",
      order = 20,
      paramLabel = "F",
      description = "Multiply every volume.")
  double demandScale = 1;

  @Option(
      names = "--default-capacity",
      order = 21,
      paramLabel = "C",
      description = "For links that have no capacity.")
  @Nullable Double defaultCapacity;

  @Option(names = "--duplex", order = 22, description = "Add each link's reverse.")
  boolean duplex;

  public void check(OptionChecks checks, Routing routing) {
    checks.onlyWith("--power-cost", routing.hasPower(), "--power");
    checks.onlyWith("--max-power", routing.hasPower(), "--power");
    checks.finiteAtLeastZero("--power-cost", powerCost);
    checks.finiteAtLeastZero("--max-power", maxPower);
    checks.finiteAtLeastZero("--demand-scale", demandScale);
    checks.finiteAtLeastZero("--default-capacity", defaultCapacity);
  }

  /** Reads the network as an earlier run did, as far as these options do not say otherwise. */
  public void inherit(boolean wasDuplex, double earlierCapacity) {
    duplex |= wasDuplex;
    if (defaultCapacity == null && !Double.isNaN(earlierCapacity)) {
      defaultCapacity = earlierCapacity;
    }
  }

  public NetworkOptions build() {
    return new NetworkOptions(
        demandScale,
        Objects.requireNonNullElse(defaultCapacity, Double.NaN),
        duplex,
        Objects.requireNonNullElse(powerCost, Link.DEFAULT_POWER_COST),
        Objects.requireNonNullElse(maxPower, Link.DEFAULT_MAX_POWER));
  }

  public NetworkFiles appliedTo(
      String network, @Nullable String demands, @Nullable String paths, @Nullable String nodes) {
    NetworkOptions options = build();
    return new NetworkFiles(
        network,
        demands,
        paths,
        nodes,
        demandScale,
        options.defaultCapacity(),
        duplex,
        options.powerCost(),
        options.maxPower());
  }
}
