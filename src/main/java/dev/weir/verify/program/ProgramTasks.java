package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.Block;
import dev.weir.table.ProgramAnswer.Activity;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The passes over a program's rows and variables. The Lagrangian's minimum is taken as its value at
 * the written point, less what each variable or block can fall from there.
 *
 * @param sense 1 if the objective is minimised, and −1 if it is maximised
 * @param unitFree whether the result claims the rule that has no units, as the first release's do
 *     not
 */
record ProgramTasks(Claims claims, double sense, boolean unitFree) implements Serializable {
  ProgramSums newSums() {
    if (claims.is(Status.INFEASIBLE)) {
      return new ProgramSums(Double.MIN_NORMAL, RowSum.CERTAINTY);
    }
    return unitFree && claims.is(Status.OPTIMAL)
        ? new ProgramSums(Double.MIN_NORMAL, Slice.FLAT)
        : new ProgramSums(1, claims.tolerance());
  }

  /** Adds up the objective and each constraint, and checks the constraints. */
  List<ProgramSums> checkRows(JoinedProgram tables) {
    Parts<ProgramSums> partial =
        tables
            .terms()
            .parts()
            .zipParts(
                tables.rows().parts(),
                (index, terms, rows, out) -> {
                  ProgramSums sums = newSums();
                  Map<String, Activity> written = KeyedParts.index(rows, Activity::constraint);
                  Map<String, RowSum> totals = new HashMap<>();
                  written.keySet().forEach(name -> totals.put(name, new RowSum()));
                  totals.put("", sums.objective);
                  terms.forEach(
                      term -> {
                        checkDomain(term, sums.faults);
                        if (term.row().isEmpty()) {
                          sums.largestCost =
                              Math.max(sums.largestCost, Math.abs(term.curve().factor()));
                        }

                        KeyedParts.find(totals, term.row()).add(term);
                      });
                  written.forEach(
                      (name, row) -> checkRow(row, KeyedParts.find(totals, name), sums));
                  out.accept(sums);
                });
    return partial.collect();
  }

  /** Checks that the point lies in X, and finds how far the Lagrangian can fall from there. */
  List<ProgramSums> checkVariables(JoinedProgram tables) {
    KeyedParts<TermAtPoint.WeightedTerm> weighted =
        KeyedParts.of(
            weighted(tables),
            TermAtPoint.WeightedTerm::variable,
            TermAtPoint.WeightedTerm.CODEC,
            claims.parts());
    Parts<Slice> slices =
        tables
            .points()
            .groupWith(
                weighted, (name, point, own, out) -> out.accept(Slice.of(point.get(0), own)));
    Parts<ProgramSums> partial =
        slices
            .shuffleByKey(
                claims.parts(),
                slice ->
                    Objects.requireNonNullElse(
                        slice.point().variable().block(), slice.point().name()),
                Slice.CODEC)
            .zipParts(
                tables.blocks().parts(),
                (index, part, blocks, out) -> out.accept(checkSlices(part, blocks)));
    return partial.collect();
  }

  private Parts<TermAtPoint.WeightedTerm> weighted(JoinedProgram tables) {
    double objectiveWeight = claims.is(Status.INFEASIBLE) ? 0 : sense;
    return tables
        .terms()
        .parts()
        .zipParts(
            tables.rows().parts(),
            (index, terms, rows, out) -> {
              Map<String, Double> weights = new HashMap<>(Map.of("", objectiveWeight));
              rows.forEach(row -> weights.put(row.constraint(), weight(row)));
              terms.forEach(
                  term -> term.weighted(KeyedParts.find(weights, term.row())).forEach(out));
            });
  }

  private ProgramSums checkSlices(Part<Slice> slices, Part<Block> blocks) {
    ProgramSums sums = newSums();
    Map<String, Block> sets = KeyedParts.index(blocks, Block::name);
    sets.values().removeIf(block -> block.shape() == Block.Shape.BOX);
    Map<Block, List<Slice>> members = new LinkedHashMap<>();
    slices.forEach(
        slice -> {
          checkPoint(slice.point(), sums);
          sums.objectiveChange += slice.change();
          Block set = sets.get(slice.point().variable().block());
          if (set == null) {
            sums.addFall(slice, slice.fall(0, 0), 0);
          } else {
            members.computeIfAbsent(set, block -> new ArrayList<>()).add(slice);
          }
        });
    members.forEach(
        (block, own) -> {
          BlockSet set = new BlockSet(block, own, sums);
          set.check();
          set.addFall();
        });
    return sums;
  }

  /**
   * Returns a row's weight in the Lagrangian: positive on its upper bound, negative on its lower.
   */
  private double weight(Activity row) {
    if (claims.is(Status.UNBOUNDED)) {
      return 0;
    }
    return claims.is(Status.INFEASIBLE) ? row.price() : -sense * row.price();
  }

  private void checkRow(Activity row, RowSum sum, ProgramSums sums) {
    String name = row.constraint();
    sums.constraints++;
    boolean over = sum.value > row.upper();
    double excess =
        over ? sum.value - row.upper() : sum.value >= row.lower() ? 0 : row.lower() - sum.value;
    double violation = excess / Math.max(1, sum.size);
    sums.maxViolation = Math.max(sums.maxViolation, violation);
    sums.beyondRounding |= !(excess <= RowSum.ROUNDING * sum.size);
    if ((claims.is(Status.OPTIMAL) || claims.is(Status.UNBOUNDED))
        && !(excess <= claims.allowed() * (unitFree ? sum.size : Math.max(1, sum.size)))) {
      String sentence = "The constraint '%s' comes to %s, %s its bound of %s.";
      sums.faults.add(
          Kind.CONSTRAINT,
          violation,
          sentence,
          name,
          sum.value,
          over ? "over" : "under",
          over ? row.upper() : row.lower());
    }
    sums.faults.compare("activity of the constraint", name, row.activity(), sum.value, sum.size);
    double weight = weight(row);
    double bound = weight > 0 ? row.upper() : row.lower();
    if (weight != 0 && !Double.isFinite(weight + bound)) {
      sums.faults.add(
          Kind.PRICE, "The constraint '%s' cannot have a price of %s.", name, row.price());
    } else if (weight != 0) {
      sums.penalty += weight * (sum.value - bound);
      sums.penaltySize += Math.abs(weight) * (sum.size + Math.abs(bound));
    }
    if ((Double.isFinite(row.upper()) && !sum.neverRises(1))
        || (Double.isFinite(row.lower()) && !sum.neverRises(-1))) {
      sums.faults.add(Kind.RAY, "The ray leaves the constraint '%s'.", name);
    }
  }

  private static void checkDomain(TermAtPoint term, Faults faults) {
    if (!term.curve().isDefinedAt(term.x())) {
      faults.add(
          Kind.BOUNDS,
          "The variable '%s' is %s, outside the domain of one of its terms.",
          term.variable(),
          term.x());
    }
    if (term.curve().isOneSided() && term.curve().scale() * term.ray() < 0) {
      faults.add(Kind.RAY, "The ray leaves the domain of a term of '%s'.", term.variable());
    }
  }

  private static void checkPoint(VariableAtPoint point, ProgramSums sums) {
    sums.variables += point.name().equals(TermAtPoint.ONE) ? 0 : 1;
    double lower = point.variable().lower();
    double upper = point.variable().upper();
    if (point.x() < lower || point.x() > upper) {
      double excess = Math.max(lower - point.x(), point.x() - upper);
      sums.faults.add(
          Kind.BOUNDS,
          excess,
          "The variable '%s' is %s, outside %s to %s.",
          point.name(),
          point.x(),
          lower,
          upper);
    }
    if (point.ray() != 0 && Double.isFinite(point.ray() > 0 ? upper : lower)) {
      sums.faults.add(
          Kind.RAY, Math.abs(point.ray()), "The ray leaves the bounds of '%s'.", point.name());
    }
  }
}
