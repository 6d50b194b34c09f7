package dev.weir.program.build;

import dev.weir.binary.TextIndex;
import dev.weir.binary.Texts;
import dev.weir.kernel.layout.ConvexSet;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.program.input.BlockFinder;
import dev.weir.program.input.BlockKeys;
import dev.weir.program.input.ColumnBatch;
import dev.weir.program.input.CouplingRows;
import dev.weir.program.input.NameColumn;
import dev.weir.program.input.OwnedRow;
import dev.weir.program.input.ShardTables;
import dev.weir.program.input.TablePlaces;
import dev.weir.program.input.VariableTerms;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks one shard's rows, and builds its {@link ProgramSubproblem}. */
public final class SubproblemBuilder {
  /** The number of a row that has become a set. */
  private static final int SET = -1;

  private final CouplingRows coupling;
  private final TablePlaces places;
  private final double sense;
  private final Stepping stepping;
  private final ShardBuilder builder;
  private final Convexity convexity;
  private final Map<String, Located<Block>> blocks = new LinkedHashMap<>();
  private final List<OwnedRow> localRows = new ArrayList<>();
  private final Map<String, OwnedRow> foundBlocks = new HashMap<>();
  private final SetRows setRows = new SetRows();
  private final NameTable names = new NameTable();

  /** For each batch, the numbers of the rows in its dictionary. */
  private final List<int[]> rowNumbers = new ArrayList<>();

  /** The numbers of the open group's variables, if it has products. */
  private Map<String, Integer> factors = Map.of();

  /** The coefficient of the last term in a row that has become a set. */
  private double setCoefficient;

  private long variables;
  private long narrowed;
  private long nonzeros;

  /** How the method steps a block. */
  public enum Stepping {
    /** To its minimum, with no proximal term. */
    MINIMUM,
    /** By a proximal step over its box and its set. */
    PROXIMAL,
    /** By one that keeps to its own linear rows too. */
    WITH_OWN_ROWS
  }

  /** Starts a shard. */
  public SubproblemBuilder(
      CouplingRows coupling, TablePlaces places, boolean maximize, Stepping stepping) {
    this.coupling = coupling;
    this.places = places;
    this.sense = maximize ? -1 : 1;
    this.stepping = stepping;
    this.builder =
        new ShardBuilder(coupling.count(), row -> Double.isInfinite(coupling.upper()[row]));
    this.convexity = new Convexity(places.terms(), maximize);
    if (stepping == Stepping.WITH_OWN_ROWS) {
      builder.stepRowsWithBlocks();
    }
  }

  public ProgramSubproblem build(ShardTables tables, BlockKeys keys) {
    for (Located<Block> block : tables.blocks()) {
      Located<Block> first = blocks.put(block.value().name(), block);
      if (first != null) {
        throw places.blocks().repeated("block", block.value().name(), first.place(), block.place());
      }
    }
    NameTable rows = addRows(tables);
    new VariableOrder(tables.columns(), keys).forEachGroup(this::addGroup);
    for (Located<Block> unused : blocks.values()) {
      throw places
          .blocks()
          .error(
              unused.place(),
              "no variable is in the block '"
                  + unused.value().name()
                  + "'; name it in the variables' block column, or remove it");
    }
    return new ProgramSubproblem(
        builder.build(),
        coupling,
        names,
        rows,
        setRows,
        new ProgramSubproblem.Facts(variables, nonzeros, narrowed, convexity.boundLoss()));
  }

  private NameTable addRows(ShardTables tables) {
    for (OwnedRow row : tables.localRows()) {
      if (row.isSet()) {
        foundBlocks.put(BlockFinder.blockOf(row.name()), row);
      } else {
        localRows.add(row);
      }
    }
    // In the input's order, so that sums round alike however the input was split.
    localRows.sort(Comparator.comparingLong(OwnedRow::place));
    TextIndex local = new TextIndex(0);
    NameTable rows = new NameTable();
    for (OwnedRow row : localRows) {
      local.add(row.name());
      rows.add(row.name(), row.place());
      builder.addRow(row.lower(), row.upper(), -sense * row.earlierPrice());
    }
    for (ColumnBatch batch : tables.columns()) {
      Texts named = batch.rows().dictionary();
      int[] numbers = new int[named.count()];
      for (int code = 0; code < numbers.length; code++) {
        int k = local.find(named, code);
        int number = k < 0 ? coupling.number(named.get(code)) : coupling.count() + k;
        numbers[code] = number < 0 ? SET : number;
      }
      rowNumbers.add(numbers);
    }
    return rows;
  }

  /** Adds the variables that blocks and products tie together, block by block. */
  private void addGroup(List<VariableTerms> members) {
    int start = builder.variables();
    boolean hasProducts = false;
    for (VariableTerms member : members) {
      hasProducts |= member.hasProduct();
    }
    Map<String, List<VariableTerms>> byBlock =
        hasProducts ? byBlock(members) : Map.of(members.get(0).block(), members);
    List<VariableTerms> ordered =
        hasProducts ? byBlock.values().stream().flatMap(List::stream).toList() : members;
    factors = hasProducts ? new HashMap<>() : Map.of();
    for (int i = 0; hasProducts && i < ordered.size(); i++) {
      factors.put(ordered.get(i).name(), start + i);
    }
    BlockFunction cost = null;
    for (Map.Entry<String, List<VariableTerms>> entry : byBlock.entrySet()) {
      for (VariableTerms column : entry.getValue()) {
        addColumn(column);
      }
      Located<Block> block = blocks.remove(entry.getKey());
      if (block != null) {
        addBlock(block, entry.getValue(), hasProducts);
        cost = block.value().cost();
      }
      OwnedRow set = foundBlocks.get(entry.getKey());
      if (set != null) {
        Block.Shape shape = set.lower() == set.upper() ? Block.Shape.SIMPLEX : Block.Shape.CAPPED;
        setRows.add(
            set, setCoefficient, builder.addSet(start, shape, set.largestSum(setCoefficient)));
      }
    }
    convexity.finishGroup(j -> ordered.get(j - start).upper() - ordered.get(j - start).lower());

    builder.endGroup(start, cost);
  }

  private static Map<String, List<VariableTerms>> byBlock(List<VariableTerms> members) {
    return members.stream()
        .collect(
            Collectors.groupingBy(VariableTerms::block, LinkedHashMap::new, Collectors.toList()));
  }

  private void addColumn(VariableTerms column) {
    ColumnBatch batch = column.batch();
    int j = column.index();
    List<Located<Term>> functionTerms = column.functionTerms();
    for (int t = batch.termStart(j), next = 0; next < functionTerms.size(); t++) {
      if (!batch.isPlain(t) && !column.narrowTo(functionTerms.get(next++).value())) {
        throw places
            .terms()
            .error(
                batch.termPlace(t),
                "in "
                    + Convexity.describe(constraint(row(column, t)))
                    + ", no value of '"
                    + column.name()
                    + "' within its bounds lies in the domain of this term's function; correct the bounds, the scale or the shift");
      }
    }
    narrowed += column.isNarrowed() ? 1 : 0;
    byte[] name = batch.names().bytes(j);
    names.add(name, batch.place(j));
    // Only Term.CONSTANT is blank.
    variables += name.length == 0 ? 0 : 1;
    builder.addVariable(column.lower(), column.upper(), batch.start().get(j));
    for (int t = batch.termStart(j), next = 0; t < batch.termEnd(j); t++) {
      Located<Term> functionTerm = batch.isPlain(t) ? null : functionTerms.get(next++);
      int row = row(column, t);
      double coefficient =
          (row == ShardBuilder.OBJECTIVE ? sense : 1) * batch.coefficients().get(t);
      if (coefficient == 0) {
        continue;
      }
      nonzeros += row == ShardBuilder.OBJECTIVE ? 0 : 1;
      if (row == SET) {
        setCoefficient = coefficient;
      } else if (functionTerm == null) {
        builder.addLinear(row, coefficient);
      } else {
        addTerm(functionTerm, row, coefficient);
      }
    }
  }

  private int row(VariableTerms column, int term) {
    int code = column.batch().rows().code(term);
    return code == NameColumn.BLANK
        ? ShardBuilder.OBJECTIVE
        : rowNumbers.get(column.batchNumber())[code];
  }

  private void addTerm(Located<Term> located, int row, double coefficient) {
    Term term = located.value();
    boolean inForm = !factors.isEmpty();
    int first = builder.variables() - 1;
    int second = term.variable2() == null ? first : factors.getOrDefault(term.variable2(), first);
    convexity.add(located, constraint(row), first, second);
    if (term.variable2() != null && inForm) {
      builder.addProduct(row, coefficient, first, term.scale(), term.shift(), second);
    } else if (term.variable2() != null) {
      builder.addTerm(row, coefficient * term.scale(), Builtin.SQUARE, 1, 0);
    } else if (inForm && term.function().equals(Builtin.SQUARE)) {
      builder.addSquare(row, coefficient, first, term.scale(), term.shift());
    } else {
      builder.addTerm(row, coefficient, term.function(), term.scale(), term.shift());
    }
  }

  private @Nullable Constraint constraint(int row) {
    if (row == ShardBuilder.OBJECTIVE) {
      return null;
    }
    return row < coupling.count()
        ? new Constraint(coupling.names()[row], coupling.lower()[row], coupling.upper()[row])
        : localRows.get(row - coupling.count()).constraint();
  }

  private void addBlock(Located<Block> located, List<VariableTerms> members, boolean hasProducts) {
    Block block = located.value();
    if (block.cost() != null) {
      if (hasProducts
          || members.stream()
              .flatMap(column -> column.functionTerms().stream())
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
      if (stepping == Stepping.MINIMUM && block.cost() instanceof BlockFunction.Proximal) {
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
      builder.addSet(builder.variables() - members.size(), block.shape(), block.size());
    }
  }

  private static boolean isEmpty(Block block, List<VariableTerms> members) {
    return ConvexSet.of(block.shape(), block.size())
        .misses(members.size(), j -> members.get(j).lower(), j -> members.get(j).upper());
  }
}
