package dev.weir.program;

import dev.weir.engine.Part;
import dev.weir.kernel.ShardBuilder;
import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Located;
import dev.weir.table.Named;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks one shard's rows, and builds its {@link ProgramSubproblem}. */
final class SubproblemBuilder {
  private final CouplingRows coupling;
  private final TablePlaces places;
  private final double sense;
  private final boolean needsBlockMinimum;
  private final ShardBuilder builder;
  private final Convexity convexity;
  private final Map<String, VariableTerms> columns = new HashMap<>();
  private final Map<String, Located<Block>> blocks = new LinkedHashMap<>();
  private final Map<String, Located<Constraint>> localRows = new LinkedHashMap<>();
  private final Object2IntOpenHashMap<String> localNumbers = new Object2IntOpenHashMap<>();
  private final List<VariableTerms> ordered = new ArrayList<>();
  private long nonzeros;

  /**
   * Starts a shard.
   *
   * @param needsBlockMinimum whether the method minimises blocks with no proximal term
   */
  SubproblemBuilder(
      CouplingRows coupling, TablePlaces places, boolean maximize, boolean needsBlockMinimum) {
    this.coupling = coupling;
    this.places = places;
    this.sense = maximize ? -1 : 1;
    this.needsBlockMinimum = needsBlockMinimum;
    this.builder =
        new ShardBuilder(coupling.count(), row -> Double.isInfinite(coupling.upper[row]));
    this.convexity = new Convexity(places.terms(), maximize);
  }

  ProgramSubproblem build(Part<KeyedRow> part, UnionFind unions) {
    take(part);
    List<VariableTerms> inInputOrder = new ArrayList<>(columns.values());
    inInputOrder.sort(Comparator.comparingLong(column -> column.place));
    Map<String, List<VariableTerms>> groups = new LinkedHashMap<>();
    for (VariableTerms column : inInputOrder) {
      groups
          .computeIfAbsent(
              unions.root(KeyedRow.blockKey(column.variable)), key -> new ArrayList<>(1))
          .add(column);
    }
    groups.values().forEach(this::addGroup);
    for (Located<Block> unused : blocks.values()) {
      throw places
          .blocks()
          .error(
              unused.place(),
              "no variable is in the block '"
                  + unused.value().name()
                  + "'; name it in the variables' block column, or remove it");
    }
    NameTable variables =
        NameTable.of(ordered, column -> column.variable.name(), column -> column.place);
    NameTable rows =
        NameTable.of(List.copyOf(localRows.values()), row -> row.value().name(), Located::place);
    long narrowed = ordered.stream().filter(VariableTerms::isNarrowed).count();
    return new ProgramSubproblem(
        builder.build(),
        coupling,
        variables,
        rows,
        new ProgramSubproblem.Facts(nonzeros, narrowed, convexity.boundLoss()));
  }

  private void take(Part<KeyedRow> part) {
    Map<String, Double> prices = new HashMap<>();
    List<Located<Constraint>> rows = new ArrayList<>();
    part.forEach(
        keyed -> {
          if (keyed.row() instanceof Term term) {
            // Each part of the join sent its variables before its terms.
            Objects.requireNonNull(columns.get(term.variable()))
                .terms
                .add(new Located<>(term, keyed.place()));
          } else if (keyed.row() instanceof Variable variable) {
            columns.put(variable.name(), new VariableTerms(variable, keyed.place()));
          } else if (keyed.row() instanceof Constraint row) {
            rows.add(new Located<>(row, keyed.place()));
          } else if (keyed.row() instanceof Named price) {
            prices.put(price.name(), price.number());
          } else if (keyed.row() instanceof Block block) {
            Located<Block> first = blocks.put(block.name(), new Located<>(block, keyed.place()));
            if (first != null) {
              throw places.blocks().repeated("block", block.name(), first.place(), keyed.place());
            }
          }
        });
    // In the input's order, so that sums round alike however the input was split.
    rows.sort(Comparator.comparingLong(Located::place));
    rows.forEach(row -> localRows.put(row.value().name(), row));
    localRows.forEach(
        (name, row) ->
            localNumbers.put(
                name,
                builder.addRow(
                    row.value().lower(),
                    row.value().upper(),
                    -sense * prices.getOrDefault(name, 0.0))));
  }

  /** Adds the variables that blocks and products tie together, block by block. */
  private void addGroup(List<VariableTerms> members) {
    int start = builder.variables();
    Map<String, List<VariableTerms>> byBlock = new LinkedHashMap<>();
    boolean hasProducts = false;
    for (VariableTerms column : members) {
      byBlock
          .computeIfAbsent(
              Objects.requireNonNullElse(column.variable.block(), ""), name -> new ArrayList<>())
          .add(column);
      hasProducts |= column.terms.stream().anyMatch(term -> isProduct(term.value()));
    }
    byBlock.values().forEach(block -> block.forEach(this::number));
    BlockFunction cost = null;
    for (Map.Entry<String, List<VariableTerms>> entry : byBlock.entrySet()) {
      for (VariableTerms column : entry.getValue()) {
        addColumn(column, hasProducts);
      }
      Located<Block> block = blocks.remove(entry.getKey());
      if (block != null) {
        addBlock(block, entry.getValue(), hasProducts);
        cost = block.value().cost();
      }
    }
    convexity.finishGroup(j -> ordered.get(j).upper - ordered.get(j).lower);
    builder.endGroup(start, cost);
  }

  private void number(VariableTerms column) {
    column.number = ordered.size();
    ordered.add(column);
  }

  /** A variable times itself is a plain square, unless it is shifted. */
  private static boolean isProduct(Term term) {
    return term.variable2() != null
        && !(term.variable2().equals(term.variable()) && term.shift() == 0);
  }

  private void addColumn(VariableTerms column, boolean inForm) {
    column.terms.sort(Comparator.comparingLong(Located::place));
    for (Located<Term> term : column.terms) {
      if (!column.narrowTo(term.value())) {
        throw places
            .terms()
            .error(
                term.place(),
                "in "
                    + Convexity.describe(constraint(term.value()))
                    + ", no value of '"
                    + column.variable.name()
                    + "' within its bounds lies in the domain of this term's function; correct the bounds, the scale or the shift");
      }
    }
    builder.addVariable(column.lower, column.upper, column.variable.start());
    for (Located<Term> term : column.terms) {
      if (term.value().coefficient() != 0) {
        addTerm(column, term, inForm);
      }
    }
  }

  private void addTerm(VariableTerms column, Located<Term> located, boolean inForm) {
    Term term = located.value();
    Constraint constraint = constraint(term);
    int second =
        term.variable2() == null
            ? column.number
            : Objects.requireNonNull(columns.get(term.variable2())).number;
    convexity.add(located, constraint, column.number, second);
    int row =
        constraint == null
            ? ShardBuilder.OBJECTIVE
            : localNumbers.getOrDefault(constraint.name(), coupling.number(constraint.name()));
    double coefficient = constraint == null ? sense * term.coefficient() : term.coefficient();
    nonzeros += constraint == null ? 0 : 1;
    if (term.variable2() != null && inForm) {
      builder.addProduct(row, coefficient, column.number, term.scale(), term.shift(), second);
    } else if (term.variable2() != null) {
      builder.addTerm(row, coefficient * term.scale(), Builtin.SQUARE, 1, 0);
    } else if (inForm && term.function().equals(Builtin.SQUARE)) {
      builder.addSquare(row, coefficient, column.number, term.scale(), term.shift());
    } else {
      builder.addTerm(row, coefficient, term.function(), term.scale(), term.shift());
    }
  }

  private @Nullable Constraint constraint(Term term) {
    String name = term.row();
    if (name == null) {
      return null;
    }
    Located<Constraint> local = localRows.get(name);
    int row = coupling.number(name);
    return local != null
        ? local.value()
        : new Constraint(name, coupling.lower[row], coupling.upper[row]);
  }

  private void addBlock(Located<Block> located, List<VariableTerms> members, boolean hasProducts) {
    Block block = located.value();
    if (block.cost() != null) {
      if (hasProducts
          || members.stream()
              .flatMap(column -> column.terms.stream())
              .anyMatch(
                  term ->
                      !term.value().function().equals(Builtin.LINEAR)
                          || term.value().variable2() != null
                          || term.value().shift() != 0)) {
        throw places
            .blocks()
            .error(
                located.place(),
                "the block '"
                    + block.name()
                    + "' has its own cost, so its variables may have plain linear terms only; move the others into that cost");
      }
      if (needsBlockMinimum && block.cost() instanceof BlockFunction.Proximal) {
        throw places
            .blocks()
            .error(
                located.place(),
                "the subgradient method takes no proximal steps, and the block '"
                    + block.name()
                    + "' offers nothing else; use another method");
      }
    } else if (block.shape() != Block.Shape.BOX) {
      if (isEmpty(block, members)) {
        throw places
            .blocks()
            .error(
                located.place(),
                "no point within the variables' bounds lies in the set of the block '"
                    + block.name()
                    + "', of size "
                    + block.size()
                    + "; correct the size or the bounds");
      }
      builder.addSet(members.get(0).number, block.shape(), block.size());
    }
  }

  private static boolean isEmpty(Block block, List<VariableTerms> members) {
    double least = 0;
    double most = 0;
    double nearest = 0;
    for (VariableTerms column : members) {
      least += column.lower;
      most += column.upper;
      nearest = Math.hypot(nearest, Math.max(column.lower, Math.min(column.upper, 0)));
    }
    double rounding = 1e-12 * Math.abs(block.size());
    if (block.shape() == Block.Shape.BALL) {
      return nearest > block.size() + rounding;
    }
    return least > block.size() + rounding
        || (block.shape() == Block.Shape.SIMPLEX && most < block.size() - rounding);
  }
}
