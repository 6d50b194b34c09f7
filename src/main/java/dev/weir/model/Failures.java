package dev.weir.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The scenarios of a failure study. A link always fails with its reverse, and a node with all its
 * links. Names are matched when the study is run.
 *
 * <pre>{@code
 * Failures ducts = new Failures().link("duct 1", "ab").link("duct 1", "ac").node("works", "b");
 * }</pre>
 */
public final class Failures {
  private final Scope scope;
  private final List<Member> members = new ArrayList<>();

  /** Where the scenarios come from. */
  public enum Scope {
    /** One for each link, together with its reverse. */
    LINKS,
    /** One for each node. */
    NODES,
    /** Those that the members name. */
    NAMED
  }

  /**
   * A link, a node or both, that a scenario takes out.
   *
   * @param scenario the scenario's name
   * @param link a link's name, or the empty text
   * @param node a node's name, or the empty text
   */
  public record Member(String scenario, String link, String node) implements Serializable {
    /** Checks the values. */
    public Member {
      Require.name("scenario", scenario);
      Require.that(
          !link.isEmpty() || !node.isEmpty(), "neither a link nor a node is named; name one");
    }
  }

  /** Starts with no scenario, for {@link #link} and {@link #node} to add to. */
  public Failures() {
    this(Scope.NAMED);
  }

  private Failures(Scope scope) {
    this.scope = scope;
  }

  /** Returns one scenario for each link and its reverse. */
  public static Failures eachLink() {
    return new Failures(Scope.LINKS);
  }

  /** Returns one scenario for each node. */
  public static Failures eachNode() {
    return new Failures(Scope.NODES);
  }

  /** Adds a link to a scenario. */
  public Failures link(String scenario, String link) {
    return add(new Member(scenario, link, ""));
  }

  /** Adds a node to a scenario. */
  public Failures node(String scenario, String node) {
    return add(new Member(scenario, "", node));
  }

  /** Returns where the scenarios come from. */
  public Scope scope() {
    return scope;
  }

  /** Returns what the named scenarios take out, in the order it was added. */
  public List<Member> members() {
    return List.copyOf(members);
  }

  private Failures add(Member member) {
    Require.that(scope == Scope.NAMED, "named scenarios start from new Failures()");
    members.add(member);
    return this;
  }
}
