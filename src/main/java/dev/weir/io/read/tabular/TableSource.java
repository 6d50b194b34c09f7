package dev.weir.io.read.tabular;

import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** A table whose header has been checked, and whose rows are read in tasks, when they are used. */
public interface TableSource {
  /** Returns how the table is written; its first file, if there are several. */
  TableLayout layout();

  /** Returns the first rows of data. */
  TextRows sample();

  default Header header() {
    return layout().header();
  }

  /** Returns the first few cells of a column. */
  default List<String> sample(Field column) {
    return sample().column(header().position(column));
  }

  /** Returns what {@code scan} makes of each row. */
  <T> Rows<T> scan(Scan<T> scan);

  /** Returns one value for each row. */
  default <T> Rows<T> rows(Parts.RowFunction<Cells, T> parser) {
    return scan((cells, out) -> out.add(new Located<>(parser.apply(cells), cells.place())));
  }

  /** Refuses the table if it lacks {@code column}; {@code otherwise} names another cure. */
  default void require(Field column, String otherwise) {
    if (!header().has(column)) {
      throw header().missing(layout().where(), column, otherwise);
    }
  }

  /** A caller's table, which a file in memory stands for. */
  interface Held {
    TableSource open(Workspace workspace, Schema schema, Consumer<String> warnings);
  }

  /** Makes any number of values of one row. */
  interface Scan<T> extends Serializable {
    void read(Cells cells, List<Located<T>> out);
  }
}
