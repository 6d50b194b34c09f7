package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.table.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The files are as PyArrow writes them. one-row.parquet has to = b and volume = 3. */
class ParquetReadingTest extends ReaderFixture {
  private void part(String name) throws IOException {
    file(name, Files.readAllBytes(Path.of(SavedFormsTest.SAVED + "one-row.parquet")));
  }

  private List<Demand> demandsAt(String path) {
    return values(read(file("l", LINKS), path, null).demands());
  }

  @Test
  void everyTypeOfColumnIsReadAsItsUserSeesIt() {
    Series series = series(SavedFormsTest.SAVED + "types.parquet");
    assertThat(series.times()).containsExactly("2026-03-02 06:15:00", "2026-03-02 07:00:00");
    assertThat(series.demands())
        .containsExactly(
            Demand.of("61506319->b", "61506319", "b", 0.617).withAvoid(Set.of("x", "y")),
            Demand.of("7.0->c", "7.0", "c", 1));
  }

  @Test
  void brotliIsRead() {
    assertThat(demandsAt(SavedFormsTest.SAVED + "brotli.parquet"))
        .hasSize(50)
        .startsWith(Demand.of("a->b", "a", "b", 3));
  }

  @Test
  void partitionsKeepTheirTextAndSubfoldersAreRead() throws IOException {
    part("t/from=007/part-12:00.parquet");
    part("t/from=New%20York+/late/part-0.parquet");
    assertThat(demandsAt(folder + "/t"))
        .containsExactly(
            Demand.of("007->b", "007", "b", 3), Demand.of("New York+->b", "New York+", "b", 3));
  }

  @Test
  void partitionsByTimeAreASeriesInTheirOrder() throws IOException {
    for (String time : List.of("10", "9", "11%3A30")) {
      part("t/time=" + time + "/from=a/part-0.parquet");
    }
    assertThat(series(folder + "/t").times()).containsExactly("9", "10", "11:30");
    assertThat(warnings).isEmpty();
    demandsAt(folder + "/t");
    assertThat(warnings).singleElement().asString().contains("--series");
  }

  @Test
  void aTableThatKeepsRemovedRowsIsRefused() throws IOException {
    part("delta/from=a/part-0.parquet");
    file("delta/_delta_log/0.json", "{}");
    part("iceberg/data/from=a/0.parquet");
    file("iceberg/metadata/v1.metadata.json", "{}");
    assertRefused(() -> demandsAt(folder + "/delta"), "Delta");
    assertRefused(() -> demandsAt(folder + "/delta/from=a"), "Delta");
    assertRefused(() -> demandsAt(folder + "/iceberg/data"), "Iceberg");
  }

  @Test
  void aStrangerAmongThePartsIsNamed() throws IOException {
    part("t/from=a/part-0.parquet");
    file("t/notes.txt", "about this table");
    assertRefused(() -> demandsAt(folder + "/t"), "notes.txt", "Parquet");
  }
}
