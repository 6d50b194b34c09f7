package dev.weir.io.write.tables;

import dev.weir.engine.Parts;
import dev.weir.table.Located;
import java.io.IOException;
import java.util.List;

/** Writes tables into a staging folder, in one format. */
public interface TableWriter {
  /** Writes rows that the driver holds, as one file. */
  <T> void write(OutputTable<T> table, List<T> rows) throws IOException;

  /** Writes one file in the input's order or, on a distributed engine, a folder of part files. */
  <T> void write(OutputTable<T> table, Parts<Located<T>> rows) throws IOException;
}
