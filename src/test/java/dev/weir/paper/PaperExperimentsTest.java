package dev.weir.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.TestSpark;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's numerical section, held to the figures that it prints. */
class PaperExperimentsTest {
  private static final List<ExperimentRuns> STUDIES =
      Experiment.all().stream().map(ExperimentRuns::of).toList();

  @Test
  void theOptimaAndBothValuesOfBetaAreThePapers() {
    assertThat(-STUDIES.get(0).optimum()).isCloseTo(1.65687, within(5e-6));
    assertThat(-STUDIES.get(1).optimum()).isCloseTo(-0.521318, within(1e-6));
    // The paper cuts its figures off after the last digit.
    assertThat(STUDIES.get(0).paper().detail("beta")).isCloseTo(2.4307, within(1e-4));
    assertThat(STUDIES.get(1).paper().detail("beta")).isCloseTo(2.5229, within(1e-4));
  }

  @Test
  void theTheoremsBoundsHoldAtEveryIteration() {
    for (ExperimentRuns study : STUDIES) {
      assertThat(study.paper().objective()).hasSize(ExperimentRuns.ITERATIONS);
      for (int t = 1; t <= ExperimentRuns.ITERATIONS; t++) {
        assertThat(study.paper().objective()[t - 1])
            .isLessThanOrEqualTo(study.optimum() + study.objectiveBound() / t);
        for (double[] g : study.paper().constraints()) {
          assertThat(g[t - 1]).isLessThanOrEqualTo(study.constraintBound() / t);
        }
      }
    }
  }

  @Test
  void everyErrorFallsLikeOneOverT() {
    assertThat(STUDIES)
        .allSatisfy(
            study ->
                assertThat(Trace.slope(study.paper().error(study.optimum())))
                    .isCloseTo(-1, within(0.1)));
  }

  @Test
  void theSmallerAlphaWinsAndAlgorithmOneBeatsTheBaseline() {
    for (ExperimentRuns study : STUDIES.subList(0, 2)) {
      assertThat(study.lastError(study.tight())).isLessThan(study.lastError(study.paper()));
      assertThat(study.lastError(study.paper())).isLessThan(study.lastError(study.subgradient()));
    }
  }

  @Test
  void theFolderHasThePageAndItsDataAndSparesOtherFiles(@TempDir Path folder) throws IOException {
    try (Engine engine = new LocalEngine(1)) {
      Workspace workspace = Workspace.local(engine, () -> new SparkEngine(TestSpark.session()));
      PaperExperiments.run(workspace, folder.resolve("out").toString());
      assertThat(Files.readString(folder.resolve("out/report.html")))
          .contains("1.65687", "2.5229", "Where this differs");
      assertThat(Files.readAllLines(folder.resolve("out/flow.csv")))
          .hasSizeGreaterThan(3 * ExperimentRuns.ITERATIONS);

      Files.writeString(folder.resolve("out/notes.txt"), "mine");
      assertThatThrownBy(() -> PaperExperiments.run(workspace, folder.resolve("out").toString()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("notes.txt");
    }
  }
}
