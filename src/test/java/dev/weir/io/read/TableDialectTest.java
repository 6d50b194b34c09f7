package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.table.NetworkInput;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableDialectTest extends ReaderFixture {
  private static final List<Link> CLEAN =
      List.of(Link.of("007", "Köln", "b", 10.5), Link.of("x", "b", "c", 4));
  private static final String TEXT = "link,from,to,capacity\n007,Köln,b,10.5\nx,b,c,4\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "link,from,to,capacity\r\n007,Köln,b,10.5\r\nx,b,c,4",
        "link,from,to,capacity\r007,Köln,b,10.5\rx,b,c,4\r",
        "sep=;\nLinks, from the NOC;;\n;;\nLink; Source ;TARGET;Bandwidth\n007;Köln;b;10,5\n;;\nx;b;c;4\n",
        "bw\tnote\tdst\tsrc\tlink\n1.05e1\t\"two\nlines\"\tb\tKöln\t007\n4\t\tc\tb\tx\n",
        "\"link\", \"from\", \"to\", \"capacity\"\n\"007\" , \"Köln\", b,\"10,5\"\n# remark\nx, b, c, 4,,\n",
        "Name,Backbone,Source,NOC\n,link,from,to,capacity\n0,007,Köln,b,10.5\n1,x,b,c,4\n"
      })
  void aTableReadsAlikeHoweverItIsSaved(String text) {
    assertThat(links(text)).isEqualTo(CLEAN);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void encodingsAreRecognised(String charset, boolean marked) {
    byte[] bytes = ((marked ? "\ufeff" : "") + TEXT).getBytes(Charset.forName(charset));
    assertThat(links(read(file("links", bytes), "all-pairs", null))).isEqualTo(CLEAN);
  }

  @Test
  void gzipIsRecognisedByContentAndRefusedWhenCutShort() {
    byte[] bytes = gzip(TEXT);
    assertThat(links(read(file("whole", bytes), "all-pairs", null))).isEqualTo(CLEAN);
    assertRefused(
        () -> read(file("cut", Arrays.copyOf(bytes, bytes.length - 9)), "all-pairs", null),
        "cut",
        "damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,234|0,5|1.234", "1,234|2,000.5|1234", "1.234|2.000,5|1234", "1.234|0.5|1.234",
            "0,123|1|0.123",
        "1234,567|1|1234.567", "1 234,5|1|1234.5", "1,234,567|1|1234567", "inf|1|Infinity",
            "Infinity|1|Infinity"
      })
  void otherNumbersSettleWhatACommaMeans(String cell, String other, double expected) {
    assertThat(links("from;to;capacity\na;b;" + cell + "\nb;c;" + other).get(0).capacity())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,234|7", "1,234|0.5", "1.234|0,5"})
  void anAmbiguousNumberIsRefused(String cell, String other) {
    assertRefused(
        () -> links("from;to;capacity\na;b;" + other + "\nb;c;" + cell),
        "line 3",
        cell,
        "ambiguous");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "1f", "0x10", "10 Gbps", "1e", "1,2,3", "--1"})
  void whatIsNoNumberIsRefusedWithItsLine(String cell) {
    assertRefused(
        () -> links("from;to;capacity\n\na;b;" + cell), "network, line 3", "capacity", cell);
  }

  @Test
  void linesAreCountedThroughQuotedLineBreaks() {
    assertRefused(() -> links("from,to,capacity,note\na,b,1,\"x\ny\"\nb,c,-1,\n"), "line 4", "-1");
  }

  @Test
  void aStrayQuoteNeverSwallowsRows() {
    assertRefused(() -> links("from,to,capacity,note\na,b,1,\"x\nb,c,1,\n"), "line 2", "quote");
    assertRefused(
        () -> links("from,to,capacity,note\na,b,1,\"x\nb,c,1,\"y\"\n"), "line 2", "quote");
  }

  @Test
  void anUnquotedDecimalCommaIsRefused() {
    assertRefused(() -> links("from,to,capacity\na,b,10,5\n"), "line 2", "4 cells");
  }

  @Test
  void aBadHeaderIsRefused() {
    assertRefused(() -> links("from,to,capcity\na,b,1\n"), "line 1", "'capacity'", "capcity");
    assertRefused(() -> links("from,to,capacity,Capacity\na,b,1,2\n"), "line 1", "twice");
    assertRefused(() -> links("a,b,1\n"), "line 1", "no header");
  }

  @Test
  void whatIsNoTableIsRefusedByName() {
    assertRefused(() -> links(""), "network", "empty");
    assertRefused(() -> links(" \n\n"), "network", "empty");
    assertRefused(() -> links("PK\3\4rest"), "workbook");
    assertRefused(() -> read(folder + "/none.csv", null, null), "none.csv", "no such file");
    assertRefused(() -> links("from,to,capacity\na,b,1" + ",".repeat(40_000)), "line 2", "32768");
  }

  @Test
  void aMisspeltColumnDrawsAWarning() {
    assertThat(demands("from,to,volume,wieght\na,b,3,2\n").get(0).weight()).isOne();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("demands.csv, line 1", "wieght", "'weight'");
  }

  @Test
  void partFilesAreOneTableAndKeepTheirOwnLines() {
    file("parts/part-0.csv", "from,to,capacity\na,b,1\n");
    file("parts/part-1.csv.gz", gzip("capacity;from;to\n2;b;c\n"));
    file("parts/part-2.csv", "");
    file("parts/_SUCCESS", "");
    NetworkInput input = read(folder + "/parts", "all-pairs", null);
    assertThat(links(input))
        .containsExactly(Link.of("a->b", "a", "b", 1), Link.of("b->c", "b", "c", 2));
    assertThat(input.linkPlaces().describe(input.links().get(1).place()))
        .endsWith("part-1.csv.gz, line 2");
    file("parts/part-3.csv", "from,to,capacity\n\nc,d,x\n");
    assertRefused(() -> read(folder + "/parts", "all-pairs", null), "part-3.csv, line 3");
  }
}
