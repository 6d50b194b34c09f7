package dev.weir.verify.routing;

import dev.weir.Policy;
import dev.weir.io.read.ResultReader;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.graph.SegmentWalks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks a result's segment policies, and says where each demand's traffic goes under them. */
public final class PolicyCheck implements Serializable {
  private static final long serialVersionUID = 1;

  private final Graph graph;
  private final Routing routing;
  private final HashMap<String, List<Policy>> byDemand = new HashMap<>();
  private transient @Nullable SegmentWalks walks;

  private PolicyCheck(Graph graph, Routing routing) {
    this.graph = graph;
    this.routing = routing;
  }

  /** Reads the policies of a result, or returns null if it was asked for none. */
  public static @Nullable PolicyCheck of(WrittenResult result, Graph graph, Routing routing) {
    if (routing.policies().isEmpty()) {
      return null;
    }
    List<Policy> rows = ResultReader.policies(result.workspace(), result.folder());
    if (rows == null) {
      throw new InputException("the table of policies is missing");
    }
    PolicyCheck check = new PolicyCheck(graph, routing);
    rows.forEach(
        row -> check.byDemand.computeIfAbsent(row.demand(), name -> new ArrayList<>()).add(row));
    return check;
  }

  /** Returns a check of the same policies, for another thread. */
  public PolicyCheck copy() {
    PolicyCheck copy = new PolicyCheck(graph, routing);
    copy.byDemand.putAll(byDemand);
    return copy;
  }

  /** Returns how many segment lists a demand has; none if it follows the IGP. */
  public int lists(Demand demand) {
    return byDemand.getOrDefault(demand.name(), List.of()).size();
  }

  /**
   * Checks a demand's policy, or else its ECMP, and returns the part of its traffic on each link.
   */
  public Map<Integer, Double> fractions(Demand demand, Faults faults) {
    List<Policy> rows =
        byDemand.getOrDefault(
            demand.name(),
            List.of(
                new Policy(demand.name(), demand.from(), demand.to(), 1, List.of(demand.to()))));
    checkShares(demand, rows, faults);
    Map<Integer, Double> fractions = new TreeMap<>();
    for (Policy row : rows) {
      walks = walks == null ? new SegmentWalks(graph) : walks;
      SegmentWalks.Walk walk = walks.follow(graph.node(demand.from()), row.segments());
      String list = String.join("|", row.segments());
      if (walk == null
          || walk.end() != graph.node(demand.to())
          || !row.from().equals(demand.from())
          || !row.to().equals(demand.to())) {
        faults.add(
            Kind.ROUTE,
            "The segments %s do not lead between the ends of '%s'.",
            list,
            demand.name());
      } else {
        checkLimits(
            demand, lists(demand) == 0 ? "The IGP's paths" : "The segments " + list, walk, faults);
        walk.fractions()
            .forEach((link, part) -> fractions.merge(link, row.share() * part, Double::sum));
      }
    }
    return fractions;
  }

  private void checkShares(Demand demand, List<Policy> rows, Faults faults) {
    int units = routing.splitUnits();
    int longest = routing.policies().orElseThrow().maxSegments();
    double total = 0;
    for (Policy row : rows) {
      total += row.share();
      if (!(row.share() > 0)) {
        faults.add(Kind.NUMBERS, "A list of '%s' has a share of %s.", demand.name(), row.share());
      }
      if (Math.abs(row.share() * units - Math.rint(row.share() * units))
          > Faults.ROUNDING * units) {
        faults.add(
            Kind.SPLIT,
            "A list of '%s' has a share of %s, which is no multiple of 1/%s.",
            demand.name(),
            row.share(),
            units);
      }
      if (row.segments().size() > longest) {
        faults.add(
            Kind.SPLIT,
            "A list of '%s' has %s segments, and may have %s.",
            demand.name(),
            row.segments().size(),
            longest);
      }
    }
    if (!(Math.abs(total - 1) <= Faults.ROUNDING)) {
      faults.add(
          Kind.VOLUME, "The shares of '%s' add up to %s, and not to 1.", demand.name(), total);
    }
    if (routing.maxPaths() > 0 && rows.size() > routing.maxPaths()) {
      faults.add(
          Kind.SPLIT,
          "The demand '%s' has %s lists, and may have %s.",
          demand.name(),
          rows.size(),
          routing.maxPaths());
    }
  }

  private void checkLimits(Demand demand, String what, SegmentWalks.Walk walk, Faults faults) {
    double allowed = graph.latencyLimit(demand, List.of());
    if (!Graph.isWithin(walk.latency(), allowed)) {
      faults.add(
          Kind.ROUTE,
          "%s can take a latency of %s, and '%s' allows %s.",
          what,
          walk.latency(),
          demand.name(),
          allowed);
    }
    for (int link : walk.fractions().keySet()) {
      if (graph.isAvoided(link, demand.avoid())) {
        faults.add(
            Kind.ROUTE,
            "%s use the link '%s', which '%s' avoids.",
            what,
            graph.links().get(link).name(),
            demand.name());
      }
    }
  }

  /**
   * Checks the table as a whole, and returns the finding.
   *
   * @param lists the sum of {@link #lists} over the input's demands
   */
  public String checkTable(WrittenResult result, long lists) {
    int most = routing.policies().orElseThrow().most();
    if (lists != byDemand.values().stream().mapToLong(List::size).sum()) {
      result.faults().add(Kind.ROWS, "The table of policies names a demand that the input lacks.");
    }
    if (byDemand.size() > most) {
      result
          .faults()
          .add(Kind.SPLIT, "%s demands have a policy, and %s may.", byDemand.size(), most);
    }
    result.compare("steered_demands", byDemand.size());
    result.checked("peak_by_policies");
    result.unchecked("the peaks at other numbers of policies, whose routings were not kept");
    return Faults.words(
        "The policies of %s demands lead to their targets, all other traffic follows the IGP, and each routed volume is carried in full.",
        byDemand.size());
  }
}
