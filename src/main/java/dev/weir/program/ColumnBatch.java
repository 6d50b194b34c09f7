package dev.weir.program;

import dev.weir.binary.Codec;
import dev.weir.binary.Doubles;
import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.model.Builtin;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some of a program's variables, each followed by its terms, in parallel arrays: the one form that
 * they have between the file and the shard. A batch is filled, trimmed, and then never changed.
 */
final class ColumnBatch {
  static final Codec<ColumnBatch> CODEC = Codec.of(ColumnBatch::write, ColumnBatch::new);

  // For each variable.
  final Texts names;
  final NameColumn blocks;
  final Doubles lower;
  final Doubles upper;
  final Doubles start;
  private final LongArrayList places;
  private final IntArrayList termEnds;

  // For each term; the objective's row is blank.
  final NameColumn rows;
  final Doubles coefficients;
  private final LongArrayList termPlaces;

  /** A term with the same function, scale, shift and variable2; null for a plain linear one. */
  private final ArrayList<@Nullable Term> patterns;

  private @Nullable Term lastPattern;

  /** Starts a batch with room for so many variables and terms. */
  ColumnBatch(int variables, int terms) {
    names = new Texts();
    blocks = new NameColumn(variables);
    lower = new Doubles();
    upper = new Doubles();
    start = new Doubles();
    places = new LongArrayList(variables);
    termEnds = new IntArrayList(variables);
    rows = new NameColumn(terms);
    coefficients = new Doubles();
    termPlaces = new LongArrayList(terms);
    patterns = new ArrayList<>(terms);
  }

  /** Makes a batch whose variables are in other blocks. */
  ColumnBatch(ColumnBatch same, NameColumn otherBlocks) {
    names = same.names;
    blocks = otherBlocks;
    lower = same.lower;
    upper = same.upper;
    start = same.start;
    places = same.places;
    termEnds = same.termEnds;
    rows = same.rows;
    coefficients = same.coefficients;
    termPlaces = same.termPlaces;
    patterns = same.patterns;
  }

  private ColumnBatch(Unpacker in) {
    names = Texts.read(in);
    blocks = new NameColumn(in);
    lower = Doubles.read(in);
    upper = Doubles.read(in);
    start = Doubles.read(in);
    places = LongArrayList.wrap(in.longs());
    termEnds = IntArrayList.wrap(in.ints());
    rows = new NameColumn(in);
    coefficients = Doubles.read(in);
    termPlaces = LongArrayList.wrap(in.longs());
    patterns = new ArrayList<>(termPlaces.size());
    for (int t = 0; t < termPlaces.size(); t++) {
      boolean plain = in.flag();
      lastPattern = plain || in.flag() ? lastPattern : Codecs.TERM.read(in);
      patterns.add(plain ? null : lastPattern);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Terms that share a pattern share its one object.
  private void write(Packer out) {
    names.write(out);
    blocks.write(out);
    lower.write(out);
    upper.write(out);
    start.write(out);
    out.longs(places.toLongArray()).ints(termEnds.toIntArray());
    rows.write(out);
    coefficients.write(out);
    out.longs(termPlaces.toLongArray());
    Term last = null;
    for (Term pattern : patterns) {
      out.flag(pattern == null);
      if (pattern != null) {
        out.flag(pattern == last);
        if (pattern != last) {
          Codecs.TERM.write(pattern, out);
        }
        last = pattern;
      }
    }
  }

  /** Returns the variable that constant terms are multiples of, which is fixed at 1. */
  static ColumnBatch ofOne() {
    ColumnBatch one = new ColumnBatch(1, 0);
    one.names.add(Term.CONSTANT);
    one.blocks.add(null);
    one.add(1, 1, 1, 0);
    return one.trim();
  }

  int variableCount() {
    return places.size();
  }

  int termCount() {
    return termPlaces.size();
  }

  long place(int variable) {
    return places.getLong(variable);
  }

  int termStart(int variable) {
    return variable == 0 ? 0 : termEnds.getInt(variable - 1);
  }

  int termEnd(int variable) {
    return termEnds.getInt(variable);
  }

  long termPlace(int term) {
    return termPlaces.getLong(term);
  }

  /** Returns whether a term is just its coefficient times its variable. */
  boolean isPlain(int term) {
    return patterns.get(term) == null;
  }

  /** Returns the second factor of a product, or null. */
  @Nullable String variable2(int term) {
    Term pattern = patterns.get(term);
    return pattern == null ? null : pattern.variable2();
  }

  /** Returns a variable of the input. */
  Variable variable(int j) {
    return new Variable(names.get(j), lower.get(j), upper.get(j), blocks.get(j), start.get(j));
  }

  /** Returns a term of the variable {@code j}. */
  Located<Term> term(int j, int t) {
    Term like = patterns.get(t);
    String name = names.get(j);
    double coefficient = coefficients.get(t);
    return new Located<>(
        like == null
            ? new Term(rows.get(t), name, coefficient, Builtin.LINEAR, 1, 0, null)
            : new Term(
                rows.get(t),
                name,
                coefficient,
                like.function(),
                like.scale(),
                like.shift(),
                like.variable2()),
        termPlace(t));
  }

  void addVariable(Variable variable, long place) {
    names.add(variable.name());
    blocks.add(variable.block());
    add(variable.lower(), variable.upper(), variable.start(), place);
  }

  /** Adds a variable of another batch, without its terms. */
  void addVariable(ColumnBatch from, int j, double startingValue) {
    names.add(from.names, j);
    blocks.add(from.blocks, j);
    add(from.lower.get(j), from.upper.get(j), startingValue, from.place(j));
  }

  /** Adds a mention of a variable that is declared elsewhere. */
  void addName(String name, double startingValue, long place) {
    names.add(name);
    blocks.add(null);
    add(0, 0, startingValue, place);
  }

  private void add(double least, double most, double startingValue, long place) {
    lower.add(least);
    upper.add(most);
    start.add(startingValue);
    places.add(place);
    termEnds.add(termCount());
  }

  /** Gives the last variable a term. */
  void addTerm(Term term, long place) {
    boolean plain = hasPattern(term, Builtin.LINEAR, 1, 0, null);
    Term last = lastPattern;
    if (!plain
        && (last == null
            || !hasPattern(term, last.function(), last.scale(), last.shift(), last.variable2()))) {
      lastPattern = term;
    }
    patterns.add(plain ? null : lastPattern);
    rows.add(term.row());
    coefficients.add(term.coefficient());
    termPlaces.add(place);
    termEnds.set(variableCount() - 1, termCount());
  }

  /** Gives the last variable the terms of a variable of another batch. */
  void addTerms(ColumnBatch from, int j) {
    for (int t = from.termStart(j), end = from.termEnd(j); t < end; t++) {
      patterns.add(from.patterns.get(t));
      rows.add(from.rows, t);
      coefficients.add(from.coefficients.get(t));
      termPlaces.add(from.termPlace(t));
    }
    termEnds.set(variableCount() - 1, termCount());
  }

  private static boolean hasPattern(
      Term term, ScalarFunction function, double scale, double shift, @Nullable String variable2) {
    return Double.compare(term.scale(), scale) == 0
        && Double.compare(term.shift(), shift) == 0
        && function.equals(term.function())
        && Objects.equals(term.variable2(), variable2);
  }

  /** Ends the adding, and returns this batch. */
  ColumnBatch trim() {
    names.trim();
    List.of(blocks, rows).forEach(NameColumn::trim);
    List.of(lower, upper, start, coefficients).forEach(Doubles::trim);
    List.of(places, termPlaces).forEach(LongArrayList::trim);
    termEnds.trim();
    patterns.trimToSize();
    return this;
  }
}
