package dev.weir.io.write.tables;

import java.util.Locale;

/** The file format of an answer's tables. */
public enum TableFormat {
  CSV,
  PARQUET;

  /** Returns the name of the file, or of the folder of part files, that holds a table. */
  public String fileName(String table) {
    return table + "." + name().toLowerCase(Locale.ROOT);
  }
}
