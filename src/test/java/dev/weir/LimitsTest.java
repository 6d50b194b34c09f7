package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.solver.Limits;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void aStopRequestIsSeenWithoutAJudgement() throws InterruptedException {
    Limits limits = new Limits(Options.defaults().withListener(progress -> false));

    Thread.sleep(300);

    assertThat(limits.reached(3)).isEqualTo(Status.STOPPED);
  }

  @Test
  void theTimeLimitEndsTheSearchForPathsWithFeasibleFlows() {
    Network network = Samples.mesh(30, 1, 1);
    Options options = Options.defaults().withTimeLimit(Duration.ZERO).withPartitions(1);

    RoutingPlan plan =
        Weir.inProcess().route(network, Routing.fair().withShortestPaths(200), options);

    assertThat(plan.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(plan.iterations()).isZero();
    assertThat(plan.flows().size()).isLessThan(10 * network.demands().size());
    assertThat(network.demands()).allMatch(demand -> plan.rate(demand.name()) > 0);
    assertThat(network.links()).allMatch(link -> plan.utilization(link.name()) <= 1 + 1e-12);
  }
}
