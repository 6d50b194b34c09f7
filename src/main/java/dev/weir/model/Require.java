package dev.weir.model;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** Argument checks, worded so that a reader of files can pass them on to the user. */
final class Require {
  private Require() {}

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static void name(String what, String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("the " + what + " has no name; give it one");
    }
  }

  /** Returns the words in sorted order, so that equal sets are written alike. */
  static Set<String> words(String what, Set<String> words) {
    for (String word : words) {
      that(
          !word.isEmpty() && word.indexOf('|') < 0,
          what + " holds '" + word + "'; a tag is not empty, and has no |");
    }
    return words.isEmpty() ? Set.of() : Collections.unmodifiableSortedSet(new TreeSet<>(words));
  }

  static void finite(String what, double value) {
    check(Double.isFinite(value), what, value, "a finite number");
  }

  static void atLeastZero(String what, double value) {
    check(value >= 0, what, value, "a number of at least 0");
  }

  static void finiteAtLeastZero(String what, double value) {
    check(value >= 0 && Double.isFinite(value), what, value, "a finite number of at least 0");
  }

  static void interval(double lower, double upper) {
    check(lower < Double.POSITIVE_INFINITY, "lower", lower, "a number below infinity");
    check(upper > Double.NEGATIVE_INFINITY, "upper", upper, "a number above minus infinity");
    if (lower > upper) {
      throw new IllegalArgumentException(
          "lower is " + lower + ", which is above upper, " + upper + "; correct one of them");
    }
  }

  private static void check(boolean holds, String what, double value, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(what + " is " + value + "; it must be " + wanted);
    }
  }
}
