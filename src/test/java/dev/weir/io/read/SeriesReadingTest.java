package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.table.Series;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesReadingTest extends ReaderFixture {
  private static final String HEADER = "time,from,to,volume\n";

  private static void assertVolumes(Series series, double[]... periods) {
    assertThat(series.volumes().toArray(new double[0][])).isDeepEqualTo(periods);
  }

  @Test
  void periodsKeepTheOrderOfFirstAppearanceAndLeaveOutAtZero() {
    scale = 2;
    Series series =
        series(
            file(
                "d.csv",
                HEADER + "late,a,b,1\nearly,a,c,4\nlate,b,c,3\nearly,a,b,5\nTotal,,,13\n"));
    assertThat(series.times()).containsExactly("late", "early");
    assertVolumes(series, new double[] {2, 0, 6}, new double[] {10, 8, 0});
    assertThat(values(series.input().demands()))
        .containsExactly(
            Demand.of("a->b", "a", "b", 6),
            Demand.of("a->c", "a", "c", 4),
            Demand.of("b->c", "b", "c", 3));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFolderHoldsAPeriodInEachFileInAnyFormat() {
    file("day/tm10.txt", "?SNDlib native format\nDEMANDS (\n a->c ( a c ) 1 7 UNLIMITED\n)\n");
    file("day/tm2.csv", "from,a,b,c\na,,2,3\nb,,,\n");
    file("day/tm1.csv.gz", gzip("from,to,volume\na,b,1\n"));
    file("day/tm11.csv.tmp", "from,to,vol");
    Series series = series(folder.resolve("day").toString());
    assertThat(series.times()).containsExactly("tm1.csv.gz", "tm2.csv", "tm10.txt");
    assertVolumes(series, new double[] {1, 0}, new double[] {2, 3}, new double[] {0, 7});
  }

  @Test
  void anEmptyPeriodAndARepeatedPairAreNamed() {
    file("day/1.csv", "from,to,volume\na,b,1\na,b,2\n");
    file("day/2.csv", "from,to,volume\n");
    file("day/3.csv", "");
    assertVolumes(
        series(folder.resolve("day").toString()),
        new double[] {3},
        new double[] {0},
        new double[] {0});
    assertThat(warnings)
        .satisfiesExactly(
            repeat -> assertThat(repeat).contains("'1.csv'", "'a->b'"),
            empty -> assertThat(empty).contains("no traffic", "'2.csv', '3.csv'"));
  }

  @Test
  void namesTellDemandsApartUnlessTheyOnlyNumberTheRows() {
    String header = "id," + HEADER;
    assertVolumes(
        series(file("d.csv", header + "x,1,a,b,1\ny,1,a,b,2\ny,2,a,b,3\n")),
        new double[] {1, 2},
        new double[] {0, 3});
    assertThat(warnings).isEmpty();
    assertVolumes(
        series(file("d.csv", header + "1,1,a,b,1\n2,2,a,b,2\n")),
        new double[] {1},
        new double[] {2});
    assertVolumes(
        series(file("d.csv", header + "1,1,a,b,1\n2,1,a,c,2\n1,2,a,c,3\n")),
        new double[] {1, 2},
        new double[] {0, 3});
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("known by their ends"));
  }

  @Test
  void badRowsAreRefusedWithTheirLine() {
    assertRefused(
        () -> series(file("d.csv", HEADER + "1,a,b,1\n2,a,b,\n")), "d.csv, line 3", "finite");
    assertRefused(
        () -> series(file("d.csv", HEADER + "1,a,b,1\n,a,b,2\n")),
        "d.csv, line 3",
        "time is blank");
    assertRefused(
        () -> series(file("d.csv", "max_latency," + HEADER + "5,1,a,b,1\n4,2,a,b,2\n")),
        "line 3",
        "line 2",
        "limits");
    assertRefused(() -> series(file("d.csv", HEADER)), "no periods");
    assertRefused(() -> series(NetworkFiles.ALL_PAIRS), "all-pairs");
  }

  @Test
  void tooManyPeriodsAreRefused() {
    String rows =
        IntStream.rangeClosed(0, Series.MAX_PERIODS)
            .mapToObj(time -> time + ",a,b,1\n")
            .collect(Collectors.joining());
    assertRefused(() -> series(file("d.csv", HEADER + rows)), "over 200000 periods");
  }

  @Test
  void aSeriesReadAsOneMatrixDrawsAWarning() {
    demands(HEADER + "1,a,b,1\n1,a,c,1\n");
    assertThat(warnings).isEmpty();
    demands(HEADER + "1,a,b,1\n".repeat(3000) + "2,a,b,1\n");
    assertThat(warnings).singleElement().asString().contains("--series");
    warnings.clear();
    file("day/1.csv", "from,to,volume\na,b,1\n");
    file("day/2.csv", "from,to,volume\na,c,1\n");
    read(file("links.csv", LINKS), folder.resolve("day").toString(), null);
    assertThat(warnings).isEmpty();
    file("day/2.csv", "from,to,volume\na,b,2\n");
    read(file("links.csv", LINKS), folder.resolve("day").toString(), null);
    assertThat(warnings).singleElement().asString().contains("--series");
  }
}
