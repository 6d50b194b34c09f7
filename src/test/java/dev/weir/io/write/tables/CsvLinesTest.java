package dev.weir.io.write.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.SpreadsheetText;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class CsvLinesTest {
  private static String line(Object... cells) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CsvLines(cells.length, out).write(cells);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static String plainly(String text) {
    String cell = SpreadsheetText.escape(text);
    return cell.matches("(?s)#.*|.*[,\"\r\n].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  @Property(tries = 500, seed = "1")
  void namesAreWrittenAsThePlainRuleSays(
      @ForAll @Size(min = 1, max = 3)
          List<
                  @StringLength(max = 4) @Chars({'a', '1', 'é', ',', '"', '\n', '=', '-', '#', ' '})
                  String>
              names) {
    String first = names.get(0).repeat(100);
    assertThat(line(first, names))
        .isEqualTo(plainly(first) + "," + plainly(String.join("|", names)) + "\n");
  }

  @Test
  void numbersAreWrittenAsJavaWritesThem() {
    assertThat(line(-0.0, -9999999.0, 1e7, 0.1, Double.NaN, Double.POSITIVE_INFINITY, 7L))
        .isEqualTo("0.0,-9999999.0,1.0E7,0.1,,Infinity,7\n");
  }
}
