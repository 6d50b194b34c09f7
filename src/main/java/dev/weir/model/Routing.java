package dev.weir.model;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a good routing is, and which paths it may use. Instances are immutable. */
public final class Routing implements Serializable {
  /** The most shortest paths that a demand can be given. */
  public static final int MAX_SHORTEST_PATHS = 1000;

  /** The most units that a demand can be split in. */
  public static final int MAX_SPLIT_UNITS = 4096;

  private static final long serialVersionUID = 1;

  private final Objective objective;
  private final Over over;
  private final double fairness;
  private final int shortestPaths;
  private final boolean power;
  private final Restrictions restrictions;
  private final Service service;

  /** What a network asks of a routing beside its objective. A count of 0 sets no limit. */
  private record Restrictions(
      double headroom, int maxPaths, int splitUnits, boolean raw, List<String> down)
      implements Serializable {
    Restrictions {
      Require.that(
          !raw || (maxPaths == 0 && splitUnits == 0),
          "a raw routing is left as it was found, so its paths and shares cannot be limited; ask for one or the other");
    }
  }

  /** What the demands are promised. */
  private record Service(double maxStretch, List<String> classes, @Nullable Policies policies)
      implements Serializable {}

  /**
   * How many demands may leave the IGP's shortest paths, and how. Weir steers as few as it can find
   * that bring the peak within a share of its bound, and never more than the most allowed.
   *
   * @param most the most demands that get a policy
   * @param within the share of the bound by which the peak may exceed it; at 0, the peak is made as
   *     low as it can be
   * @param maxSegments the most segments in a list
   */
  public record Policies(int most, double within, int maxSegments) implements Serializable {
    /** The longest list that can be asked for; routers push about a dozen labels at most. */
    public static final int MAX_SEGMENTS = 16;

    private static final int USUAL_SEGMENTS = 3;
    private static final double USUAL_WITHIN = 0.01;

    /** Checks the values. */
    public Policies {
      Require.that(most >= 0, "the most policies are " + most + "; they must be at least 0");
      Require.that(
          within >= 0 && within < 1,
          "the share is " + within + "; it must be at least 0 and below 1, as in 0.02 for 2%");
      Require.that(
          maxSegments >= 1 && maxSegments <= MAX_SEGMENTS,
          "the most segments are " + maxSegments + "; they must be from 1 to " + MAX_SEGMENTS);
    }

    /** Returns the lowest peak with at most so many policies, of up to three segments. */
    public static Policies atMost(int most) {
      return new Policies(most, 0, USUAL_SEGMENTS);
    }

    /** Returns as few policies as come within 1% of the bound, of up to three segments. */
    public static Policies auto() {
      return new Policies(Integer.MAX_VALUE, USUAL_WITHIN, USUAL_SEGMENTS);
    }

    /**
     * Returns these policies, with no more of them once the peak is within this share of the bound.
     */
    public Policies within(double share) {
      return new Policies(most, share, maxSegments);
    }

    /** Returns these policies with at most so many segments in a list. */
    public Policies withMaxSegments(int segments) {
      return new Policies(most, within, segments);
    }
  }

  /** The objectives. Later releases may add values. */
  public enum Objective {
    /** Maximise Σ weight · U(rate), with no link over its capacity. */
    FAIR,
    /** Maximise Σ weight · rate, with no link over its capacity. */
    THROUGHPUT,
    /** Carry every volume in full, and minimise the largest load / capacity. */
    UTILIZATION,
    /** Carry every volume within the capacities, at the least Σ length · load. */
    COST,
    /** Carry every volume at the least Σ load / (capacity − load), as in M/M/1 queues. */
    DELAY;

    /** Returns whether every volume is carried in full, and the objective is minimised. */
    public boolean carriesAll() {
      return this != FAIR && this != THROUGHPUT;
    }
  }

  /** Which of the periods' peak utilizations a routing for a series minimises. */
  public enum Over {
    /** Their mean, which suits later traffic best. */
    MEAN,
    /** The largest. */
    WORST
  }

  private Routing(
      Objective objective,
      Over over,
      double fairness,
      int shortestPaths,
      boolean power,
      Restrictions restrictions,
      Service service) {
    Require.that(
        service.policies() == null || (shortestPaths == 0 && !restrictions.raw()),
        "policies are chosen among all segment lists and then thinned out, so they go with neither k nor raw; ask for one or the other");
    Require.that(
        !power || service.classes().isEmpty(),
        "the cost of power belongs to no one class, so classes do not go with power control; ask for one or the other");
    this.objective = objective;
    this.over = over;
    this.fairness = fairness;
    this.shortestPaths = shortestPaths;
    this.power = power;
    this.restrictions = restrictions;
    this.service = service;
  }

  /** Returns an objective, with a fairness of 1 if it is fair. */
  public static Routing of(Objective objective) {
    return of(objective, objective == Objective.FAIR ? 1 : 0);
  }

  private static Routing of(Objective objective, double fairness) {
    return new Routing(
        objective,
        Over.MEAN,
        fairness,
        0,
        false,
        new Restrictions(0, 0, 0, false, List.of()),
        new Service(Double.POSITIVE_INFINITY, List.of(), null));
  }

  /** Returns proportional fairness: U(y) = ln y. */
  public static Routing fair() {
    return fair(1);
  }

  /** Returns α-fairness; see {@link Utility.Fair}. */
  public static Routing fair(double fairness) {
    Require.finiteAtLeastZero("fairness", fairness);
    return of(Objective.FAIR, fairness);
  }

  /** Returns the objective of the most weighted traffic. */
  public static Routing throughput() {
    return of(Objective.THROUGHPUT);
  }

  /** Returns the objective of the least busy busiest link. */
  public static Routing utilization() {
    return of(Objective.UTILIZATION);
  }

  /** Returns the objective of the least Σ length · load. Every demand needs a volume. */
  public static Routing cost() {
    return of(Objective.COST);
  }

  /** Returns the objective of the least queueing delay. Every demand needs a volume. */
  public static Routing delay() {
    return of(Objective.DELAY);
  }

  /** Returns this routing, kept to each demand's {@code k} shortest loopless paths. */
  public Routing withShortestPaths(int k) {
    Require.that(
        k >= 1 && k <= MAX_SHORTEST_PATHS,
        "k is " + k + "; it must be from 1 to " + MAX_SHORTEST_PATHS);
    return new Routing(objective, over, fairness, k, power, restrictions, service);
  }

  /** Returns this routing with power control: a link carries up to capacity · ln(1 + power). */
  public Routing withPower() {
    Require.that(
        !objective.carriesAll(),
        "power control takes its cost off a utility, and "
            + objective.name().toLowerCase(Locale.ROOT)
            + " has none; use fair or throughput");
    return new Routing(objective, over, fairness, shortestPaths, true, restrictions, service);
  }

  /** Returns this routing, minimising the mean or the worst peak where the traffic is a series. */
  public Routing withOver(Over periods) {
    return new Routing(objective, periods, fairness, shortestPaths, power, restrictions, service);
  }

  /** Returns this routing, keeping a share of every capacity free. */
  public Routing withHeadroom(double share) {
    Require.that(
        share >= 0 && share < 1,
        "the headroom is " + share + "; it must be at least 0 and below 1, as in 0.2 for 20%");
    return with(new Restrictions(share, maxPaths(), splitUnits(), isRaw(), down()));
  }

  /** Returns this routing, rounded so that no demand uses more than so many paths. */
  public Routing withMaxPaths(int paths) {
    Require.that(paths >= 1, "the most paths are " + paths + "; a demand needs at least 1");
    return with(new Restrictions(headroom(), paths, splitUnits(), isRaw(), down()));
  }

  /** Returns this routing, rounded so that each path's share is a multiple of 1 / units. */
  public Routing withSplitUnits(int units) {
    Require.that(
        units >= 1 && units <= MAX_SPLIT_UNITS,
        "the split units are " + units + "; they must be from 1 to " + MAX_SPLIT_UNITS);
    return with(new Restrictions(headroom(), maxPaths(), units, isRaw(), down()));
  }

  /** Returns this routing, ending at the first optimum found, whatever its lengths and splits. */
  public Routing withRaw() {
    return with(new Restrictions(headroom(), maxPaths(), splitUnits(), true, down()));
  }

  /**
   * Returns this routing with more links and nodes out. A link takes its reverse with it. Where a
   * link and a node share a name, write {@code link:NAME} or {@code node:NAME}.
   */
  public Routing withDown(List<String> names) {
    names.forEach(name -> Require.name("link or node", name));
    List<String> all = Stream.concat(down().stream(), names.stream()).toList();
    return with(new Restrictions(headroom(), maxPaths(), splitUnits(), isRaw(), all));
  }

  /** Returns this routing, with no route of more than so many times its demand's least latency. */
  public Routing withMaxStretch(double stretch) {
    Require.that(
        stretch >= 1,
        "the stretch is "
            + stretch
            + "; it must be at least 1, as in 1.3 for 30% more latency than the quickest route has");
    return with(new Service(stretch, classes(), service.policies()));
  }

  /**
   * Returns this routing with strict priority between classes of demands, the first named first.
   * Each class gets its best objective while the earlier ones keep theirs.
   */
  public Routing withClasses(List<String> names) {
    Require.that(
        !objective.carriesAll(),
        "classes say which traffic is cut first, and "
            + objective.name().toLowerCase(Locale.ROOT)
            + " carries all of it; use fair or throughput");
    Require.that(
        !names.isEmpty(), "no class is named; name them from the first served to the last");
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      Require.name("class", name);
      Require.that(seen.add(name), "the class '" + name + "' is named twice; name each once");
    }
    return with(new Service(maxStretch(), List.copyOf(names), service.policies()));
  }

  /**
   * Returns this routing as segment policies over the IGP: traffic follows the shortest paths by
   * the links' weights (ECMP), except for a few demands. Any paths that the network lists are set
   * aside.
   */
  public Routing withPolicies(Policies policies) {
    Require.that(
        objective == Objective.UTILIZATION,
        "policies lower the busiest link's utilization, and the objective is "
            + objective.name().toLowerCase(Locale.ROOT)
            + "; use utilization");
    return with(new Service(maxStretch(), classes(), policies));
  }

  private Routing with(Restrictions other) {
    return new Routing(objective, over, fairness, shortestPaths, power, other, service);
  }

  private Routing with(Service other) {
    return new Routing(objective, over, fairness, shortestPaths, power, restrictions, other);
  }

  /** Returns the objective. */
  public Objective objective() {
    return objective;
  }

  /** Returns which peak of a series is minimised; the mean unless set. */
  public Over over() {
    return over;
  }

  /** Returns α of the demands' default utility; 0 unless the objective is fair. */
  public double fairness() {
    return fairness;
  }

  /** Returns k, or 0 for the network's own paths or, where it has none, all routes. */
  public int shortestPaths() {
    return shortestPaths;
  }

  /** Returns whether power is controlled too. */
  public boolean hasPower() {
    return power;
  }

  /** Returns the share of every capacity that is kept free. */
  public double headroom() {
    return restrictions.headroom();
  }

  /** Returns the most paths that a demand may use, or 0 for no limit. */
  public int maxPaths() {
    return restrictions.maxPaths();
  }

  /** Returns how many equal units a demand is split in, or 0 for any shares. */
  public int splitUnits() {
    return restrictions.splitUnits();
  }

  /** Returns whether the first optimum found is the answer. */
  public boolean isRaw() {
    return restrictions.raw();
  }

  /** Returns the links and nodes that are out, as they were named. */
  public List<String> down() {
    return restrictions.down();
  }

  /** Returns the most latency that a route may have, over its demand's least; infinity for any. */
  public double maxStretch() {
    return service.maxStretch();
  }

  /** Returns the classes in their order of priority; empty if all demands are served alike. */
  public List<String> classes() {
    return service.classes();
  }

  /** Returns the segment policies that are asked for, if any. */
  public Optional<Policies> policies() {
    return Optional.ofNullable(service.policies());
  }
}
