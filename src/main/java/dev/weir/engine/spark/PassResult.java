package dev.weir.engine.spark;

import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The totals of some shards, or none if one of them was not ready for the pass. */
final class PassResult implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Totals totals;

  PassResult(@Nullable Totals totals) {
    this.totals = totals;
  }

  @Nullable Totals totals() {
    return totals;
  }

  static PassResult combine(List<PassResult> replies) {
    List<Totals> all = new ArrayList<>();
    for (PassResult reply : replies) {
      if (reply.totals == null) {
        return reply;
      }
      all.add(reply.totals);
    }
    return new PassResult(Totals.combine(all));
  }
}
