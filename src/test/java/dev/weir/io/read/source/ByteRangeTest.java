package dev.weir.io.read.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Parts;
import dev.weir.io.LocalStorage;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ByteRangeTest {
  private static final Schema SCHEMA = Schema.of("nodes", List.of(Field.NODE, Field.X, Field.Y));

  @TempDir Path folder;

  private Parts<String> read(Engine engine, String text, long rangeBytes) throws IOException {
    String path = Files.writeString(folder.resolve("table"), text).toString();
    SourceFile file = new SourceFile(new LocalStorage(), path, path);
    return CsvTable.open(engine, List.of(file), SCHEMA, warning -> {})
        .inRangesOf(rangeBytes)
        .rows(cells -> cells.text(Field.NODE))
        .parts()
        .map(row -> row.value() + "@" + row.place());
  }

  @Test
  void rangesGiveEachRowOnceWithItsTrueLine() throws IOException {
    Random random = new Random(1);
    List<String> endings = List.of("\n", "\r\n", "\r", "\n\n");
    StringBuilder text = new StringBuilder("\ufeffTitle\nnode,x,y\n");
    List<String> expected = new ArrayList<>();
    for (int line = 3; line < 60; line++) {
      String ending = endings.get(random.nextInt(endings.size()));
      text.append("\"nö,").append(line).append("\",1,2").append(ending);
      expected.add("nö," + line + "@" + Places.of(0, line, 0));
      line += ending.equals("\n\n") ? 1 : 0;
    }
    try (Engine engine = new LocalEngine(2)) {
      for (int size = 1; size < 70; size++) {
        Parts<String> rows = read(engine, text.toString(), size);
        assertThat(rows.count()).isGreaterThan(5);
        assertThat(rows.collect()).as("ranges of %s bytes", size).isEqualTo(expected);
      }
    }
  }

  @Test
  void linesAreCountedAlikeInRangesOfManyChunks() throws IOException {
    String text = "node,x,y\n" + "a,1,2\n".repeat(60_000) + "\"b\",1,2\r\n".repeat(20_000);
    try (Engine engine = new LocalEngine(2)) {
      assertThat(read(engine, text, 200_000).collect())
          .isEqualTo(read(engine, text, 1 << 30).collect());
    }
  }

  @Test
  void aFileWithALineBreakInACellStaysWhole() throws IOException {
    try (Engine engine = new LocalEngine(2)) {
      Parts<String> rows = read(engine, "node,x,y\na,1,2\n\"b\nc\",1,2\nd,1,2\n", 4);
      assertThat(rows.count()).isOne();
      assertThat(rows.collect()).hasSize(3);
    }
  }
}
