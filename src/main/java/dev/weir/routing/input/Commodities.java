package dev.weir.routing.input;

import dev.weir.binary.TextIndex;
import dev.weir.routing.input.RoutingBatch.Slice;
import dev.weir.routing.objective.RoutingModel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;

/** A shard's demands in order, each joined by its name to its given paths and its earlier flows. */
public final class Commodities {
  final DemandBatch demands;
  final Paths given;
  private final Paths earlier;

  private final RoutingModel model;
  private final List<Slice> slices;
  private final TextIndex numbers;
  private int lastFound = -1;

  public Commodities(ShardRows rows, RoutingModel model) {
    this.model = model;
    this.slices = rows.slices();
    long[] order = inOrder(rows);
    this.demands = new DemandBatch(order.length);
    this.numbers = new TextIndex(order.length);
    for (long row : order) {
      declare((DemandBatch) batchOf(row), (int) row);
    }
    this.given = new Paths(false);
    this.earlier = new Paths(true);
  }

  public Paths given() {
    return given;
  }

  /** A row is the number of its slice, above its own in that slice's batch. */
  private static long row(int slice, int index) {
    return (long) slice << 32 | index;
  }

  private RoutingBatch batchOf(long row) {
    return slices.get((int) (row >>> 32)).batch();
  }

  private int comparePlaces(long one, long other) {
    return Long.compare(batchOf(one).places.get((int) one), batchOf(other).places.get((int) other));
  }

  /**
   * The order must not depend on how the input was split, or two engines would round differently.
   */
  private long[] inOrder(ShardRows rows) {
    LongArrayList all = new LongArrayList();
    for (int s = 0; s < slices.size(); s++) {
      if (slices.get(s).batch() instanceof DemandBatch) {
        for (int d : slices.get(s).entries()) {
          all.add(row(s, d));
        }
      }
    }
    boolean bySource = !model.paths().isGiven();
    long[] order = all.toLongArray();
    LongArrays.mergeSort(
        order,
        (one, other) -> {
          int sign = bySource ? source(one).compareTo(source(other)) : 0;
          sign = sign != 0 ? sign : comparePlaces(one, other);
          return sign != 0
              ? sign
              : rows.groupOf(batchOf(one), (int) one) - rows.groupOf(batchOf(other), (int) other);
        });
    return order;
  }

  private String source(long row) {
    return ((DemandBatch) batchOf(row)).end((int) row, false, model.topology());
  }

  private void declare(DemandBatch batch, int d) {
    int number = numbers.add(batch.demands, d);
    if (number < demands.entries()) {
      throw model
          .demandPlaces()
          .repeated(
              "demand", batch.demands.get(d), demands.places.get(number), batch.places.get(d));
    }
    demands.add(batch, d);
  }

  /** Returns the number of a run's demand, or −1 for an earlier flow whose demand is gone. */
  private int ownerOf(PathBatch batch, int entry) {
    // Tables often share one order, so the next demand is tried first.
    int next = lastFound + 1;
    boolean isNext =
        next < demands.entries() && demands.demands.matches(next, batch.demands, entry);
    lastFound = isNext ? next : numbers.find(batch.demands, entry);
    if (lastFound < 0 && !batch.isEarlier) {
      throw model
          .pathPlaces()
          .error(
              batch.places.get(batch.runStart(entry)),
              "the demand '"
                  + batch.demands.get(entry)
                  + "' is not among the demands; correct the name, or add the demand");
    }
    return lastFound;
  }

  public boolean hasEarlier() {
    return earlier.rows.length > 0;
  }

  /** Returns a new list of a demand's earlier flows. */
  public List<EarlierFlow> earlier(int demand) {
    List<EarlierFlow> flows = new ArrayList<>();
    for (int p = earlier.first[demand]; p < earlier.first[demand + 1]; p++) {
      PathBatch batch = earlier.batch(p);
      flows.add(
          new EarlierFlow(batch.links.get(earlier.index(p)), batch.rates.get(earlier.index(p))));
    }
    return flows;
  }

  /** Where paths are in their batches, demand by demand, and each demand's by place. */
  public final class Paths {
    /** Where each demand's paths begin, and then their count. */
    final int[] first = new int[demands.entries() + 1];

    private final long[] rows;

    private Paths(boolean isEarlier) {
      IntArrayList owners = new IntArrayList();
      LongArrayList arrived = new LongArrayList();
      for (int s = 0; s < slices.size(); s++) {
        if (slices.get(s).batch() instanceof PathBatch batch && batch.isEarlier == isEarlier) {
          for (int entry : slices.get(s).entries()) {
            int owner = ownerOf(batch, entry);
            for (int p = batch.runStart(entry), end = batch.runEnd(entry);
                p < end && owner >= 0;
                p++) {
              owners.add(owner);
              arrived.add(row(s, p));
              first[owner + 1]++;
            }
          }
        }
      }
      rows = byOwner(owners, arrived);
    }

    public int[] first() {
      return first;
    }

    private long[] byOwner(IntArrayList owners, LongArrayList arrived) {
      for (int d = 1; d < first.length; d++) {
        first[d] += first[d - 1];
      }
      int[] next = first.clone();
      long[] sorted = new long[arrived.size()];
      for (int p = 0; p < sorted.length; p++) {
        sorted[next[owners.getInt(p)]++] = arrived.getLong(p);
      }
      long[] spare = sorted.clone();
      for (int d = 1; d < first.length; d++) {
        LongArrays.mergeSort(
            sorted, first[d - 1], first[d], Commodities.this::comparePlaces, spare);
      }
      return sorted;
    }

    public PathBatch batch(int path) {
      return (PathBatch) batchOf(rows[path]);
    }

    /** Returns a path's number in its batch. */
    public int index(int path) {
      return (int) rows[path];
    }
  }
}
