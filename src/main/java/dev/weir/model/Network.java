package dev.weir.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Links, demands and, if wanted, the paths that the demands may use. Names are matched when it is
 * routed.
 *
 * <pre>{@code
 * Network network = new Network().link("ab", "a", "b", 10).demand("d", "a", "b", 4);
 * }</pre>
 */
public final class Network {
  private final List<Link> links = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Route> routes = new ArrayList<>();

  /** Makes an empty network. */
  public Network() {}

  /** Adds a directed link. */
  public Network link(String name, String from, String to, double capacity) {
    return add(Link.of(name, from, to, capacity));
  }

  /** Adds a demand, whose volume may be infinite. */
  public Network demand(String name, String from, String to, double volume) {
    return add(Demand.of(name, from, to, volume));
  }

  /** Adds a path. Once there is one, every demand keeps to the paths that it is given. */
  public Network path(String name, String demand, String... linkNames) {
    return add(new Route(name, demand, List.of(linkNames), Double.POSITIVE_INFINITY));
  }

  /** Adds a link. */
  public Network add(Link link) {
    links.add(link);
    return this;
  }

  /** Adds a demand. */
  public Network add(Demand demand) {
    demands.add(demand);
    return this;
  }

  /** Adds a path. */
  public Network add(Route route) {
    routes.add(route);
    return this;
  }

  /** Returns the links, in the order they were added. */
  public List<Link> links() {
    return Collections.unmodifiableList(links);
  }

  /** Returns the demands, in the order they were added. */
  public List<Demand> demands() {
    return Collections.unmodifiableList(demands);
  }

  /** Returns the paths, in the order they were added. */
  public List<Route> routes() {
    return Collections.unmodifiableList(routes);
  }
}
