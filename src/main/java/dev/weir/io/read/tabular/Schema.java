package dev.weir.io.read.tabular;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that a table may have.
 *
 * @param what the table's name, such as "links"
 * @param shape how it may be written
 */
public record Schema(String what, Shape shape, List<Field> required, List<Field> optional)
    implements Serializable {
  /** How a table may be written. */
  public enum Shape {
    /** A user's table, in any dialect. */
    LIST,
    /** The same, or a matrix with names along both edges. */
    LIST_OR_MATRIX,
    /** One of Weir's own results: nothing is guessed or trimmed, and text is unescaped. */
    RESULT
  }

  /** Returns the schema of a user's table. */
  public static Schema of(String what, List<Field> required, Field... optional) {
    return new Schema(what, Shape.LIST, required, List.of(optional));
  }

  /** Returns the same columns in another form. */
  public Schema as(Shape other) {
    return new Schema(what, other, required, optional);
  }

  List<Field> columns() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  /** Returns words such as "from, to, [weight]". */
  String describe() {
    return Stream.concat(
            required.stream().map(Field::title),
            optional.stream().map(column -> "[" + column.title() + "]"))
        .collect(Collectors.joining(", "));
  }
}
