package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.TestSpark;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.LocalStorage;
import dev.weir.io.Workspace;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.Summary;
import dev.weir.table.answer.EarlierSolution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmStartTest {
  @TempDir Path folder;

  private Summary run(String out, Object... command) {
    Run.weir(Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve(out))).toArray());
    return Summary.read(new LocalStorage(), folder.resolve(out).toString());
  }

  private Summary route(String out, double capacity, double volume, Object... more)
      throws IOException {
    Path links =
        Files.writeString(
            folder.resolve("links.csv"),
            "link,from,to,capacity\none,a,b,"
                + capacity
                + "\nother,a,b,"
                + (100 - capacity)
                + "\n");
    Path demands =
        Files.writeString(folder.resolve("demands.csv"), "from,to,volume\na,b," + volume + "\n");
    return run(
        out,
        Stream.concat(
                Stream.of(
                    "route --objective utilization --tolerance 1e-8 --network",
                    links,
                    "--demands",
                    demands),
                Stream.of(more))
            .toArray());
  }

  /** No path carries less than before, and yet 8% of the first 50 units change paths. */
  @Test
  void trafficMovesWhenItsSharesChangeThoughTheVolumeGrows() throws IOException {
    route("first", 20, 50);

    assertThat(
            route("second", 28, 60, "--warm-start", folder.resolve("first"))
                .number("moved_traffic"))
        .isCloseTo(4, within(1e-5));
  }

  @Test
  void anInfeasibleResultGivesItsValuesAndNotItsProof() throws IOException {
    Path program = Files.createDirectory(folder.resolve("program"));
    Files.writeString(program.resolve("variables.csv"), "variable,lower,upper\nx,0,1\ny,0,1\n");
    Files.writeString(
        program.resolve("terms.csv"),
        "row,variable,coefficient\nobjective,x,1\nsum,x,1\nsum,y,1\n");
    Files.writeString(program.resolve("constraints.csv"), "constraint,lower\nsum,3\n");

    assertThat(run("first", "solve", program).text("status")).isEqualTo("infeasible");
    try (LocalEngine engine = new LocalEngine(1)) {
      EarlierSolution start =
          ResultReader.earlierSolution(
              Workspace.local(engine, () -> new SparkEngine(TestSpark.session())),
              folder.resolve("first").toString());
      assertThat(start.values().collect()).hasSize(2);
      assertThat(start.prices().collect()).isEmpty();
    }
  }
}
