package dev.weir.io.read.network;

import dev.weir.io.read.tabular.Field;
import dev.weir.model.Link;
import java.io.Serializable;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a link that only some runs use. A bad value is kept as its fault, which stops just
 * those runs.
 */
record LinkExtras(
    double latency,
    Set<String> tags,
    double upgradeCost,
    double maxAdded,
    @Nullable String latencyFault,
    @Nullable String upgradeFault)
    implements Serializable {
  static final LinkExtras NONE = of(column -> Double.NaN, Set.of());

  /** Reads the columns from {@code numbers}, which gives NaN for a blank. */
  static LinkExtras of(ToDoubleFunction<Field> numbers, Set<String> tags) {
    // The link's own checks decide what is a good value.
    Link link = Link.of("link", "", "", 0);
    String latencyFault = null;
    String upgradeFault = null;
    try {
      link = link.withLatency(numbers.applyAsDouble(Field.LATENCY));
    } catch (IllegalArgumentException fault) {
      latencyFault = fault.getMessage();
    }
    try {
      double most = numbers.applyAsDouble(Field.MAX_ADDED);
      link =
          link.withUpgrade(
              numbers.applyAsDouble(Field.UPGRADE_COST),
              Double.isNaN(most) ? link.maxAdded() : most);
    } catch (IllegalArgumentException fault) {
      upgradeFault = fault.getMessage();
    }
    return new LinkExtras(
        link.latency(), tags, link.upgradeCost(), link.maxAdded(), latencyFault, upgradeFault);
  }
}
