package dev.weir.verify.program;

import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.Block;
import dev.weir.table.answer.ProgramAnswer.Activity;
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
 */
record ProgramTasks(ProgramRules rules) implements Serializable {
  /** Returns the Lagrangian of each variable, in the part of its block. */
  Parts<Slice> slices(JoinedProgram tables) {
    Parts<TermAtPoint.WeightedTerm> weighted =
        tables.byRow(
            (index, terms, rows, out) -> {
              Map<String, Double> weights = weights(rows.toList());
              terms.forEach(
                  term -> term.weighted(KeyedParts.find(weights, term.row())).forEach(out));
            });
    int parts = rules.claims().parts();
    Parts<Slice> slices =
        tables
            .points()
            .groupWith(
                KeyedParts.of(
                    weighted,
                    TermAtPoint.WeightedTerm::variable,
                    TermAtPoint.WeightedTerm.CODEC,
                    parts),
                (name, point, own, out) -> out.accept(Slice.of(point.get(0), own)));
    return slices.shuffleByKey(
        parts,
        slice -> Objects.requireNonNullElse(slice.point().variable().block(), slice.point().name()),
        Slice.CODEC);
  }

  /** Checks the rows and the variables, and adds them up. */
  ProgramSums sums(JoinedProgram tables, Parts<Slice> slices) {
    Parts<ProgramSums> ofRows =
        tables.byRow((index, terms, rows, out) -> out.accept(checkRows(terms, rows, noting())));
    Parts<ProgramSums> ofVariables =
        slices.zipParts(
            tables.blocks().parts(),
            (index, part, blocks, out) -> out.accept(checkSlices(part, blocks, noting())));
    ProgramSums all = new ProgramSums(rules);
    ofRows.collect().forEach(all::addAll);
    ofVariables.collect().forEach(all::addAll);
    return all;
  }

  /** Goes through them again, for what {@link Padding} needs to know of a subject. */
  Parts<Padding.Entry> entries(
      JoinedProgram tables,
      Parts<Slice> slices,
      Allowances.Subject subject,
      boolean rowsSizeClaim) {
    Parts<Padding.Entry> ofRows =
        tables.byRow(
            (index, terms, rows, out) ->
                checkRows(terms, rows, new Allowances(rules, subject, rowsSizeClaim, out)));
    return ofRows.concat(
        slices.zipParts(
            tables.blocks().parts(),
            (index, part, blocks, out) ->
                checkSlices(part, blocks, new Allowances(rules, subject, rowsSizeClaim, out))));
  }

  private Allowances noting() {
    return new Allowances(rules, null, false, entry -> {});
  }

  private Map<String, Double> weights(List<Activity> rows) {
    Map<String, Double> weights = new HashMap<>(Map.of("", rules.objectiveWeight()));
    rows.forEach(row -> weights.put(row.constraint(), rules.weight(row)));
    return weights;
  }

  private ProgramSums checkRows(
      Part<TermAtPoint> terms, Part<Activity> part, Allowances allowances) {
    ProgramSums sums = new ProgramSums(rules);
    List<Activity> rows = part.toList();
    Map<String, Double> weights = weights(rows);
    Map<String, RowSum> totals = new HashMap<>(Map.of("", sums.objective));
    rows.forEach(row -> totals.put(row.constraint(), new RowSum()));
    terms.forEach(
        term -> {
          checkDomain(term, sums.faults);
          KeyedParts.find(totals, term.row()).add(term);
          allowances.term(term, KeyedParts.find(weights, term.row()));
          sums.curved |= !term.isLinear();
          if (term.row().isEmpty()) {
            sums.largestCost = Math.max(sums.largestCost, Math.abs(term.curve().factor()));
            sums.addChange(rules.sense() * term.changeOfProduct());
          }
        });
    rows.forEach(row -> checkRow(row, KeyedParts.find(totals, row.constraint()), sums, allowances));
    sums.inDoubt.addAll(allowances.inDoubt);
    return sums;
  }

  private ProgramSums checkSlices(Part<Slice> slices, Part<Block> blocks, Allowances allowances) {
    ProgramSums sums = new ProgramSums(rules);
    Map<String, Block> sets = KeyedParts.index(blocks, Block::name);
    sets.values().removeIf(block -> block.shape() == Block.Shape.BOX);
    Map<Block, List<Slice>> members = new LinkedHashMap<>();
    slices.forEach(
        slice -> {
          checkPoint(slice.point(), sums);
          sums.netChange += slice.netChange();
          sums.grossChange += slice.grossChange();
          Block set = sets.get(slice.point().variable().block());
          if (set == null) {
            Slice.Fall fall = slice.fall(0, 0);
            sums.addFall(slice, fall, 0, false);
            allowances.variable(slice, fall, 0);
          } else {
            members.computeIfAbsent(set, block -> new ArrayList<>()).add(slice);
          }
        });
    members.forEach(
        (block, own) -> {
          BlockSet set = new BlockSet(block, own, sums, allowances);
          set.check(rules);
          set.addFall();
        });
    sums.inDoubt.addAll(allowances.inDoubt);
    return sums;
  }

  private void checkRow(Activity row, RowSum sum, ProgramSums sums, Allowances allowances) {
    String name = row.constraint();
    sums.constraints++;
    double value = sum.value();
    boolean over = value > row.upper();
    double nearest = over ? row.upper() : value >= row.lower() ? value : row.lower();
    double miss = value == nearest ? 0 : Math.abs(value - nearest);
    double violation = miss / Math.max(1, sum.size);
    sums.maxViolation = Math.max(sums.maxViolation, violation);
    sums.beyondRounding |= !(miss <= 10 * ProgramRules.SUM_ROUNDING * sum.size);
    if (rules.needsFeasiblePoint() && miss != 0 && !(miss <= rules.allowedMiss(sum, nearest))) {
      String sentence = "The constraint '%s' comes to %s, %s its bound of %s.";
      sums.faults.add(
          Kind.CONSTRAINT, violation, sentence, name, value, over ? "over" : "under", nearest);
    }
    sums.faults.compare("activity of the constraint", name, row.activity(), value, sum.size);
    double weight = rules.weight(row);
    double bound = weight > 0 ? row.upper() : row.lower();
    if (weight != 0 && !Double.isFinite(weight + bound)) {
      sums.faults.add(
          Kind.PRICE, "The constraint '%s' cannot have a price of %s.", name, row.price());
    } else if (weight != 0) {
      sums.penalty += weight * (value - bound);
      sums.penaltySize += Math.abs(weight) * (sum.size + Math.abs(bound));
      sums.pricedMisses += Math.abs(weight) * miss;
    }
    if ((Double.isFinite(row.upper()) && !sum.neverRises(1, rules))
        || (Double.isFinite(row.lower()) && !sum.neverRises(-1, rules))) {
      sums.faults.add(Kind.RAY, "The ray leaves the constraint '%s'.", name);
    }
    allowances.row(row, sum, miss, weight);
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
