package dev.weir.io.read.tabular;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one kind of table makes of its first rows, beyond matching headings to columns. */
public interface HeaderRules {
  HeaderRules NONE = new HeaderRules() {};

  /**
   * Returns a matrix's header, if {@code list}, the headings in one row, are the top of one.
   *
   * @param first whether only titles stand above the row
   */
  default @Nullable Header matrix(Header list, TextRows below, boolean first) {
    return null;
  }

  /** Returns the header with any columns that only their cells reveal. It may refuse the header. */
  default Header complete(Header header, TextRows below, Consumer<String> warnings) {
    return header;
  }
}
