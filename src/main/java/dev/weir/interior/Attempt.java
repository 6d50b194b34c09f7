package dev.weir.interior;

import java.util.List;

/**
 * The settings of one attempt, since none suit every ill-conditioned program. The first is the
 * fastest on Netlib's, Maros and Mészáros' and the energy models; the others are more careful.
 *
 * @param balanced whether the program is put into balanced units, or left near its own
 * @param primalShift the variables' regularisation: more slows those that have far to go
 * @param dualShift the rows' regularisation: less lets rounding into the factors
 * @param precision the share of its right side that a direction may leave
 * @param refinements the most solves that are spent on that
 * @param startRoom how far inside the bounds the start is: too far costs steps, too near can cost
 *     all
 */
record Attempt(
    boolean balanced,
    double primalShift,
    double dualShift,
    double precision,
    int refinements,
    double startRoom) {
  static final List<Attempt> IN_ORDER =
      List.of(
          new Attempt(true, 1e-14, 1e-10, 1e-6, 3, 1),
          new Attempt(true, 1e-13, 1e-13, 1e-10, 8, 10),
          new Attempt(false, 1e-11, 1e-12, 1e-10, 8, 10),
          new Attempt(false, 1e-14, 1e-14, 1e-10, 8, 10),
          new Attempt(true, 1e-9, 1e-10, 1e-10, 8, 100));
}
