package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.read.program.ProgramFile;
import dev.weir.model.InputException;
import dev.weir.table.NetworkInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file ends in a refusal that names it, or in a model; never in anything else. */
class FuzzTest extends ReaderFixture {
  private static final int ROUNDS = 150;
  private static final List<String> PIECES =
      List.of(
          "\"",
          "\n",
          "\r",
          ",",
          ";",
          "\t",
          " ",
          "(",
          ")",
          "[",
          "]",
          "<",
          ">",
          "&",
          "#",
          "|",
          "$",
          "-",
          "1e999",
          "NaN",
          "99999999999",
          "\0",
          "\uffff",
          "ö",
          "&#0;",
          "<!DOCTYPE a [",
          "RHS",
          "\"\"");

  static List<String> networks() {
    return List.of(
        LINKS,
        "Title;;\nsrc;dst;bw\n\"a\";b;1,5\n",
        NetworkFormatsTest.GRAPH,
        NetworkFormatsTest.SNDLIB,
        NetworkFormatsTest.SNDLIB_XML,
        NetworkFormatsTest.GRAPHML,
        NetworkFormatsTest.GML,
        SavedFormsTest.YED,
        SavedFormsTest.JSON,
        "a b {'capacity': 1.5, 'kind': 'x'}\nb c {'capacity': 2}\n",
        "a b 1\nb c 2\nc a 3\n");
  }

  static List<String> demandFiles() {
    return List.of(
        "from,to,volume,utility\na,b,1,fair:2\n",
        "from,a,b\na,,1\nb,2.5,\n",
        ",value,value,value\nto,a,b,All\nfrom,,,\na,,1,1\nb,2,,2\nAll,2,1,3\n",
        "a,b,c\n0,1,2\n3,0,4\n5,6,0\n",
        ",orig,dest,Mbps\n0,a,b,1\n",
        NetworkFormatsTest.DEMANDS,
        NetworkFormatsTest.SNDLIB);
  }

  static List<String> programs() {
    return List.of(
        LpReaderTest.PLAIN,
        MpsReaderTest.FIXED,
        MpsReaderTest.FREE.replace(
            "ENDATA", " UP b x 4\n MI y\nQCMATRIX cap\n x y 1\n y x 1\nENDATA"));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void damagedNetworksAreReadOrRefused(String text) {
    fuzz(text, path -> drain(read(path, "all-pairs", null)));
  }

  @ParameterizedTest
  @MethodSource("demandFiles")
  void damagedDemandsAreReadOrRefused(String text) {
    String links = file("links", LINKS);
    fuzz(text, path -> drain(read(links, path, null)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void damagedProgramsAreReadOrRefused(String text) {
    fuzz(text, path -> ProgramFile.read(Path.of(path), true, warnings::add));
  }

  @Test
  void damagedSheetsAreReadOrRefused() {
    Map<String, String> parts = SavedFormsTest.workbook("from,to,capacity/a,b,1.5/b,c,2");
    for (String part : List.of("xl/workbook.xml", "xl/worksheets/sheet1.xml")) {
      Random random = new Random(1);
      fuzz(
          () -> {
            Map<String, String> damaged = new TreeMap<>(parts);
            damaged.put(part, damage(parts.get(part), random));
            return zip(damaged);
          },
          path -> drain(read(path, "all-pairs", null)));
    }
  }

  static List<byte[]> binaryFiles() throws IOException {
    return List.of(
        Files.readAllBytes(Path.of(SavedFormsTest.SAVED + "demands.parquet")),
        zip(SavedFormsTest.workbook("from,to,volume/London,Paris,1")));
  }

  @ParameterizedTest
  @MethodSource("binaryFiles")
  void damagedBinaryFilesAreReadOrRefused(byte[] whole) {
    Random random = new Random(1);
    fuzz(
        () -> {
          byte[] bytes = whole.clone();
          bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
          return bytes;
        },
        path -> drain(read("sample-data/backbone/links.csv", path, null)));
  }

  private static void drain(NetworkInput input) {
    values(input.demands());
    if (input.routes() != null) {
      values(input.routes());
    }
  }

  private void fuzz(String text, Consumer<String> reader) {
    Random random = new Random(text.length());
    fuzz(
        () -> {
          String damaged = damage(damage(text, random), random);
          byte[] bytes =
              random.nextInt(10) == 0 ? gzip(damaged) : damaged.getBytes(StandardCharsets.UTF_8);
          if (random.nextInt(5) == 0 && bytes.length > 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
          }
          return bytes;
        },
        reader);
  }

  private void fuzz(Supplier<byte[]> files, Consumer<String> reader) {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = files.get();
      try {
        reader.accept(file("damaged", bytes));
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining("damaged");
        refused++;
      } catch (RuntimeException failure) {
        throw new AssertionError(
            "on this input:\n" + new String(bytes, StandardCharsets.UTF_8), failure);
      }
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }

  private static String damage(String text, Random random) {
    int at = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), at + random.nextInt(12));
    return switch (random.nextInt(8)) {
      case 0 -> text.substring(0, at);
      case 1, 2 -> text.substring(0, at) + text.substring(end);
      case 3 -> text.substring(0, end) + text.substring(at);
      case 4 -> text;
      default ->
          text.substring(0, at) + PIECES.get(random.nextInt(PIECES.size())) + text.substring(at);
    };
  }
}
