package dev.weir.io.read.demand;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Demands as a matrix: sources down the side and targets along the top, by name or by position. */
final class DemandMatrix {
  private DemandMatrix() {}

  static Rows<Demand> read(
      Engine engine, TableSource table, NodeNames nodes, Consumer<String> warnings) {
    Header header = table.header();
    if (!header.has(Field.FROM) && !header.has(Field.TO)) {
      return byPosition(engine, table, nodes, warnings);
    }
    if (header.has(Field.TO)) {
      warnings.accept(
          table.layout().where()
              + ": the rows are headed as targets, so the columns are read as the sources");
    }
    Engine.Shared<NodeNames> names = engine.share(nodes);
    return table.scan((cells, out) -> namedRow(cells, names.get(), out));
  }

  /** Returns whether a cell says that there is no demand, as a zero does too. */
  static boolean isNone(String cell) {
    return cell.isEmpty() || cell.equals("-") || cell.equalsIgnoreCase("nan") || cell.equals("NA");
  }

  private static double volume(Cells cells, int position) {
    return cells.isText(position) && isNone(cells.text(position))
        ? 0
        : cells.number(position, "a volume", 0);
  }

  private static void namedRow(Cells cells, NodeNames nodes, List<Located<Demand>> out) {
    boolean turned = cells.header().has(Field.TO);
    int corner = cells.header().position(turned ? Field.TO : Field.FROM);
    if (isTotal(cells.text(corner), nodes)) {
      return;
    }
    List<String> labels = cells.header().labels();
    String side = nodes.resolve(cells.text(corner));
    for (int position = 0; position < labels.size(); position++) {
      String label = labels.get(position);
      double volume =
          position == corner || (position < corner && label.isEmpty())
              ? 0
              : volume(cells, position);
      if (volume != 0 && !isTotal(label, nodes)) {
        String top = nodes.resolve(label);
        if (side.isEmpty() || top.isEmpty()) {
          throw refusal(
              "the volume %s has no node's name %s it; add the name",
              volume, side.isEmpty() ? "beside" : "above");
        }
        out.add(demand(turned ? top : side, turned ? side : top, volume, cells.place() + position));
      }
    }
  }

  private static boolean isTotal(String label, NodeNames nodes) {
    return !nodes.has(label) && NetworkTables.isTotal(label);
  }

  private static Located<Demand> demand(String from, String to, double volume, long place) {
    return new Located<>(Demand.of(Links.pair(from, to), from, to, volume), place);
  }

  /** A row's position is known only to who has counted all rows, so the driver reads them. */
  private static Rows<Demand> byPosition(
      Engine engine, TableSource table, NodeNames nodes, Consumer<String> warnings) {
    String where = table.layout().where();
    List<String> labels = table.header().labels();
    List<String> order =
        labels.isEmpty() ? nodes.numbered() : labels.stream().map(nodes::resolve).toList();
    if (order.isEmpty()) {
      throw new InputException(
          where
              + ": there is no header, and the network's nodes are not numbered from 0 or 1; give a matrix the nodes' names along its top and side, or a list the header from,to,volume");
    }
    int size = order.size();
    int width =
        table.header().width() == size + 1 && table.sample().column(size).isEmpty()
            ? size
            : table.header().width();
    Rows<double[]> read =
        table.rows(
            cells ->
                IntStream.range(0, Math.max(size + 1, width))
                    .mapToDouble(position -> volume(cells, position))
                    .toArray());
    List<Located<double[]>> all = read.parts().collect();
    all.sort(Comparator.comparingLong(Located::place));
    // pandas writes the numbers of the columns above them, or of the rows beside them, or both.
    int left = width == size + 1 ? 1 : 0;
    int top = all.size() == size + 1 && counts(size, at -> all.get(0).value()[left + at]) ? 1 : 0;
    boolean ragged =
        IntStream.range(0, table.sample().size())
            .anyMatch(row -> table.sample().row(row).size() < width);
    if (ragged
        || width != size + left
        || all.size() != size + top
        || (left == 1 && !counts(size, at -> all.get(top + at).value()[0]))) {
      throw new InputException(
          Text.fill(
              "%s: there is no header with the rows' names, and %s rows of up to %s numbers are no matrix for %s nodes; add the nodes' names along the top and side, or the header from,to,volume",
              where, all.size(), width, size));
    }
    warnings.accept(
        Text.fill(
            "%s: the matrix's rows have no names, so they are read as the sources %s to %s, in order, and its columns as the targets",
            where, quote(order.get(0)), quote(order.get(size - 1))));
    List<Located<Demand>> demands = new ArrayList<>();
    for (int from = 0; from < size; from++) {
      Located<double[]> row = all.get(top + from);
      for (int to = 0; to < size; to++) {
        double volume = row.value()[left + to];
        if (volume < 0) {
          throw read.places()
              .error(row.place(), "a volume is " + volume + "; it must be at least 0");
        } else if (volume > 0) {
          demands.add(demand(order.get(from), order.get(to), volume, row.place() + to));
        }
      }
    }
    return Rows.of(engine, demands, read.places(), Codecs.DEMAND);
  }

  /** Returns whether the numbers are 0, 1, 2, … or 1, 2, 3, …. */
  private static boolean counts(int size, IntToDoubleFunction numbers) {
    double first = numbers.applyAsDouble(0);
    return (first == 0 || first == 1)
        && IntStream.range(0, size).allMatch(at -> numbers.applyAsDouble(at) == first + at);
  }
}
