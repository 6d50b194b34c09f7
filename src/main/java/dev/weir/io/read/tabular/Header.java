package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's headings, matched to the columns of its schema. */
public final class Header implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?<=.)[(\\[][^()\\[\\]]*[)\\]]$|(?:[ _]in)?[ _]?[kmgt](?:bps|b/s|bit/s)$|[ _]bps$");

  private final transient Schema schema;
  private final boolean isResult;
  private final List<String> labels;
  private final String[] keys;
  private final int[] positions = new int[Field.values().length];
  private final int width;
  private final boolean matrix;

  public Header(Schema schema, List<String> labels) {
    this(schema, labels, labels.size(), false);
    List<String> found = Arrays.asList(keys);
    for (Field column : schema.columns()) {
      for (String key : column.keys()) {
        if (!has(column)) {
          positions[column.ordinal()] = found.indexOf(key);
        }
      }
    }
  }

  private Header(Schema schema, List<String> labels, int width, boolean matrix) {
    this.schema = schema;
    this.isResult = schema.isResult();
    this.labels = List.copyOf(labels);
    this.keys = labels.stream().map(Header::key).toArray(String[]::new);
    this.width = width;
    this.matrix = matrix;
    Arrays.fill(positions, -1);
  }

  /** Returns these headings as a matrix's, whose rows name the {@code end} under {@code corner}. */
  public Header asMatrix(Field end, int corner) {
    return new Header(schema, labels(), width, true).with(end, corner);
  }

  /**
   * Returns the header of a matrix whose rows have no names. Without headings, this row is its
   * first.
   */
  public Header asBareMatrix(boolean headed) {
    return new Header(schema, headed ? labels() : List.of(), width, true);
  }

  /** Returns this header with a column at another position, or at none for -1. */
  public Header with(Field column, int position) {
    Header moved = new Header(schema, labels(), width, matrix);
    System.arraycopy(positions, 0, moved.positions, 0, positions.length);
    moved.positions[column.ordinal()] = position;
    return moved;
  }

  public boolean isMatrix() {
    return matrix;
  }

  public boolean has(Field column) {
    return position(column) >= 0;
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  public List<String> labels() {
    return labels;
  }

  public int position(Field column) {
    return positions[column.ordinal()];
  }

  /** Returns the schema, which only the driver has. */
  public Schema schema() {
    return schema;
  }

  public boolean isResult() {
    return isResult;
  }

  /** Returns how many of the schema's columns are here. */
  int matches() {
    return (int) schema.columns().stream().filter(c -> has(c) && !c.isOccasional()).count();
  }

  /** Returns whether the cells at {@code position} are read. */
  public boolean isKnown(int position) {
    return matrix || columnsAt(position).findAny().isPresent();
  }

  /** Returns whether the cells at {@code position} are read as numbers. */
  public boolean isNumeric(int position) {
    return matrix
        ? position != position(Field.FROM) && position != position(Field.TO)
        : columnsAt(position).anyMatch(Field::isNumeric);
  }

  /**
   * Returns whether the cells at {@code position} are numbers that show how the table writes them.
   */
  boolean showsStyle(int position) {
    return isNumeric(position) && !isOccasional(position);
  }

  /** Returns whether only some runs use the cells at {@code position}. */
  public boolean isOccasional(int position) {
    return columnsAt(position).anyMatch(Field::isOccasional);
  }

  private Stream<Field> columnsAt(int position) {
    return Arrays.stream(Field.values()).filter(column -> position(column) == position);
  }

  /** Refuses a missing or doubled column, and warns of one that may have been meant. */
  void check(String where, Consumer<String> warnings) {
    if (matrix) {
      return;
    }
    for (Field column : schema.columns()) {
      if (column.isOccasional()) {
        continue;
      }
      int position = position(column);
      if (position < 0 && schema.required().contains(column)) {
        throw missing(where, column, "");
      } else if (position < 0) {
        warnOfLookalike(where, column, warnings);
      } else if (Arrays.asList(keys).lastIndexOf(keys[position]) != position) {
        throw new InputException(
            where
                + ": the column "
                + quote(labels.get(position))
                + " appears twice; remove or rename one");
      } else if (column.isNumeric() && hasUnit(labels.get(position))) {
        warnings.accept(
            where
                + ": the unit in "
                + quote(labels.get(position))
                + " is not converted; use one unit in all files");
      }
    }
  }

  /** Returns the refusal of a table without {@code column}. */
  InputException missing(String where, Field column, String otherwise) {
    String meant = lookalike(column);
    String cure =
        meant == null ? "add it" + otherwise : "if " + quote(meant) + " is meant, rename it";
    return new InputException(
        String.format(
            "%s: the column '%s' is missing from the header %s; %s. A table of %s has the columns %s",
            where,
            column.title(),
            quote(String.join(",", labels)),
            cure,
            schema.what(),
            schema.describe()));
  }

  private void warnOfLookalike(String where, Field column, Consumer<String> warnings) {
    String meant = lookalike(column);
    if (meant != null && !isResult) {
      warnings.accept(
          Text.fill(
              "%s: the column %s is not read; if it means '%s', rename it",
              where, quote(meant), column.title()));
    }
  }

  private @Nullable String lookalike(Field column) {
    List<String> known = column.keys();
    for (int position = 0; position < labels.size(); position++) {
      String key = keys[position];
      boolean contains =
          known.get(0).length() > 4 && column.isNumeric() && key.contains(known.get(0));
      boolean close =
          known.stream()
              .anyMatch(
                  name ->
                      (name.length() > 5 || name.equals(known.get(0)))
                          && Text.resembles(key, name));
      if (!isKnown(position) && (contains || close)) {
        return labels.get(position);
      }
    }
    return null;
  }

  public static boolean hasUnit(String label) {
    return !withoutUnit(label).equals(lower(label));
  }

  private static String withoutUnit(String label) {
    String text = lower(label);
    boolean mayHaveOne = text.endsWith("s") || text.endsWith(")") || text.endsWith("]");
    return mayHaveOne ? UNIT.matcher(text).replaceFirst("") : text;
  }

  /** Returns a heading without its case, spacing, punctuation and unit. */
  public static String key(String label) {
    StringBuilder key = new StringBuilder();
    for (char c : withoutUnit(label).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  private static String lower(String label) {
    return Text.trim(label).toLowerCase(Locale.ROOT);
  }
}
