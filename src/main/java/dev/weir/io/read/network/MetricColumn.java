package dev.weir.io.read.network;

import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderRules;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.TextRows;
import java.util.List;
import java.util.function.Consumer;

/** Takes an IGP's metric as the links' weight, where no column has that name. */
public record MetricColumn() implements HeaderRules {
  @Override
  public Header complete(Header header, TextRows below, Consumer<String> warnings) {
    if (header.has(Field.WEIGHT)) {
      return header;
    }
    List<String> keys = header.labels().stream().map(Header::key).toList();
    return Field.METRIC.keys().stream()
        .map(keys::indexOf)
        .filter(position -> areMetrics(below.column(position)))
        .findFirst()
        .map(position -> header.with(Field.WEIGHT, position))
        .orElse(header);
  }

  /** Under such a heading may as well stand "yes", or the name of a protocol. */
  public static boolean areMetrics(List<String> cells) {
    return 2 * cells.stream().filter(NumberStyle::isNumber).count() > cells.size();
  }
}
