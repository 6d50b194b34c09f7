package dev.weir.io.write.tables;

import java.io.Serializable;

/** A column of a table that Weir writes. */
public record OutputColumn(String name, CellType type) implements Serializable {
  /** What a column holds. A number that is NaN is written as missing. */
  public enum CellType {
    TEXT,
    NAMES,
    COUNT,
    NUMBER
  }
}
