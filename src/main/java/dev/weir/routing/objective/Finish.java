package dev.weir.routing.objective;

/** How far a solve goes. */
public enum Finish {
  /** To the first optimum that it finds. */
  RAW,
  /** On to routes that are short, sparse and, if asked for, rounded. */
  INSTALLABLE
}
