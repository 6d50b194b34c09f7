package dev.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.PlantedNetwork;
import dev.weir.Solution;
import dev.weir.Weir;
import dev.weir.model.Flow;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Holds the paper's method to Algorithm 2, written out as links and sources that exchange messages.
 */
class AlgorithmTwoTest {
  private static final int ROUNDS = 300;

  private static final class LinkAgent {
    final double capacity;
    final List<Double> inbox = new ArrayList<>();
    double queue;
    double price;

    LinkAgent(double capacity) {
      this.capacity = capacity;
      this.queue = Math.max(0, capacity);
      this.price = queue - capacity;
    }

    void update() {
      double excess = inbox.stream().mapToDouble(rate -> rate).sum() - capacity;
      inbox.clear();
      queue = Math.max(-excess, queue + excess);
      price = queue + excess;
    }
  }

  private static final class SourceAgent {
    final List<List<LinkAgent>> paths = new ArrayList<>();
    final double weight;
    final double[] x = new double[3];
    final double[] sum = new double[3];
    double y;
    double queue;
    double price;

    SourceAgent(double weight) {
      this.weight = weight;
    }

    void update(double alpha) {
      double sent = 0;
      for (int k = 0; k < paths.size(); k++) {
        double pathPrice = paths.get(k).stream().mapToDouble(link -> link.price).sum();
        x[k] = Math.max(0, Math.min(PlantedNetwork.MOST, x[k] - (pathPrice - price) / (2 * alpha)));
        for (LinkAgent link : paths.get(k)) {
          link.inbox.add(x[k]);
        }
        sent += x[k];
        sum[k] += x[k];
      }
      double b = 2 * alpha * y - price;
      y = Math.min(PlantedNetwork.MOST, (b + Math.sqrt(b * b + 8 * alpha * weight)) / (4 * alpha));
      queue = Math.max(sent - y, queue + y - sent);
      price = queue + y - sent;
    }
  }

  private static double[] averagesOfAlgorithmTwo(PlantedNetwork planted, double alpha) {
    List<LinkAgent> links = Arrays.stream(planted.capacity).mapToObj(LinkAgent::new).toList();
    List<SourceAgent> sources = Arrays.stream(planted.weight).mapToObj(SourceAgent::new).toList();
    for (int k = 0; k < planted.paths.size(); k++) {
      sources
          .get(planted.sourceOfPath.get(k))
          .paths
          .add(Arrays.stream(planted.paths.get(k)).mapToObj(links::get).toList());
    }
    for (int round = 0; round < ROUNDS; round++) {
      sources.forEach(source -> source.update(alpha));
      links.forEach(LinkAgent::update);
    }
    return sources.stream()
        .flatMapToDouble(source -> Arrays.stream(source.sum, 0, source.paths.size()))
        .map(sum -> sum / ROUNDS)
        .toArray();
  }

  private static Options paper(double alpha) {
    return Options.defaults()
        .withMethod(Method.PAPER)
        .withAlpha(alpha)
        .withTolerance(0)
        .withMaxIterations(ROUNDS);
  }

  @Property(tries = 40, seed = "1")
  void routingAnswersWithAlgorithmTwosAverageScaledDownWhereItOverloads(@ForAll long seed) {
    PlantedNetwork planted = new PlantedNetwork(seed);
    double[] expected = averagesOfAlgorithmTwo(planted, 30);
    double[] loads = new double[planted.capacity.length];
    for (int k = 0; k < expected.length; k++) {
      for (int link : planted.paths.get(k)) {
        loads[link] += expected[k];
      }
    }

    List<Flow> flows =
        Weir.inProcess()
            .route(planted.network(), Routing.fair(), paper(30).withPartitions(2))
            .flows();

    for (int k = 0; k < expected.length; k++) {
      double overload =
          Arrays.stream(planted.paths.get(k))
              .mapToDouble(l -> loads[l] / planted.capacity[l])
              .max()
              .orElseThrow();
      assertThat(flows.get(k).rate()).isCloseTo(expected[k] / Math.max(1, overload), within(1e-11));
    }
  }

  @Property(tries = 40, seed = "2")
  void theSameNetworkAsAProgramGivesAlgorithmTwosAverage(@ForAll long seed) {
    PlantedNetwork planted = new PlantedNetwork(seed);
    double[] expected = averagesOfAlgorithmTwo(planted, 30);

    Solution solution = Weir.inProcess().solve(planted.program(), paper(30));

    for (int k = 0; k < expected.length; k++) {
      assertThat(solution.value("x" + k)).isCloseTo(expected[k], within(1e-11));
    }
  }

  @Test
  void anAlphaBelowHalfOfBetaSquaredDrawsAWarning() {
    // One path on one link: A = [1 0; −1 1], whose squared norm is (3 + √5) / 2 = 2.618.
    Network network =
        new Network().link("l", "a", "b", 1).demand("d", "a", "b", 5).path("p", "d", "l");

    assertThat(Weir.inProcess().route(network, Routing.fair(), paper(1.30)).warnings())
        .singleElement()
        .asString()
        .contains("1.30902");
    assertThat(Weir.inProcess().route(network, Routing.fair(), paper(1.31)).warnings()).isEmpty();
  }
}
