package dev.weir.io.read.series;

import dev.weir.model.Demand;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import dev.weir.table.Series;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The volumes that one task has read, in 16 bytes each.
 *
 * @param times each time once, in order of appearance
 * @param demands each demand once, at its first place and with volume 0
 * @param timeOf for each volume, the index of its time
 * @param demandOf for each volume, the index of its demand
 */
record Samples(
    List<String> times,
    List<Located<Demand>> demands,
    IntArrayList timeOf,
    IntArrayList demandOf,
    DoubleArrayList volumes)
    implements Serializable {
  /** A demand as one period has it. */
  record Sample(String time, Demand demand) {}

  /** Packs each part of a table, and multiplies its volumes by {@code scale}. */
  static List<Samples> of(Rows<Sample> rows, double scale) {
    Places places = rows.places();
    return rows.parts()
        .<Samples>mapParts(
            (index, part, out) -> {
              Packing packing = new Packing(places, scale);
              part.forEach(packing::add);
              out.accept(packing.finish());
            })
        .collect();
  }

  private static final class Packing {
    private final Samples all =
        new Samples(
            new ArrayList<>(),
            new ArrayList<>(),
            new IntArrayList(),
            new IntArrayList(),
            new DoubleArrayList());
    private final Numbering<String> times = new Numbering<>();
    private final Numbering<Demand> demands = new Numbering<>();
    private final Places places;
    private final double scale;

    Packing(Places places, double scale) {
      this.places = places;
      this.scale = scale;
    }

    void add(Located<Sample> row) {
      double volume = row.value().demand().volume() * scale;
      if (!(volume >= 0 && Double.isFinite(volume))) {
        throw places.error(
            row.place(),
            Double.isInfinite(row.value().demand().volume())
                ? "volume is blank or unlimited; in a series it must be a finite number, or 0 for no traffic"
                : "volume is "
                    + volume
                    + " after --demand-scale "
                    + scale
                    + "; choose another scale");
      }
      int time = times.of(row.value().time());
      if (time == all.times.size()) {
        if (time == Series.MAX_PERIODS) {
          throw places.error(row.place(), SeriesBuilder.TOO_MANY);
        }

        all.times.add(row.value().time());
      }
      Demand key = row.value().demand().withVolume(0);
      int demand = demands.of(key);
      if (demand == all.demands.size()) {
        all.demands.add(new Located<>(key, row.place()));
      }
      all.timeOf.add(time);
      all.demandOf.add(demand);
      all.volumes.add(volume);
    }

    Samples finish() {
      all.timeOf.trim();
      all.demandOf.trim();
      all.volumes.trim();
      return all;
    }
  }
}
