package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's headings, matched to the columns of its schema. */
public final class Header implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?<=.)[(\\[][^()\\[\\]]*[)\\]]$|(?:[ _]in)?[ _]?[kmgt](?:bps|b/s|bit/s)$|[ _]bps$");

  /** A large matrix is only sampled; this many rows that are named as columns are no chance. */
  private static final int MANY = 5;

  private final Schema schema;
  private final String[] labels;
  private final String[] keys;
  private final EnumMap<Field, Integer> positions = new EnumMap<>(Field.class);
  private final boolean matrix;

  Header(Schema schema, List<String> labels) {
    this(schema, labels, -1);
  }

  /** A corner of 0 or more makes a matrix, whose rows' names are its column FROM. */
  private Header(Schema schema, List<String> labels, int corner) {
    this.schema = schema;
    this.labels = labels.toArray(new String[0]);
    this.keys = labels.stream().map(Header::key).toArray(String[]::new);
    this.matrix = corner >= 0;
    positions.put(Field.FROM, corner);
    List<String> found = matrix ? List.of() : Arrays.asList(keys);
    for (Field column : schema.columns()) {
      for (String key : column.keys()) {
        if (!has(column)) {
          positions.put(column, found.indexOf(key));
        }
      }
    }
  }

  /** Returns where the names of a matrix's rows would be: under "from", or else first. */
  public int corner() {
    return Math.max(0, position(Field.FROM));
  }

  /** Returns these headings as a matrix's, if the cells below the corner make it one. */
  @Nullable Header asMatrix(List<String> rowNames) {
    if (schema.shape() != Schema.Shape.LIST_OR_MATRIX || labels.length < 2) {
      return null;
    }
    int corner = corner();
    List<String> spelt = respell(rowNames);
    Set<String> across = new HashSet<>(spelt);
    across.remove("");
    across.remove(rowNames.contains(spelt.get(corner)) ? "" : spelt.get(corner));
    long shared = rowNames.stream().filter(across::contains).count();
    boolean square = shared == rowNames.size() && shared >= Math.min(across.size(), MANY);
    boolean onlyCorner = matches() == (isKnown(corner) ? 1 : 0);
    boolean namedCorner =
        keys[corner].isEmpty() || has(Field.FROM) || keys[corner].startsWith("from");
    boolean isList = has(Field.FROM) && has(Field.TO) && shared != across.size();
    return shared > 0 && !isList && (square || (onlyCorner && namedCorner))
        ? new Header(schema, spelt, corner)
        : null;
  }

  /** Returns the headings, each in the case of the row that has its name. */
  private List<String> respell(List<String> rowNames) {
    Map<String, String> byLowerCase = new HashMap<>();
    rowNames.forEach(name -> byLowerCase.put(lower(name), name));
    // A row whose own spelling is a heading is another node, as "a" is beside "A".
    byLowerCase.values().removeAll(new HashSet<>(labels()));
    Set<String> exact = new HashSet<>(rowNames);
    return labels().stream()
        .map(label -> exact.contains(label) ? label : byLowerCase.getOrDefault(lower(label), label))
        .toList();
  }

  public boolean isMatrix() {
    return matrix;
  }

  public boolean has(Field column) {
    return position(column) >= 0;
  }

  /** Returns the number of headings. */
  public int width() {
    return labels.length;
  }

  public String label(int position) {
    return labels[position];
  }

  List<String> labels() {
    return List.of(labels);
  }

  Schema schema() {
    return schema;
  }

  int position(Field column) {
    Integer position = positions.get(column);
    return position == null ? -1 : position;
  }

  /** Returns how many of the schema's columns are here. */
  int matches() {
    return (int) schema.columns().stream().filter(this::has).count();
  }

  /** Returns whether the cells at {@code position} are read. */
  boolean isKnown(int position) {
    return matrix || schema.columns().stream().anyMatch(column -> position(column) == position);
  }

  /** Returns whether the cells at {@code position} are read as numbers. */
  boolean isNumeric(int position) {
    return matrix
        ? position != corner()
        : schema.columns().stream().anyMatch(c -> c.isNumeric() && position(c) == position);
  }

  /** Refuses a missing or doubled column, and warns of one that may have been meant. */
  void check(String where, Consumer<String> warnings) {
    if (matrix) {
      return;
    }
    for (Field column : schema.columns()) {
      int position = position(column);
      if (position < 0 && schema.required().contains(column)) {
        throw missing(where, column, "");
      } else if (position < 0) {
        warnOfLookalike(where, column, warnings);
      } else if (Arrays.asList(keys).lastIndexOf(keys[position]) != position) {
        throw new InputException(
            where
                + ": the column "
                + quote(labels[position])
                + " appears twice; remove or rename one");
      } else if (column.isNumeric() && UNIT.matcher(lower(labels[position])).find()) {
        warnings.accept(
            where
                + ": the unit in "
                + quote(labels[position])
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
    if (meant != null && schema.shape() != Schema.Shape.RESULT) {
      warnings.accept(
          Text.fill(
              "%s: the column %s is not read; if it means '%s', rename it",
              where, quote(meant), column.title()));
    }
  }

  private @Nullable String lookalike(Field column) {
    List<String> known = column.keys();
    for (int position = 0; position < labels.length; position++) {
      String key = keys[position];
      boolean contains =
          known.get(0).length() > 4 && column.isNumeric() && key.contains(known.get(0));
      // Without a volume a demand is unlimited, so any stray column there is worth a word.
      boolean stray = column == Field.VOLUME && !key.isEmpty() && unknownCount() == 1;
      boolean close =
          known.stream()
              .anyMatch(
                  name ->
                      (name.length() > 5 || name.equals(known.get(0)))
                          && Text.resembles(key, name));
      if (!isKnown(position) && (contains || stray || close)) {
        return labels[position];
      }
    }
    return null;
  }

  private int unknownCount() {
    return labels.length - matches();
  }

  /** Returns a heading without its case, spacing, punctuation and unit. */
  public static String key(String label) {
    StringBuilder key = new StringBuilder();
    for (char c : UNIT.matcher(lower(label)).replaceFirst("").toCharArray()) {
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
