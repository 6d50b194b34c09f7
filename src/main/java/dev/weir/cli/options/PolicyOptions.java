package dev.weir.cli.options;

import dev.weir.model.Routing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's form of {@link Routing.Policies}. */
public final class PolicyOptions {
  @Option(
      names = "--policies",
      order = 17,
      paramLabel = "N|auto",
      description =
          "Keep to the IGP's shortest paths, but for segment policies on at most N demands; auto takes as few as it can.")
  @Nullable String policies;

  @Option(
      names = "--within",
      order = 17,
      paramLabel = "F",
      description =
          "Add no policy once the peak is within this share of its bound. Default: 0.01 for auto.")
  @Nullable Double within;

  @Option(
      names = "--max-segments",
      order = 17,
      paramLabel = "K",
      description = "The most segments in a policy's list. Default: 3.")
  @Nullable Integer maxSegments;

  /** Returns a routing with the policies that are asked for, or refuses them. */
  public Routing addTo(Routing routing, OptionChecks checks) {
    checks.onlyWith("--within", policies != null, "--policies");
    checks.onlyWith("--max-segments", policies != null, "--policies");
    String count = policies;
    if (count == null) {
      return routing;
    }
    if (checks.given("--paths")) {
      throw checks.refusal(
          "--policies",
          "policies follow the IGP, and not the paths of --paths; give only one of the two");
    }
    Routing.Policies wanted = checks.checked("--policies", () -> parse(count));
    wanted = checks.with(wanted, "--within", within, Routing.Policies::within);
    wanted = checks.with(wanted, "--max-segments", maxSegments, Routing.Policies::withMaxSegments);
    return checks.with(routing, "--policies", wanted, Routing::withPolicies);
  }

  private static Routing.Policies parse(String count) {
    if (count.equalsIgnoreCase("auto")) {
      return Routing.Policies.auto();
    }
    if (!count.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          "it is '" + count + "'; give a whole number of demands, or auto");
    }
    return Routing.Policies.atMost(Integer.parseInt(count));
  }
}
