package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Doubles;
import dev.weir.binary.Texts;
import dev.weir.model.Builtin;
import dev.weir.model.Term;
import dev.weir.table.Located;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The little of a {@link ColumnBatch} that finding blocks needs: which rows each variable is in.
 *
 * @param part the batch's part of the join
 * @param rows the rows' names, by code
 * @param start where each variable's codes begin
 * @param apart the variables that no block may take, since they have one already or a product
 * @param coefficient for each row, the one that all its terms have, or NaN if it cannot be a set
 * @param least for each row, the sum of its variables' lower bounds
 * @param most that of the upper bounds
 * @param searched the rows with a variable that has no closed form under a set's multiplier
 * @param fixed the variables whose two bounds are one
 * @param curved the rows with more than plain linear terms
 */
record Outline(
    int part,
    Texts rows,
    int[] start,
    int[] codes,
    BitSet apart,
    Doubles coefficient,
    Doubles least,
    Doubles most,
    BitSet searched,
    BitSet fixed,
    BitSet curved) {
  static final Codec<Outline> CODEC =
      Codec.of(
          (outline, out) -> {
            outline.rows.write(out.count(outline.part));
            out.ints(outline.start).ints(outline.codes).longs(outline.apart.toLongArray());
            outline.coefficient.write(out);
            outline.least.write(out);
            outline.most.write(out);
            Stream.of(outline.searched, outline.fixed, outline.curved)
                .forEach(set -> out.longs(set.toLongArray()));
          },
          in ->
              new Outline(
                  in.count(),
                  Texts.read(in),
                  in.ints(),
                  in.ints(),
                  BitSet.valueOf(in.longs()),
                  Doubles.read(in),
                  Doubles.read(in),
                  Doubles.read(in),
                  BitSet.valueOf(in.longs()),
                  BitSet.valueOf(in.longs()),
                  BitSet.valueOf(in.longs())));

  static Outline of(int part, ColumnBatch batch) {
    int rows = batch.rows.dictionary().count();
    Outline outline =
        new Outline(
            part,
            batch.rows.dictionary(),
            new int[batch.variableCount() + 1],
            new int[batch.termCount()],
            new BitSet(),
            Doubles.filled(rows, 1),
            Doubles.filled(rows, 0),
            Doubles.filled(rows, 0),
            new BitSet(),
            new BitSet(),
            new BitSet());
    int[] lastVariable = new int[rows];
    Arrays.fill(lastVariable, -1);
    for (int j = 0; j < batch.variableCount(); j++) {
      outline.add(new VariableTerms(batch, 0, j), lastVariable);
    }
    return outline;
  }

  private void add(VariableTerms column, int[] lastVariable) {
    ColumnBatch batch = column.batch;
    int j = column.index;
    boolean free = batch.blocks.code(j) == NameColumn.BLANK && !column.hasProduct();
    apart.set(j, !free);
    fixed.set(j, column.lower == column.upper);
    List<Located<Term>> terms = column.functionTerms();
    for (Located<Term> term : terms) {
      free &= column.narrowTo(term.value());
    }
    boolean closedForm = terms.isEmpty() || hasClosedForm(terms);
    int next = start[j];
    for (int t = batch.termStart(j), end = batch.termEnd(j); t < end; t++) {
      int row = batch.rows.code(t);
      if (row == NameColumn.BLANK) {
        continue;
      }
      double own = batch.coefficients.get(t);
      boolean common = lastVariable[row] < 0 || own == coefficient.get(row);
      boolean repeated = lastVariable[row] == j;
      coefficient.set(row, free && batch.isPlain(t) && common && !repeated ? own : Double.NaN);
      least.set(row, least.get(row) + column.lower);
      most.set(row, most.get(row) + column.upper);
      if (!batch.isPlain(t)) {
        curved.set(row);
      }
      if (!closedForm) {
        searched.set(row);
      }
      if (!repeated) {
        codes[next++] = row;
      }
      lastVariable[row] = j;
    }
    start[j + 1] = next;
  }

  /** Squares have a closed form, and so has one rising logarithm in the objective. */
  private static boolean hasClosedForm(List<Located<Term>> terms) {
    int logarithms = 0;
    for (Located<Term> located : terms) {
      Term term = located.value();
      if (term.function().equals(Builtin.LOG) && term.row() == null && term.scale() > 0) {
        logarithms++;
      } else if (!term.function().equals(Builtin.LINEAR)
          && !term.function().equals(Builtin.SQUARE)) {
        return false;
      }
    }
    return logarithms <= 1;
  }

  int variables() {
    return start.length - 1;
  }
}
