package dev.weir;

/** The algorithm that a run uses. */
public enum Method {
  /** The paper's step, scaled, reflected and restarted. The default, and by far the fastest. */
  RESTARTED,
  /** Yu and Neely's Algorithm 1 unchanged, which answers with its running average. */
  PAPER,
  /** The paper's baseline: the dual subgradient method with primal averaging. */
  SUBGRADIENT
}
