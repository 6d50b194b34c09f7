package dev.weir.io.read.network;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Utility;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Demands from a list, from a matrix, or for all pairs of nodes. */
public final class DemandTables {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final int PAIRS_IN_A_PART = 250_000;

  private DemandTables() {}

  public static Rows<Demand> read(
      Engine engine,
      TableSource table,
      NodeNames nodeNames,
      boolean hasPaths,
      Consumer<String> warnings) {
    Engine.Shared<NodeNames> names = engine.share(nodeNames);
    if (table.header().isMatrix()) {
      return table.scan((cells, out) -> matrixRow(cells, names.get(), out));
    }
    boolean needsEnds = NetworkTables.requireEnds(table, Field.DEMAND, hasPaths);
    if (!hasPaths && !table.header().has(Field.VOLUME)) {
      List<String> sample = table.sample(Field.DEMAND);
      if (!sample.isEmpty()
          && sample.stream()
              .noneMatch(cell -> Double.isNaN(Numbers.parse(cell.replace(',', '.'))))) {
        warnings.accept(
            table.where()
                + ": the numbers that name the demands are not read as volumes, so every demand is unlimited; "
                + "if they are volumes, call their column 'volume'");
      }
    }
    Rows<Demand> rows = table.rows(cells -> demand(cells, needsEnds, names.get()));
    return table.header().has(Field.DEMAND) ? rows : numberRepeats(rows);
  }

  private static Demand demand(Cells cells, boolean needsEnds, NodeNames names) {
    String name = cells.text(Field.DEMAND);
    boolean ends = needsEnds || name.isEmpty() || NetworkTables.hasAnEnd(cells);
    String from = ends ? names.resolve(cells.requiredText(Field.FROM)) : "";
    String to = ends ? names.resolve(cells.requiredText(Field.TO)) : "";
    return new Demand(
        name.isEmpty() ? Links.pair(from, to) : name,
        from,
        to,
        cells.number(Field.VOLUME, UNLIMITED),
        cells.number(Field.WEIGHT, 1),
        utility(cells.text(Field.UTILITY)));
  }

  private static @Nullable Utility utility(String cell) {
    String text = cell.toLowerCase(Locale.ROOT);
    return switch (text) {
      case "" -> null;
      case "log" -> Utility.log();
      case "log1p" -> Utility.log1p();
      case "linear" -> Utility.linear();
      default -> {
        int colon = text.indexOf(':');
        if (colon < 0 || !Text.trim(text.substring(0, colon)).equals("fair")) {
          throw refusal(
              "the utility %s is unknown; use log, log1p, linear, or fair:A with a number for A",
              quote(cell));
        }
        yield new Utility.Fair(
            Numbers.require(
                "the utility's fairness", Text.trim(text.substring(colon + 1)).replace(',', '.')));
      }
    };
  }

  /** A blank, a dash or a zero in a matrix is no demand. */
  private static void matrixRow(Cells cells, NodeNames names, List<Located<Demand>> out) {
    String from = names.resolve(cells.text(Field.FROM));
    for (int position = 0; position < cells.header().width(); position++) {
      boolean none = position == cells.header().corner() || cells.text(position).equals("-");
      double volume = none ? 0 : cells.number(position, "a volume", 0);
      if (volume != 0) {
        String to = names.resolve(cells.header().label(position));
        if (from.isEmpty() || to.isEmpty()) {
          throw refusal(
              "the volume %s has no node's name %s it; add the name",
              volume, from.isEmpty() ? "beside" : "above");
        }
        out.add(
            new Located<>(
                Demand.of(Links.pair(from, to), from, to, volume), cells.place() + position));
      }
    }
  }

  /** Names the second demand between two nodes a->b#2, and so on. */
  private static Rows<Demand> numberRepeats(Rows<Demand> rows) {
    Parts<Regrouping.Moved<Demand>> named =
        Regrouping.gather(rows, Math.max(1, rows.parts().count()), Demand::name, Codecs.DEMAND)
            .mapParts(
                (index, part, out) -> {
                  Map<String, Integer> counts = new HashMap<>();
                  for (Regrouping.Moved<Demand> moved : Regrouping.inOrder(part)) {
                    Demand demand = moved.row().value();
                    int count = counts.merge(demand.name(), 1, Integer::sum);
                    out.accept(
                        count == 1
                            ? moved
                            : moved.with(
                                copy(demand, demand.name() + "#" + count, demand.volume())));
                  }
                });
    return Regrouping.sendHome(named, rows, Codecs.DEMAND);
  }

  static Rows<Demand> scale(Rows<Demand> rows, double factor) {
    if (factor == 1) {
      return rows;
    }
    Places places = rows.places();
    return new Rows<>(
        rows.parts()
            .map(
                row -> {
                  Demand demand = row.value();
                  if (demand.volume() == UNLIMITED) {
                    return row;
                  }
                  double volume = demand.volume() * factor;
                  if (!(volume >= 0 && volume < UNLIMITED)) {
                    throw places.error(
                        row.place(),
                        "volume is "
                            + volume
                            + " after --demand-scale "
                            + factor
                            + "; choose another scale");
                  }
                  return new Located<>(copy(demand, demand.name(), volume), row.place());
                }),
        places);
  }

  public static Rows<Demand> allPairs(Engine engine, List<Node> nodes, Links links) {
    Set<String> distinct = new LinkedHashSet<>();
    nodes.forEach(node -> distinct.add(node.name()));
    links
        .all()
        .forEach(link -> Collections.addAll(distinct, link.value().from(), link.value().to()));
    if (distinct.contains("") || distinct.size() > Places.MAX_CELLS) {
      throw new InputException(
          "all-pairs needs links with the columns from and to, and at most "
              + Places.MAX_CELLS
              + " nodes; list the demands in a file");
    }
    Engine.Shared<String[]> shared = engine.share(distinct.toArray(new String[0]));
    int step = Math.max(1, PAIRS_IN_A_PART / distinct.size());
    List<Engine.Source<Located<Demand>>> parts = new ArrayList<>();
    for (int first = 0; first < distinct.size(); first += step) {
      int start = first;
      parts.add(out -> pairs(shared.get(), start, start + step, out));
    }
    return new Rows<>(engine.parts(parts), new Places(List.of("all-pairs"), "source"));
  }

  private static void pairs(String[] names, int start, int end, Consumer<Located<Demand>> out) {
    for (int from = start; from < Math.min(end, names.length); from++) {
      for (int to = 0; to < names.length; to++) {
        if (from != to) {
          Demand demand =
              Demand.of(Links.pair(names[from], names[to]), names[from], names[to], UNLIMITED);
          out.accept(new Located<>(demand, Places.of(0, from + 1L, to)));
        }
      }
    }
  }

  private static Demand copy(Demand demand, String name, double volume) {
    return new Demand(name, demand.from(), demand.to(), volume, demand.weight(), demand.utility());
  }
}
