package dev.weir.table;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A state that a network may be in: some links down, and a period's volumes.
 *
 * @param period null for the volumes that the input gives
 */
public record Condition(Scenario scenario, @Nullable Period period) implements Serializable {
  /** Returns a scenario under the input's own volumes. */
  public static Condition of(Scenario scenario) {
    return new Condition(scenario, null);
  }

  /** Returns the period's name, or the empty text. */
  public String time() {
    return period == null ? "" : period.time();
  }
}
