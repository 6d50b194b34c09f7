package dev.weir.io.read.program;

import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import java.util.ArrayList;
import java.util.List;

/** The fields of a line of data. */
final class MpsFields {
  /** Where the six fixed fields start. Each takes in the gap beside it, which long values use. */
  private static final int[] STARTS = {0, 4, 14, 22, 39, 47};

  /** Old files number their lines from this column on. */
  private static final int SEQUENCE_NUMBER = 72;

  private static final int LAST_FIELD_END = 61;

  private MpsFields() {}

  /** Returns the fixed fields that are not blank. */
  static List<String> fixed(String line) {
    boolean numbered =
        line.length() > SEQUENCE_NUMBER
            && line.substring(LAST_FIELD_END, SEQUENCE_NUMBER).isBlank();
    int length = numbered ? LAST_FIELD_END : line.length();
    List<String> fields = new ArrayList<>();
    for (int field = 0; field < STARTS.length && STARTS[field] < length; field++) {
      int start = STARTS[field];
      if (start > 0 && !Text.isSpace(line.charAt(start - 1)) && !Text.isSpace(line.charAt(start))) {
        // A line that strays from the columns can only be free.
        return Text.split(line);
      }
      int end = field + 1 < STARTS.length ? Math.min(STARTS[field + 1], length) : length;
      String text = Text.trim(line.substring(start, end));
      if (!text.isEmpty()) {
        fields.add(text);
      }
    }
    return fields;
  }

  /** Returns a number, which may have Fortran's D for an exponent, or NaN. */
  private static double parse(String text) {
    double value = Numbers.parse(text);
    return Double.isNaN(value) ? Numbers.parse(text.replace('D', 'e').replace('d', 'e')) : value;
  }

  static double number(String text) {
    double value = parse(text);
    if (Double.isNaN(value)) {
      throw Numbers.notANumber("the value", text);
    }
    return value;
  }
}
