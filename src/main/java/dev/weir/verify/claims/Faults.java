package dev.weir.verify.claims;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** The worst fault of each kind that has been found, and how many there are of that kind. */
public final class Faults implements Serializable {
  /** The relative error that is put down to rounding. */
  public static final double ROUNDING = 1e-9;

  /** A run and its check add up in different orders, so the tolerance gets this much room. */
  public static final double SLACK = 1.01;

  private static final long serialVersionUID = 1;

  private final TreeMap<Kind, Fault> worst = new TreeMap<>();

  /** In the order they are told: what is wrong with the answer, before what it says of itself. */
  public enum Kind {
    ROWS,
    NUMBERS,
    ROUTE,
    CAPACITY,
    VOLUME,
    PATH_LIMIT,
    SPLIT,
    BOUNDS,
    SET,
    CONSTRAINT,
    PRICE,
    SHORTEST,
    RAY,
    PROOF,
    TABLE,
    OBJECTIVE,
    BOUND,
    SUMMARY
  }

  private record Fault(double size, String sentence, long count) implements Serializable {
    Fault and(Fault other) {
      Fault worse = other.size > size ? other : this;
      return new Fault(worse.size, worse.sentence, count + other.count);
    }
  }

  /** Notes a fault that has no size. The sentence is made by {@link #words}. */
  public void add(Kind kind, String sentence, Object... values) {
    add(kind, Double.POSITIVE_INFINITY, sentence, values);
  }

  public void add(Kind kind, double size, String sentence, Object... values) {
    double known = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
    Fault before = worst.get(kind);
    boolean told = before == null || known > before.size();
    worst.merge(kind, new Fault(known, told ? words(sentence, values) : "", 1), Fault::and);
  }

  /** Notes a fault if a written number is not the one that was worked out again. */
  public void compare(String column, String of, double written, double actual, double scale) {
    if (Double.compare(written + 0.0, actual + 0.0) != 0
        && !(Math.abs(written - actual) <= 10 * ROUNDING * scale && Double.isFinite(actual))) {
      String sentence = "The %s '%s' is written as %s, but is %s.";
      add(Kind.TABLE, Math.abs(written - actual) / scale, sentence, column, of, written, actual);
    }
  }

  /** Likewise for a figure that is blank if it is not finite. */
  public void compareFigure(String whose, String figure, double written, double actual) {
    compareFigure(whose, figure, written, actual, 10 * ROUNDING * Math.abs(actual));
  }

  /** Likewise, where the two may differ by so much. */
  public void compareFigure(
      String whose, String figure, double written, double actual, double allowed) {
    boolean agrees =
        Double.isFinite(actual) ? Math.abs(written - actual) <= allowed : !Double.isFinite(written);
    if (!agrees) {
      add(Kind.SUMMARY, "%s %s is written as %s, but is %s.", whose, figure, written, actual);
    }
  }

  public void addAll(Faults other) {
    other.worst.forEach((kind, fault) -> worst.merge(kind, fault, Fault::and));
  }

  public boolean isEmpty() {
    return worst.isEmpty();
  }

  public boolean has(Kind kind) {
    return worst.containsKey(kind);
  }

  /** Returns the verdict: the faults if there are any, and otherwise {@code findings}. */
  public Verdict verdict(List<String> findings) {
    List<String> sentences = new ArrayList<>();
    sentences.add(worst.isEmpty() ? "The result holds." : "The result does not hold.");
    for (Fault fault : worst.values()) {
      String others = fault.count() == 1 ? "" : " It is the worst of " + fault.count() + ".";
      sentences.add(fault.sentence() + others);
    }
    sentences.addAll(worst.isEmpty() ? findings : List.of());
    return new Verdict(worst.isEmpty(), sentences);
  }

  /** Puts values in the place of each %s, with numbers to ten digits. */
  public static String words(String sentence, Object... values) {
    Object[] shown = Arrays.stream(values).map(Faults::shown).toArray();
    return String.format(Locale.ROOT, sentence, shown);
  }

  /** Returns words such as "1 link" or "2 links". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a gap or a violation, to the three digits that matter. */
  public static String roughly(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value);
  }

  private static Object shown(Object value) {
    if (value instanceof Double number) {
      return number.isNaN()
          ? "blank"
          : String.format(Locale.ROOT, "%.10g", number + 0.0)
              .replaceFirst("(\\.0*|(\\.\\d*?)0*)(?=e|$)", "$2");
    }
    return value;
  }
}
