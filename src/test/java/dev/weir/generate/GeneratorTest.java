package dev.weir.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.TestSpark;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  @TempDir Path folder;

  private static void write(RandomProblem problem, int threads, Path out) {
    try (LocalEngine engine = new LocalEngine(threads)) {
      Workspace workspace = Workspace.local(engine, () -> new SparkEngine(TestSpark.session()));
      Generator.write(workspace, problem, TableFormat.CSV, out.toString());
    }
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static Map<String, Integer> hashes(Path root) throws IOException {
    Map<String, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.toString().endsWith(".crc")) {
          hashes.put(root.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
        }
      }
    }
    return hashes;
  }

  @Test
  void theBytesDependOnTheSeedAndNotOnTheEngine() throws IOException {
    // The allocation is just large enough for its terms to be a folder of parts.
    for (RandomProblem problem :
        List.of(new RandomNetwork(100, 500, 3, 7), new RandomAllocation(110_000, 50, 5, 7))) {
      write(problem, 1, folder.resolve("one"));
      write(problem, 3, folder.resolve("three"));
      try (SparkEngine spark = new SparkEngine(TestSpark.session())) {
        Generator.write(Workspace.spark(spark), problem, TableFormat.CSV, folder + "/spark");
      }
      assertThat(hashes(folder.resolve("one")))
          .isEqualTo(hashes(folder.resolve("three")))
          .isEqualTo(hashes(folder.resolve("spark")));
    }
    assertThat(folder.resolve("one/terms.csv/part-00001.csv")).exists();
  }

  @Test
  void anotherSeedGivesOtherDemands() throws IOException {
    write(new RandomNetwork(30, 100, 2, 1), 1, folder.resolve("a"));
    write(new RandomNetwork(30, 100, 2, 2), 1, folder.resolve("b"));
    assertThat(Files.readString(folder.resolve("a/demands.csv")))
        .isNotEqualTo(Files.readString(folder.resolve("b/demands.csv")));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 500, 3000})
  void eachDemandHasFourPathsOfFiveToTenHopsOnAverage(int nodes) throws IOException {
    write(new RandomNetwork(nodes, 5000, 4, 1), 2, folder);
    List<String[]> paths = rows(folder.resolve("paths.csv"));
    assertThat(rows(folder.resolve("demands.csv"))).hasSize(5000);
    assertThat(paths.size()).isEqualTo(20_000);
    assertThat(paths.stream().mapToInt(path -> path[1].split("\\|").length).average().orElseThrow())
        .isBetween(5.0, 10.0);
  }

  @Test
  void anEvenSplitOverloadsManyLinksButNotAll() throws IOException {
    write(new RandomNetwork(200, 8000, 4, 3), 2, folder);
    Map<String, Double> volumes = new HashMap<>();
    rows(folder.resolve("demands.csv")).forEach(row -> volumes.put(row[0], Double.valueOf(row[3])));
    Map<String, Double> loads = new HashMap<>();
    for (String[] path : rows(folder.resolve("paths.csv"))) {
      for (String link : path[1].split("\\|")) {
        loads.merge(link, volumes.get(path[0]) / 4, Double::sum);
      }
    }
    List<String[]> links = rows(folder.resolve("links.csv"));
    long overloaded =
        links.stream()
            .filter(link -> loads.getOrDefault(link[0], 0.0) > Double.parseDouble(link[3]))
            .count();
    assertThat((double) overloaded / links.size()).isBetween(0.2, 0.7);
  }

  @Property(tries = 60, seed = "5")
  void pathsAreLooplessWalksBetweenTheirEnds(
      @ForAll @IntRange(min = 2, max = 300) int nodes, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Backbone graph = new Backbone(nodes, random);
    int source = random.nextInt(nodes);
    int target = (source + 1 + random.nextInt(nodes - 1)) % nodes;
    Set<IntArrayList> paths = new PathSampler(graph, source, random).pathsTo(target, 5);
    assertThat(paths).hasSizeBetween(1, 5);
    for (IntArrayList path : paths) {
      List<Integer> visited = new ArrayList<>(List.of(source));
      for (int link : path) {
        assertThat(visited).endsWith(graph.tail(link));
        visited.add(graph.head(link));
      }
      assertThat(visited).doesNotHaveDuplicates().endsWith(target);
    }
  }

  @Test
  void aUserMayChooseEveryItem() throws IOException {
    write(new RandomAllocation(10, 6, 6, 1), 1, folder);
    assertThat(rows(folder.resolve("variables.csv")).stream().map(row -> row[0]))
        .hasSize(60)
        .doesNotHaveDuplicates();
    assertThat(rows(folder.resolve("terms.csv"))).hasSize(120);
  }

  @Test
  void aUsersOwnTablesAreNeverReplaced() throws IOException {
    Files.writeString(folder.resolve("links.csv"), "mine");
    assertThatThrownBy(() -> write(new RandomNetwork(10, 10, 1, 1), 1, folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("links.csv");
    assertThat(folder.resolve("links.csv")).hasContent("mine");
  }

  @Test
  void aGeneratedFolderThatHoldsMoreIsNotReplaced() throws IOException {
    write(new RandomNetwork(10, 10, 1, 1), 1, folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> write(new RandomNetwork(10, 10, 1, 2), 1, folder))
        .hasMessageContaining("notes.txt");
  }
}
