import dev.weir.Weir;
import dev.weir.model.Network;
import dev.weir.model.Routing;

/** Two demands share one link, and a fair routing gives each half. */
public final class Dependent {
  public static void main(String[] args) {
    Network network =
        new Network().link("ab", "a", "b", 10).demand("x", "a", "b", 8).demand("y", "a", "b", 9);
    double rate = Weir.inProcess().route(network, Routing.fair()).rate("x");
    if (!(Math.abs(rate - 5) < 0.1)) {
      throw new AssertionError("the rate is " + rate + ", not 5");
    }
  }
}
