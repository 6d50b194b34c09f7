package dev.weir.routing.graph;

import java.util.List;

/** The warning about demands that have no route. */
public final class Unrouted {
  /** So many of them are named. */
  public static final int NAMED = 10;

  private Unrouted() {}

  /**
   * Returns the warning, if one is due.
   *
   * @param count how many demands want traffic and have no route
   * @param names the first of them, at least as many as are named
   * @param none whether no demand at all is routed
   * @param plain whether no link is down and no route is limited, so that only directions can be at
   *     fault
   */
  public static List<String> warnings(long count, List<String> names, boolean none, boolean plain) {
    if (count == 0) {
      return none
          ? List.of("Nothing is routed: no demand wants any traffic between two different nodes.")
          : List.of();
    }
    return List.of(
        (none && plain ? "Nothing is routed; links run one way, unless --duplex is given. " : "")
            + count
            + (count == 1 ? " demand has no route and gets" : " demands have no route and get")
            + " rate 0: "
            + String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
            + (count > NAMED ? " and others; rates.csv has no price for them." : "."));
  }
}
