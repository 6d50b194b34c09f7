package dev.weir.routing;

import dev.weir.engine.Part;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A demand with its paths and its earlier flows. */
record Bundle(
    Located<Demand> demand, List<Located<Entry.Allowed>> paths, List<Entry.Earlier> earlier) {
  /** Gathers one part's entries by demand, in the demands' order. */
  static List<Bundle> gather(Part<Entry> entries, Places demandPlaces, Places pathPlaces) {
    Map<String, Bundle> bundles = new LinkedHashMap<>();
    // The demands come first, since a shuffle keeps the order.
    entries.forEach(
        entry -> {
          Bundle bundle = bundles.get(entry.demand());
          if (entry.content() instanceof Entry.Wanted wanted) {
            if (bundle != null) {
              throw demandPlaces.repeated(
                  "demand", entry.demand(), bundle.demand.place(), entry.place());
            }
            bundles.put(
                entry.demand(),
                new Bundle(
                    new Located<>(wanted.demand(), entry.place()),
                    new ArrayList<>(4),
                    new ArrayList<>(0)));
          } else if (entry.content() instanceof Entry.Allowed path) {
            if (bundle == null) {
              throw pathPlaces.error(
                  entry.place(),
                  "the demand '"
                      + entry.demand()
                      + "' is not among the demands; correct the name, or add the demand");
            }
            bundle.paths.add(new Located<>(path, entry.place()));
          } else if (bundle != null) {
            bundle.earlier.add((Entry.Earlier) entry.content());
          }
        });
    return new ArrayList<>(bundles.values());
  }

  /** Returns the demand and its earlier flows as entries again. */
  List<Entry> entries() {
    String name = demand.value().name();
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry(name, demand.place(), new Entry.Wanted(demand.value())));
    earlier.forEach(flow -> entries.add(new Entry(name, 0, flow)));
    return entries;
  }
}
