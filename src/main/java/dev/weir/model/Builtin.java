package dev.weir.model;

/**
 * The functions that a table of terms can name.
 *
 * @param kind which function
 * @param parameter the threshold of {@code HUBER} or the exponent of {@code POWER}; otherwise 0
 */
public record Builtin(Kind kind, double parameter) implements ScalarFunction {
  /** u. */
  public static final Builtin LINEAR = new Builtin(Kind.LINEAR, 0);

  /** u². */
  public static final Builtin SQUARE = new Builtin(Kind.SQUARE, 0);

  /** |u|. */
  public static final Builtin ABS = new Builtin(Kind.ABS, 0);

  /** max(u, 0). */
  public static final Builtin POS = new Builtin(Kind.POS, 0);

  /** ln(1 + exp u). */
  public static final Builtin SOFTPLUS = new Builtin(Kind.SOFTPLUS, 0);

  /** exp u. */
  public static final Builtin EXP = new Builtin(Kind.EXP, 0);

  /** ln u, which is concave. */
  public static final Builtin LOG = new Builtin(Kind.LOG, 0);

  /** u ln u. */
  public static final Builtin XLOGX = new Builtin(Kind.XLOGX, 0);

  /** The names of the functions; in a table they are written in lower case. */
  public enum Kind {
    LINEAR,
    SQUARE,
    ABS,
    POS,
    HUBER,
    SOFTPLUS,
    EXP,
    LOG,
    XLOGX,
    POWER
  }

  /** Checks the parameter. */
  public Builtin {
    Require.finite("parameter", parameter);
    Require.that(kind != Kind.HUBER || parameter > 0, "huber needs a parameter above 0");
    Require.that(kind != Kind.POWER || parameter != 0, "power needs a parameter other than 0");
  }

  /** Returns the function that is u²/2 up to |u| = {@code threshold}, and linear from there. */
  public static Builtin huber(double threshold) {
    return new Builtin(Kind.HUBER, threshold);
  }

  /** Returns |u|^p for p ≥ 1, and otherwise u^p on u ≥ 0, which is concave for p above 0. */
  public static Builtin power(double p) {
    return new Builtin(Kind.POWER, p);
  }

  @Override
  public double value(double u) {
    return switch (kind) {
      case LINEAR -> u;
      case SQUARE -> u * u;
      case ABS -> Math.abs(u);
      case POS -> Math.max(u, 0);
      case HUBER ->
          Math.abs(u) <= parameter ? u * u / 2 : parameter * (Math.abs(u) - parameter / 2);
      case SOFTPLUS -> Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));
      case EXP -> Math.exp(u);
      case LOG -> Math.log(u);
      case XLOGX -> u == 0 ? 0 : u * Math.log(u);
      case POWER -> Math.pow(Math.abs(u), parameter);
    };
  }

  @Override
  public double slope(double u) {
    return switch (kind) {
      case LINEAR -> 1;
      case SQUARE -> 2 * u;
      case ABS -> Math.signum(u);
      case POS -> u > 0 ? 1 : 0;
      case HUBER -> Math.max(-parameter, Math.min(parameter, u));
      case SOFTPLUS -> 1 / (1 + Math.exp(-u));
      case EXP -> Math.exp(u);
      case LOG -> 1 / Math.abs(u);
      case XLOGX -> Math.log(u) + 1;
      case POWER -> (u < 0 ? -parameter : parameter) * Math.pow(Math.abs(u), parameter - 1);
    };
  }

  @Override
  public boolean isConcave() {
    return kind == Kind.LOG || (kind == Kind.POWER && parameter > 0 && parameter < 1);
  }

  @Override
  public double domainStart() {
    boolean halfLine =
        kind == Kind.LOG || kind == Kind.XLOGX || (kind == Kind.POWER && parameter < 1);
    return halfLine ? 0 : Double.NEGATIVE_INFINITY;
  }
}
