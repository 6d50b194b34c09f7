package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Texts;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Term;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks of a program that declares none. A row a · Σ x ≤ b or a · Σ x = b is a cap or a
 * simplex, and such rows on disjoint variables become blocks, whose step keeps to them exactly.
 * Where two share a variable, the shorter is taken, since that leaves fewer rows to couple.
 */
public final class BlockFinder {
  /** In a smaller program, or where they cover under half of it, blocks gain little. */
  private static final int LEAST_VARIABLES = 10_000;

  private BlockFinder() {}

  /**
   * Some terms of one row.
   *
   * @param coefficient the one that all have, or NaN if they cannot be part of a set
   * @param least the sum of their variables' lower bounds
   * @param most that of the upper bounds
   */
  private record PartialSum(String row, int length, double coefficient, double least, double most) {
    static final Codec<PartialSum> CODEC =
        Codec.of(
            (sum, out) ->
                out.text(sum.row)
                    .count(sum.length)
                    .number(sum.coefficient, 1)
                    .number(sum.least, 0)
                    .number(sum.most),
            in -> new PartialSum(in.text(), in.count(), in.number(1), in.number(0), in.number()));

    PartialSum and(PartialSum other) {
      double common = coefficient == other.coefficient ? coefficient : Double.NaN;
      return new PartialSum(
          row, length + other.length, common, least + other.least, most + other.most);
    }

    /** An empty set stays a row, so that the run can prove the program infeasible. */
    boolean isSetOf(OwnedRow bounds) {
      double size = bounds.largestSum(coefficient);
      double floor = (coefficient > 0 ? bounds.lower() : bounds.upper()) / coefficient;
      return Double.isFinite(size)
          && Double.isFinite(least)
          && least <= size
          && (floor == Double.NEGATIVE_INFINITY || (floor == size && most >= size));
    }
  }

  /** A row that could be a set. */
  private record Option(String row, int length, long place) implements Serializable {}

  /** The options that some variables passed over, and how many variables there were. */
  private record Vote(BitSet passedOver, long variables) implements Serializable {}

  /** Returns the name of the block that a row becomes, which no declared block has. */
  public static String blockOf(String row) {
    return "\0" + row;
  }

  /**
   * Returns the columns with their variables in the blocks that were found, or null if there are
   * too few.
   */
  static @Nullable Parts<ColumnBatch> find(
      Engine engine, Parts<ColumnBatch> columns, Parts<OwnedRow> rows) {
    if (!looksUndivided(columns)) {
      return null;
    }
    List<Option> options = new ArrayList<>(options(columns, rows).collect());
    long covered = options.stream().mapToLong(Option::length).sum();
    if (covered < LEAST_VARIABLES) {
      return null;
    }
    options.sort(Comparator.comparingInt(Option::length).thenComparingLong(Option::place));
    HashMap<String, Integer> byName = new HashMap<>(2 * options.size());
    options.forEach(option -> byName.put(option.row, byName.size()));
    Engine.Shared<HashMap<String, Integer>> ranks = engine.share(byName);
    BitSet passedOver = new BitSet();
    long variables = 0;
    for (Vote vote : columns.map(batch -> vote(batch, ranks.get())).collect()) {
      passedOver.or(vote.passedOver);
      variables += vote.variables;
    }
    covered -= passedOver.stream().mapToLong(rank -> options.get(rank).length).sum();
    if (covered < Math.max(LEAST_VARIABLES, variables / 2)) {
      return null;
    }
    return columns
        .map(batch -> withBlocks(batch, ranks.get(), passedOver))
        .cache(ColumnBatch.CODEC);
  }

  /** The first part is a fair sample, and spares most programs the search. */
  private static boolean looksUndivided(Parts<ColumnBatch> columns) {
    int parts = columns.count();
    return columns
        .<Boolean>mapParts(
            (index, part, out) -> {
              if (index == 0) {
                part.forEach(
                    batch ->
                        out.accept(
                            2L * parts * batch.variableCount() >= LEAST_VARIABLES
                                && batch.blocks.dictionary().count() == 0));
              }
            })
        .collect()
        .contains(true);
  }

  private static Parts<Option> options(Parts<ColumnBatch> columns, Parts<OwnedRow> rows) {
    Parts<PartialSum> sums =
        columns
            .<PartialSum>mapParts((index, part, out) -> part.forEach(batch -> sums(batch, out)))
            .shuffleByKey(rows.count(), PartialSum::row, PartialSum.CODEC);
    return rows.zipParts(
        sums,
        (index, declared, partial, out) -> {
          Map<String, PartialSum> whole = new HashMap<>();
          partial.forEach(sum -> whole.merge(sum.row, sum, PartialSum::and));
          declared.forEach(
              row -> {
                PartialSum sum = whole.remove(row.name());
                if (sum != null && sum.length > 1 && sum.isSetOf(row)) {
                  out.accept(new Option(row.name(), sum.length, row.place()));
                }
              });
        });
  }

  private static void sums(ColumnBatch batch, Consumer<PartialSum> out) {
    Texts rows = batch.rows.dictionary();
    PartialSum[] sums = new PartialSum[rows.count()];
    int[] lastVariable = new int[sums.length];
    for (int j = 0; j < batch.variableCount(); j++) {
      VariableTerms column = new VariableTerms(batch, 0, j);
      boolean free = batch.blocks.code(j) == NameColumn.BLANK && !column.hasProduct();
      for (Located<Term> term : column.functionTerms()) {
        free &= column.narrowTo(term.value());
      }
      for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
        int row = batch.rows.code(t);
        if (row != NameColumn.BLANK) {
          PartialSum before = sums[row];
          boolean plain = free && batch.isPlain(t) && (before == null || lastVariable[row] != j);
          String name = before == null ? rows.get(row) : before.row;
          PartialSum term =
              new PartialSum(
                  name,
                  1,
                  plain ? batch.coefficients.get(t) : Double.NaN,
                  column.lower,
                  column.upper);
          sums[row] = before == null ? term : before.and(term);
          lastVariable[row] = j;
        }
      }
    }
    Arrays.stream(sums).forEach(out);
  }

  /** Returns the rank of each term's row, or −1 if that is no option. */
  private static IntUnaryOperator rankOfTerms(ColumnBatch batch, Map<String, Integer> ranks) {
    Texts rows = batch.rows.dictionary();
    int[] byCode = new int[rows.count()];
    Arrays.setAll(byCode, code -> ranks.getOrDefault(rows.get(code), -1));
    return t -> batch.rows.code(t) == NameColumn.BLANK ? -1 : byCode[batch.rows.code(t)];
  }

  private static Vote vote(ColumnBatch batch, Map<String, Integer> ranks) {
    IntUnaryOperator rankOf = rankOfTerms(batch, ranks);
    BitSet passedOver = new BitSet();
    for (int j = 0; j < batch.variableCount(); j++) {
      int best = -1;
      for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
        int rank = rankOf.applyAsInt(t);
        if (rank >= 0 && best >= 0) {
          passedOver.set(Math.max(rank, best));
        }
        best = rank >= 0 && (best < 0 || rank < best) ? rank : best;
      }
    }
    return new Vote(passedOver, batch.variableCount());
  }

  private static ColumnBatch withBlocks(
      ColumnBatch batch, Map<String, Integer> ranks, BitSet passedOver) {
    IntUnaryOperator rankOf = rankOfTerms(batch, ranks);
    NameColumn blocks = new NameColumn(batch.variableCount(), false);
    for (int j = 0; j < batch.variableCount(); j++) {
      String block = batch.blocks.get(j);
      for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
        int rank = rankOf.applyAsInt(t);
        if (rank >= 0 && !passedOver.get(rank)) {
          block = blockOf(batch.rows.dictionary().get(batch.rows.code(t)));
        }
      }
      blocks.add(block);
    }
    blocks.trim();
    return new ColumnBatch(batch, blocks);
  }
}
