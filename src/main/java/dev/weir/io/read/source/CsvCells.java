package dev.weir.io.read.source;

import dev.weir.io.SpreadsheetText;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import dev.weir.table.Places;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a CSV record, read straight from its bytes where they are plain. It gives just what
 * {@link Cells} gives, and makes far fewer strings.
 */
final class CsvCells extends Cells {
  private static final int REMEMBERED = 1 << 16;

  private final CsvRecords record;
  private final boolean exact;
  private final boolean plainNumbers;

  /** Rows about one demand or variable follow each other, and can share its name. */
  private final String[] above;

  private byte[][] spellings = {};
  private String[] meanings = {};
  private String[] found = new String[16];

  CsvCells(CsvRecords record, TableLayout layout, Places places) {
    super(layout, places);
    this.record = record;
    this.exact = layout.header().isResult();
    this.plainNumbers = layout.style() == NumberStyle.PLAIN;
    this.above = new String[layout.header().width() + 1];
    Arrays.fill(above, "");
  }

  @Override
  public String text(int position) {
    if (position < 0 || position >= record.size()) {
      return "";
    }
    if (exact) {
      return SpreadsheetText.unescape(record.get(position));
    }
    if (!record.isPlain() || !isAsAbove(position)) {
      above[position] = record.get(position);
    }
    return above[position];
  }

  private boolean isAsAbove(int position) {
    String text = above[position];
    byte[] bytes = record.window.bytes;
    int from = record.from(position);
    int at = text.length();
    if (at != record.to(position) - from) {
      return false;
    }
    // Names mostly differ at their ends.
    while (at > 0 && text.charAt(at - 1) == bytes[from + at - 1]) {
      at--;
    }
    return at == 0;
  }

  @Override
  public double number(int position, String what, double blank) {
    if (position < 0 || position >= record.size()) {
      return blank;
    }
    double value =
        plainNumbers
            ? Numbers.parseShort(record.window.bytes, record.from(position), record.to(position))
            : Double.NaN;
    return Double.isNaN(value) ? super.number(position, what, blank) : value;
  }

  /** A few links make up all paths, so what each spelling means is remembered under its hash. */
  @Override
  public List<String> names(Field column, UnaryOperator<String> respell) {
    int position = header().position(column);
    if (exact || position < 0 || position >= record.size() || !record.isPlain()) {
      return super.names(column, respell);
    }
    if (meanings.length == 0) {
      spellings = new byte[REMEMBERED][];
      meanings = new String[REMEMBERED];
    }
    byte[] bytes = record.window.bytes;
    int end = record.to(position);
    int count = 0;
    for (int from = record.from(position), at = from; at <= end; from = ++at) {
      int hash = 0;
      for (; at < end && bytes[at] != '|'; at++) {
        hash = 31 * hash + bytes[at];
      }
      int slot = (hash * 0x9E3779B9) >>> 16;
      if (!spells(spellings[slot], bytes, from, at)) {
        String name = Text.trim(record.window.text(from, at));
        if (name.isEmpty()) {
          return super.names(column, respell);
        }
        spellings[slot] = Arrays.copyOfRange(bytes, from, at);
        meanings[slot] = respell.apply(name);
      }
      found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
      found[count++] = meanings[slot];
    }
    return List.of(Arrays.copyOf(found, count));
  }

  private static boolean spells(byte @Nullable [] spelling, byte[] bytes, int from, int to) {
    if (spelling == null || spelling.length != to - from) {
      return false;
    }
    // For so few bytes, a loop is quicker than Arrays.equals.
    int difference = 0;
    for (int at = 0; at < spelling.length; at++) {
      difference |= spelling[at] ^ bytes[from + at];
    }
    return difference == 0;
  }
}
