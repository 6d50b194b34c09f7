package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Flow;
import dev.weir.table.Named;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.RoutingAnswer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultReaderTest extends ReaderFixture {
  @Test
  void namesComeBackExactlyAndBlanksAreNoNumbers() {
    file("rates.csv", "demand,from,to,volume,rate,price\n'=d,\" a\",b,,1.234,\n");
    assertThat(values(ResultReader.rates(workspace, folder.toString())))
        .containsExactly(new RoutingAnswer.Rate("=d", " a", "b", INF, 1.234, Double.NaN));
  }

  @Test
  void anEarlierRoutingOutlivesItsFolder() throws IOException {
    file(
        "loads.csv",
        "link,from,to,capacity,load,utilization,price\n'=l,a,b,2,1,0.5,0.25\nm,b,c,0,0,,\n");
    Path flows =
        Path.of(file("flows.csv/part-00000.csv", "path,demand,links,rate,share\np,d,'=l|m,1,1\n"));
    EarlierRouting earlier = ResultReader.earlierRouting(workspace, folder.toString());
    Files.delete(flows);
    assertThat(earlier.prices()).isEqualTo(Map.of("=l", 0.25));
    assertThat(earlier.flows().collect())
        .containsExactly(new Flow("p", "d", List.of("=l", "m"), 1, 1));
  }

  @Test
  void anEarlierSolutionLeavesOutWhatWasNotComputed() {
    file("variables.csv", "variable,value\nx,-1.5E-7\ny,\n");
    file("constraints.csv", "constraint,activity,price\nc,1,2\n");
    EarlierSolution earlier = ResultReader.earlierSolution(workspace, folder.toString());
    assertThat(earlier.values().collect()).containsExactly(new Named("x", -1.5e-7));
    assertThat(earlier.prices().collect()).containsExactly(new Named("c", 2));
    assertRefused(() -> ResultReader.earlierRouting(workspace, folder.toString()), "no loads.csv");
  }
}
