package dev.weir.table;

import dev.weir.model.InputException;
import java.io.Serializable;
import java.util.List;

/**
 * Puts the places of one table's rows into words.
 *
 * @param files the names of the table's files, or of its one source
 * @param unit what is counted: "line", "row" or "number"
 */
public record Places(List<String> files, String unit) implements Serializable {
  /** The most files that a table can have. */
  public static final int MAX_FILES = 1 << 16;

  /** The most lines that a file can have. */
  public static final long MAX_LINES = (1L << 32) - 1;

  /** The most rows that one line can give, as a line of a matrix does. */
  public static final int MAX_CELLS = 1 << 15;

  /** Returns the places of a list that a caller built, such as "terms, number 3". */
  public static Places ofList(String what) {
    return new Places(List.of(what), "number");
  }

  /** Packs a file's index, a line and a cell of that line into one number. */
  public static long of(int file, long line, int cell) {
    return ((long) file << 47) | (line << 15) | cell;
  }

  /** Returns the same line and cell, in the file of another index. */
  public static long inFile(int file, long place) {
    return of(file, 0, 0) | (place & (of(1, 0, 0) - 1));
  }

  /** Returns the name of a place's file. */
  public String file(long place) {
    return files.get((int) (place >>> 47));
  }

  /** Returns words such as "links.csv, line 3". */
  public String describe(long place) {
    return file(place) + ", " + unit + " " + ((place >>> 15) & MAX_LINES);
  }

  /** Returns a refusal of the row at {@code place}. */
  public InputException error(long place, String cause) {
    return new InputException(describe(place) + ": " + cause);
  }

  /** Returns a refusal of a row whose name an earlier row has. */
  public InputException repeated(String what, String name, long first, long again) {
    return error(
        Math.max(first, again),
        "the "
            + what
            + " '"
            + name
            + "' is already named at "
            + describe(Math.min(first, again))
            + "; give each its own name");
  }
}
