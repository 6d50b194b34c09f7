package dev.weir.routing.shares;

import java.io.Serializable;

/** Where further columns come from. The bound holds over all that it can give. */
public interface ColumnSource extends Serializable {
  /** Returns a search for one thread. */
  Search open();

  /** Finds columns for demands, which come in their shard's order. */
  interface Search {
    /**
     * Sets what a unit of traffic costs on each link. With one period, that serves all the demands.
     * With more, it is called before each.
     */
    void setCosts(double[] perLink);

    /** Returns the column of a demand that costs least on the links, exactly. */
    Column cheapest(int demand);
  }
}
