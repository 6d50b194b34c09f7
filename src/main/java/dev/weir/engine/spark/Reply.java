package dev.weir.engine.spark;

import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The totals of some cells, or none if one of them was not ready for the pass. */
final class Reply implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Totals totals;

  Reply(@Nullable Totals totals) {
    this.totals = totals;
  }

  @Nullable Totals totals() {
    return totals;
  }

  static Reply combine(List<Reply> replies) {
    List<Totals> all = new ArrayList<>();
    for (Reply reply : replies) {
      if (reply.totals == null) {
        return reply;
      }
      all.add(reply.totals);
    }
    return new Reply(Totals.combine(all));
  }
}
