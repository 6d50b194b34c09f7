package dev.weir.io.read.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.LocalStorage;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.Located;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvRecordsTest {
  private static final List<String> TEXTS =
      List.of(
          "a",
          "b7",
          "-1.5",
          "12",
          "1e3",
          "ö",
          "\ud83d\ude00",
          "x,y",
          "say \"hi\"",
          "two\nlines",
          "a|b7",
          "a | c",
          "");

  @TempDir Path folder;

  /** The text is many windows long, so every kind of cell is cut at a window's end somewhere. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void recordsComeBackAsWrittenAndTheFastCellsAgreeWithThePlainOnes(String charset)
      throws IOException {
    Random random = new Random(1);
    List<List<String>> rows = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (text.length() < 1_000_000) {
      List<String> row =
          List.of(
              "r",
              TEXTS.get(random.nextInt(TEXTS.size())),
              TEXTS.get(random.nextInt(TEXTS.size())));
      rows.add(row);
      text.append(
          row.stream()
              .map(
                  cell ->
                      cell.matches("[^,\"\n]*") && random.nextBoolean()
                          ? " ".repeat(random.nextInt(2)) + cell
                          : '"' + cell.replace("\"", "\"\"") + '"')
              .collect(Collectors.joining(",")));
      text.append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }
    String path =
        Files.writeString(folder.resolve("table"), text, Charset.forName(charset)).toString();
    SourceFile file = new SourceFile(new LocalStorage(), path, path);
    Header header = new Header(Schema.of("paths", List.of(Field.LINKS)), List.of("", "", "links"));
    TableLayout layout = new TableLayout("", header, 0, NumberStyle.PLAIN);
    List<Object> fast = new ArrayList<>();
    List<Object> plain = new ArrayList<>();

    try (CsvRecords records = new CsvRecords(file, ByteRange.WHOLE, ',', false)) {
      Cells fastCells = new CsvCells(records, layout, file.places());
      Cells plainCells = new Cells(layout, file.places());
      long line = 1;
      for (List<String> row : rows) {
        records.next();
        fastCells.feed(records, records.line(), CsvRecordsTest::read, new ArrayList<>(), fast::add);
        plainCells.feed(row, line, CsvRecordsTest::read, new ArrayList<>(), plain::add);
        line += 1 + Collections.frequency(row, "two\nlines");
      }
      assertThat(records.next()).isFalse();
    }
    assertThat(fast).isEqualTo(plain);
  }

  private static void read(Cells cells, List<Located<Object>> out) {
    Object second = NumberStyle.isNumber(cells.text(1)) ? cells.number(1, "x", 0) : cells.text(1);
    out.add(
        new Located<>(
            List.of(second, cells.names(Field.LINKS, name -> name + "!")), cells.place()));
  }
}
