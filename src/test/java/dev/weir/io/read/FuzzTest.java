package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.read.program.ProgramFile;
import dev.weir.model.InputException;
import dev.weir.table.NetworkInput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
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
        NetworkFormatsTest.GML);
  }

  static List<String> demandFiles() {
    return List.of(
        "from,to,volume,utility\na,b,1,fair:2\n",
        "from,a,b\na,,1\nb,2.5,\n",
        NetworkFormatsTest.DEMANDS,
        NetworkFormatsTest.SNDLIB);
  }

  static List<String> programs() {
    return List.of(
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
  void damagedMpsFilesAreReadOrRefused(String text) {
    fuzz(text, path -> ProgramFile.read(Path.of(path), true, warnings::add));
  }

  private static void drain(NetworkInput input) {
    values(input.demands());
    if (input.routes() != null) {
      values(input.routes());
    }
  }

  private void fuzz(String text, Consumer<String> reader) {
    Random random = new Random(text.length());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String damaged = damage(damage(text, random), random);
      byte[] bytes = round % 10 == 0 ? gzip(damaged) : damaged.getBytes(StandardCharsets.UTF_8);
      if (round % 5 == 0 && bytes.length > 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        reader.accept(file("damaged", bytes));
      } catch (InputException refusal) {
        assertThat(refusal).as(damaged).hasMessageContaining("damaged");
        refused++;
      } catch (RuntimeException failure) {
        throw new AssertionError("on this input:\n" + damaged, failure);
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
