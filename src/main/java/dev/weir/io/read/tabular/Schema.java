package dev.weir.io.read.tabular;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that a table may have.
 *
 * @param what the table's name, such as "links"
 * @param isResult whether it is one of Weir's own results, where nothing is guessed or trimmed
 */
public record Schema(
    String what, List<Field> required, List<Field> optional, HeaderRules rules, boolean isResult) {
  /** Returns the schema of a user's table. */
  public static Schema of(String what, List<Field> required, Field... optional) {
    return new Schema(what, required, List.of(optional), HeaderRules.NONE, false);
  }

  public Schema with(HeaderRules others) {
    return new Schema(what, required, optional, others, isResult);
  }

  public Schema asResult() {
    return new Schema(what, required, optional, rules, true);
  }

  public List<Field> columns() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  /** Returns words such as "from, to, [weight]". */
  public String describe() {
    return Stream.concat(
            required.stream().map(Field::title),
            optional.stream().map(column -> "[" + column.title() + "]"))
        .collect(Collectors.joining(", "));
  }
}
