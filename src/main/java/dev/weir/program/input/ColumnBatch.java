package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.model.Builtin;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.PlaceColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some of a program's variables, each followed by its terms, in parallel arrays: the one form that
 * they have between the file and the shard. A batch is filled, trimmed, and then never changed.
 */
public final class ColumnBatch {
  static final Codec<ColumnBatch> CODEC = Codec.of(ColumnBatch::write, ColumnBatch::new);

  static final int NO_COMPONENT = -1;

  private static final int PLAIN = -1;

  // For each variable.
  final Texts names;
  final NameColumn blocks;

  /** The component that each was found to lie in, if any. */
  final Ints components;

  final Doubles lower;
  final Doubles upper;
  final Doubles start;
  private final PlaceColumn places;
  private final Ints termStarts;

  // For each term; the objective's row is blank.
  final NameColumn rows;
  final Doubles coefficients;
  private final PlaceColumn termPlaces;
  private final Ints patternOf;

  /**
   * Terms whose function, scale, shift and variable2 others share; a plain linear one needs none.
   */
  private final List<Term> patterns;

  /** Starts a batch with room for so many variables and terms. */
  ColumnBatch(int variables, int terms) {
    this(variables, terms, false);
  }

  /** Does the same, and may see to it that each row has one code. */
  ColumnBatch(int variables, int terms, boolean distinctRows) {
    names = new Texts();
    blocks = new NameColumn(variables, false);
    components = new Ints(variables);
    lower = new Doubles(variables);
    upper = new Doubles(variables);
    start = new Doubles(variables);
    places = new PlaceColumn(variables);
    termStarts = new Ints(variables);
    rows = new NameColumn(terms, distinctRows);
    coefficients = new Doubles(terms);
    termPlaces = new PlaceColumn(terms);
    patternOf = new Ints(terms);
    patterns = new ArrayList<>();
  }

  /** Makes a batch whose variables are in other blocks. */
  ColumnBatch(ColumnBatch same, NameColumn otherBlocks, Ints otherComponents) {
    names = same.names;
    blocks = otherBlocks;
    components = otherComponents;
    lower = same.lower;
    upper = same.upper;
    start = same.start;
    places = same.places;
    termStarts = same.termStarts;
    rows = same.rows;
    coefficients = same.coefficients;
    termPlaces = same.termPlaces;
    patternOf = same.patternOf;
    patterns = same.patterns;
  }

  private ColumnBatch(Unpacker in) {
    names = Texts.read(in);
    blocks = new NameColumn(in);
    components = Ints.read(in);
    lower = Doubles.read(in);
    upper = Doubles.read(in);
    start = Doubles.read(in);
    places = PlaceColumn.read(in);
    termStarts = Ints.read(in);
    rows = new NameColumn(in);
    coefficients = Doubles.read(in);
    termPlaces = PlaceColumn.read(in);
    patternOf = Ints.read(in);
    patterns = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      patterns.add(Codecs.TERM.read(in));
    }
  }

  public NameColumn rows() {
    return rows;
  }

  public Texts names() {
    return names;
  }

  public Doubles start() {
    return start;
  }

  public Doubles coefficients() {
    return coefficients;
  }

  private void write(Packer out) {
    names.write(out);
    blocks.write(out);
    components.write(out);
    lower.write(out);
    upper.write(out);
    start.write(out);
    places.write(out);
    termStarts.write(out);
    rows.write(out);
    coefficients.write(out);
    termPlaces.write(out);
    patternOf.write(out);
    out.count(patterns.size());
    patterns.forEach(pattern -> Codecs.TERM.write(pattern, out));
  }

  /** Returns the variable that constant terms are multiples of, which is fixed at 1. */
  static ColumnBatch ofOne() {
    ColumnBatch one = new ColumnBatch(1, 0);
    one.names.add(Term.CONSTANT);
    one.blocks.add(null);
    one.add(1, 1, 1, 0, NO_COMPONENT);
    return one.trim();
  }

  public int variableCount() {
    return termStarts.size();
  }

  int termCount() {
    return patternOf.size();
  }

  public long place(int variable) {
    return places.get(variable);
  }

  public int termStart(int variable) {
    return termStarts.get(variable);
  }

  public int termEnd(int variable) {
    return variable + 1 < termStarts.size() ? termStarts.get(variable + 1) : patternOf.size();
  }

  public long termPlace(int term) {
    return termPlaces.get(term);
  }

  /** Returns whether a term is just its coefficient times its variable. */
  public boolean isPlain(int term) {
    return patternOf.get(term) == PLAIN;
  }

  /** Returns whether every term is plain. */
  boolean isLinear() {
    return patterns.isEmpty();
  }

  boolean hasProducts() {
    return patterns.stream().anyMatch(pattern -> pattern.variable2() != null);
  }

  /** Returns the second factor of a product, or null. */
  @Nullable String variable2(int term) {
    return isPlain(term) ? null : patterns.get(patternOf.get(term)).variable2();
  }

  /** Returns a variable of the input. */
  Variable variable(int j) {
    return new Variable(names.get(j), lower.get(j), upper.get(j), blocks.get(j), start.get(j));
  }

  /** Returns a term of the variable {@code j}. */
  Located<Term> term(int j, int t) {
    Term like = isPlain(t) ? null : patterns.get(patternOf.get(t));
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
    add(variable.lower(), variable.upper(), variable.start(), place, NO_COMPONENT);
  }

  /** Adds a variable of another batch, without its terms. */
  void addVariable(ColumnBatch from, int j, double startingValue) {
    names.add(from.names, j);
    blocks.add(from.blocks, j);
    add(from.lower.get(j), from.upper.get(j), startingValue, from.place(j), from.components.get(j));
  }

  /** Adds a mention of a variable that is declared elsewhere. */
  void addName(String name, double startingValue) {
    names.add(name);
    blocks.add(null);
    add(0, 0, startingValue, 0, NO_COMPONENT);
  }

  private void add(double least, double most, double startingValue, long place, int component) {
    components.add(component);
    lower.add(least);
    upper.add(most);
    start.add(startingValue);
    places.add(place);
    termStarts.add(termCount());
  }

  /** Gives the last variable a term. */
  void addTerm(Term term, long place) {
    patternOf.add(hasPattern(term, Builtin.LINEAR, 1, 0, null) ? PLAIN : pattern(term));
    rows.add(term.row());
    coefficients.add(term.coefficient());
    termPlaces.add(place);
  }

  /** Gives the last variable the terms of a variable of another batch. */
  void addTerms(ColumnBatch from, int j) {
    for (int t = from.termStart(j), end = from.termEnd(j); t < end; t++) {
      int pattern = from.patternOf.get(t);
      patternOf.add(pattern == PLAIN ? PLAIN : pattern(from.patterns.get(pattern)));
      rows.add(from.rows, t);
      coefficients.add(from.coefficients.get(t));
      termPlaces.add(from.termPlace(t));
    }
  }

  /**
   * Returns the number of a term's pattern. Terms repeat their neighbours', so only the last few
   * are tried.
   */
  private int pattern(Term term) {
    for (int p = patterns.size() - 1; p >= Math.max(0, patterns.size() - 4); p--) {
      Term like = patterns.get(p);
      if (hasPattern(term, like.function(), like.scale(), like.shift(), like.variable2())) {
        return p;
      }
    }
    patterns.add(term);
    return patterns.size() - 1;
  }

  private static boolean hasPattern(
      Term term, ScalarFunction function, double scale, double shift, @Nullable String variable2) {
    return Double.compare(term.scale(), scale) == 0
        && Double.compare(term.shift(), shift) == 0
        && Objects.equals(term.function(), function)
        && Objects.equals(term.variable2(), variable2);
  }

  /** Ends the adding, and returns this batch. */
  ColumnBatch trim() {
    names.trim();
    List.of(blocks, rows).forEach(NameColumn::trim);
    List.of(lower, upper, start, coefficients).forEach(Doubles::trim);
    List.of(places, termPlaces).forEach(PlaceColumn::trim);
    List.of(termStarts, patternOf, components).forEach(Ints::trim);
    return this;
  }
}
