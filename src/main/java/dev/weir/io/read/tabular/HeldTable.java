package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A table whose rows the driver has read whole, such as a sheet or an edge list. */
public record HeldTable(
    Engine engine, TextRows all, TextRows sample, TableLayout layout, Places places)
    implements TableSource {
  /** Takes the rows that were searched for their header, which is at {@code where}. */
  public static HeldTable of(
      Engine engine, HeaderSearch search, Places places, String where, Consumer<String> warnings) {
    return new HeldTable(
        engine, search.sample(), search.below(), search.layout(where, warnings), places);
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    return new Rows<>(
        engine.parts(List.of(source(engine.share(all), layout, places, scan))), places);
  }

  private static <T> Engine.Source<Located<T>> source(
      Engine.Shared<TextRows> shared, TableLayout layout, Places places, Scan<T> scan) {
    return out -> {
      Cells cells = new Cells(layout, places);
      List<Located<T>> made = new ArrayList<>();
      TextRows rows = shared.get();
      for (int row = 0; row < rows.size(); row++) {
        if (layout.isData(rows.row(row), rows.line(row))) {
          cells.feed(rows.row(row), Places.of(0, rows.line(row), 0), scan, made, out);
        }
      }
    };
  }
}
