package dev.weir.io.read.demand;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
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
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Demands from a list, or for all pairs of nodes. */
public final class DemandTables {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final int PAIRS_IN_A_PART = 250_000;

  private DemandTables() {}

  /** Returns the columns of demands between these nodes. */
  public static Schema schema(NodeNames nodes, boolean hasPaths) {
    return Schema.of(
            "demands",
            List.of(),
            Field.DEMAND,
            Field.FROM,
            Field.TO,
            Field.VOLUME,
            Field.WEIGHT,
            Field.UTILITY,
            Field.CLASS,
            Field.MAX_LATENCY,
            Field.AVOID,
            Field.TIME)
        .with(new DemandHeaders(nodes, hasPaths));
  }

  public static Rows<Demand> read(
      Engine engine,
      TableSource table,
      NodeNames nodes,
      boolean hasPaths,
      Consumer<String> warnings) {
    Rows<Demand> rows = listed(engine, table, nodes, hasPaths, warnings);
    return table.header().isMatrix() || table.header().has(Field.DEMAND)
        ? rows
        : numberRepeats(rows, !engine.isDistributed());
  }

  /** Makes a value of a demand and the row that it was read from. */
  public interface Reading<T> extends Serializable {
    T of(Cells cells, Demand demand);
  }

  /** Returns the demands as the table lists them, where several may have one name. */
  public static Rows<Demand> listed(
      Engine engine,
      TableSource table,
      NodeNames nodes,
      boolean hasPaths,
      Consumer<String> warnings) {
    return table.header().isMatrix()
        ? matrix(engine, table, nodes, warnings)
        : list(engine, table, nodes, hasPaths, (cells, demand) -> demand);
  }

  private static Rows<Demand> matrix(
      Engine engine, TableSource table, NodeNames nodes, Consumer<String> warnings) {
    warnOfNames(engine, table, nodes);
    return DemandMatrix.read(engine, table, nodes, warnings);
  }

  /** Returns what {@code reading} makes of each row of a list of demands. */
  public static <T> Rows<T> list(
      Engine engine, TableSource table, NodeNames nodes, boolean hasPaths, Reading<T> reading) {
    warnOfNames(engine, table, nodes);
    Engine.Shared<NodeNames> names = engine.share(nodes);
    boolean needsEnds = NetworkTables.requireEnds(table, Field.DEMAND, hasPaths);
    return table.scan(
        (cells, out) -> {
          Demand demand = demand(cells, needsEnds, names.get());
          if (demand != null) {
            out.add(new Located<>(reading.of(cells, demand), cells.place()));
          }
        });
  }

  private static void warnOfNames(Engine engine, TableSource table, NodeNames nodes) {
    if (engine.isDistributed()) { // Tasks cannot warn, so the driver looks at the first rows.
      Stream.of(
              table.sample(Field.FROM),
              table.sample(Field.TO),
              table.header().isMatrix() ? table.header().labels() : List.<String>of())
          .flatMap(List::stream)
          .forEach(nodes::warnOf);
    }
  }

  /** Returns null for a row of totals. */
  private static @Nullable Demand demand(Cells cells, boolean needsEnds, NodeNames names) {
    String name = cells.text(Field.DEMAND);
    boolean ends = needsEnds || name.isEmpty() || NetworkTables.hasAnEnd(cells);
    if (ends
        && NetworkTables.isTotal(
            cells,
            name.isEmpty() && !NetworkTables.hasAnEnd(cells) ? cells.text(Field.TIME) : name)) {
      return null;
    }
    String from = ends ? names.resolve(cells.requiredText(Field.FROM)) : "";
    String to = ends ? names.resolve(cells.requiredText(Field.TO)) : "";
    return new Demand(
        name.isEmpty() ? Links.pair(from, to) : name,
        from,
        to,
        cells.number(Field.VOLUME, UNLIMITED),
        cells.number(Field.WEIGHT, 1),
        utility(cells.text(Field.UTILITY)),
        cells.text(Field.CLASS),
        cells.number(Field.MAX_LATENCY, UNLIMITED),
        cells.words(Field.AVOID));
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

  /** Names the second demand between two nodes a->b#2, and so on. */
  private static Rows<Demand> numberRepeats(Rows<Demand> rows, boolean local) {
    if (rows.parts().count() == 1 && local) {
      return new Rows<Demand>(
          rows.parts()
              .mapParts(
                  (index, part, out) -> {
                    Map<String, Integer> counts = new HashMap<>();
                    part.forEach(
                        row ->
                            out.accept(new Located<>(numbered(row.value(), counts), row.place())));
                  }),
          rows.places());
    }
    Parts<Regrouping.Moved<Demand>> named =
        Regrouping.gather(rows, Math.max(1, rows.parts().count()), Demand::name, Codecs.DEMAND)
            .mapParts(
                (index, part, out) -> {
                  Map<String, Integer> counts = new HashMap<>();
                  Regrouping.inOrder(part)
                      .forEach(
                          moved -> out.accept(moved.with(numbered(moved.row().value(), counts))));
                });
    return Regrouping.sendHome(named, rows, Codecs.DEMAND);
  }

  private static Demand numbered(Demand demand, Map<String, Integer> counts) {
    int count = counts.merge(demand.name(), 1, Integer::sum);
    return count == 1 ? demand : demand.withName(demand.name() + "#" + count);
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
                  return new Located<>(demand.withVolume(volume), row.place());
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
}
