package dev.weir;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a result's bound rests on, and what it covers. */
public enum BoundKind {
  /** Proven for a routing over every route of the network. */
  ALL_ROUTES(""),

  /** Proven for a routing over the paths that were given. Other routes may do better. */
  GIVEN_PATHS("over the given paths only"),

  /** Proven for a routing over each demand's k shortest paths. Other routes may do better. */
  SHORTEST_PATHS("over the k shortest paths only"),

  /** Proven for a program: it is the least value of the Lagrangian under the prices. */
  LAGRANGIAN(""),

  /**
   * Short of proof: the prices leave a slope on a variable that can go very far, and the bound
   * takes that slope as 0. Of an optimal answer it is rounding, at most 1e-10 of its parts; of a
   * run that stopped at a limit it is within the tolerance.
   */
  LAGRANGIAN_WITHIN_TOLERANCE("not strictly proven: a tiny slope is taken as 0"),

  /** There is no bound. */
  NONE("");

  private final String caveat;

  BoundKind(String caveat) {
    this.caveat = caveat;
  }

  /** Returns the kind that summary.json spells so, or {@link #NONE}. */
  public static BoundKind named(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.toString().equals(name))
        .findFirst()
        .orElse(NONE);
  }

  /** Returns whether the bound is a strict proof, for the routes or points that it covers. */
  public boolean isProven() {
    return this != LAGRANGIAN_WITHIN_TOLERANCE && this != NONE;
  }

  /** Returns the words that belong beside the bound, if it needs any. */
  public Optional<String> caveat() {
    return Optional.of(caveat).filter(words -> !words.isEmpty());
  }

  /** Returns the name that summary.json uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
