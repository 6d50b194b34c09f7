package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Ints;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds the blocks of a program that declares none: its small {@link Components}, and among the
 * other variables its sets. A row a · Σ x ≤ b or a · Σ x = b is a cap or a simplex. Where two share
 * a variable, the shorter is taken, since that leaves fewer rows to couple.
 *
 * <p>One task does this from an {@link Outline} of each batch. No row passes through the driver.
 */
public final class BlockFinder {
  /** In a smaller program, or where they cover under half of it, blocks gain little. */
  private static final int LEAST_VARIABLES = 10_000;

  /** That task needs some 30 bytes a term. */
  private static final long MOST_TERMS = 100_000_000;

  /** One thread steps a set, so it may hold at most one in so many of the variables. */
  private static final int LEAST_SETS = 16;

  private static final int NONE = -1;

  private BlockFinder() {}

  /** What to look for. */
  public enum Search {
    NOTHING,
    /** Any set, however slow its step, as checkpoints of solver state 2 have them. */
    EVERY_SET,
    BLOCKS,
    /** Blocks, unless the program is one to presolve first. */
    REDUCTIONS_OR_BLOCKS;

    /** Returns what the release before looked for. */
    public Search older() {
      return this == EVERY_SET ? NOTHING : EVERY_SET;
    }
  }

  /** The columns, with their variables in the blocks that were found, if any. */
  record Finding(Parts<ColumnBatch> columns, boolean reducible) {}

  /**
   * Where the variables of one batch belong.
   *
   * @param component each one's component, or {@link #NONE}
   * @param set the code of the row that is each one's set, or {@link #NONE}
   */
  private record Placement(int part, int[] component, int[] set) {
    /** Stands for all the placements of a program that is to be presolved first. */
    static final Placement NOT_YET = new Placement(0, new int[0], new int[0]);

    static final Codec<Placement> CODEC =
        Codec.of(
            (placed, out) -> out.count(placed.part).ints(placed.component).ints(placed.set),
            in -> new Placement(in.count(), in.ints(), in.ints()));
  }

  /** Returns the name of the block that a row becomes, which no declared block has. */
  public static String blockOf(String row) {
    return "\0" + row;
  }

  static Finding find(Parts<ColumnBatch> columns, Parts<OwnedRow> rows, Search search) {
    if (search == Search.NOTHING || !isWorthSearching(columns)) {
      return new Finding(columns, false);
    }
    Parts<Placement> placements =
        columns
            .<Outline>mapParts(
                (index, part, out) -> part.forEach(batch -> out.accept(Outline.of(index, batch))))
            .shuffle(1, outline -> 0, Outline.CODEC)
            .<OwnedRow, Placement>zipParts(
                rows.shuffle(1, row -> 0, OwnedRow.CODEC),
                (index, outlines, declared, out) -> place(outlines.toList(), declared, search, out))
            .shuffle(columns.count(), Placement::part, Placement.CODEC);
    List<Integer> placed = placements.map(own -> own.set.length).collect();
    if (placed.stream().allMatch(variables -> variables == 0)) {
      return new Finding(columns, !placed.isEmpty());
    }
    Parts<ColumnBatch> inBlocks =
        columns
            .<Placement, ColumnBatch>zipParts(
                placements,
                (index, part, own, out) ->
                    part.forEach(
                        batch -> own.forEach(where -> out.accept(withBlocks(batch, where)))))
            .cache(ColumnBatch.CODEC);
    return new Finding(inBlocks, false);
  }

  /** The first part is a fair sample, and spares most programs the search. */
  private static boolean isWorthSearching(Parts<ColumnBatch> columns) {
    long parts = columns.count();
    return columns
        .<Boolean>mapParts(
            (index, part, out) -> {
              if (index == 0) {
                part.forEach(
                    batch ->
                        out.accept(
                            2 * parts * batch.variableCount() >= LEAST_VARIABLES
                                && parts * batch.termCount() <= MOST_TERMS
                                && batch.blocks.dictionary().count() == 0));
              }
            })
        .collect()
        .contains(true);
  }

  private static void place(
      List<Outline> outlines, Part<OwnedRow> rows, Search search, Consumer<Placement> out) {
    Structure structure = Structure.of(outlines, rows);
    if (structure == null) {
      return;
    }
    if (search == Search.REDUCTIONS_OR_BLOCKS && structure.isReducible()) {
      out.accept(Placement.NOT_YET);
      return;
    }
    int variables = structure.variables();
    int[] component =
        search != Search.EVERY_SET
            ? Components.of(structure)
            : IntStream.range(0, variables).map(j -> NONE).toArray();
    BitSet sets = (BitSet) structure.sets.clone();
    if (search != Search.EVERY_SET) {
      dropSlowSets(structure, component, sets);
    }
    dropOverlaps(structure, sets);
    long covered =
        Arrays.stream(component).filter(number -> number != NONE).count()
            + sets.stream().mapToLong(k -> structure.length[k]).sum();
    if (covered < Math.max(LEAST_VARIABLES, variables / 2)) {
      return;
    }
    int first = 0;
    for (Outline outline : outlines) {
      int[] set = new int[outline.variables()];
      Arrays.fill(set, NONE);
      for (int j = 0; j < set.length; j++) {
        for (int e = outline.start()[j]; e < outline.start()[j + 1]; e++) {
          set[j] =
              sets.get(structure.row[structure.start[first] + e]) ? outline.codes()[e] : set[j];
        }
      }
      out.accept(
          new Placement(
              outline.part(), Arrays.copyOfRange(component, first, first + set.length), set));
      first += set.length;
    }
  }

  /** Leaves the sets outside the components whose step is about as quick as their variables'. */
  private static void dropSlowSets(Structure structure, int[] component, BitSet sets) {
    sets.andNot(structure.searched);
    for (int j = 0; j < component.length; j++) {
      for (int e = structure.start[j]; e < structure.start[j + 1]; e++) {
        int k = structure.row[e];
        if (component[j] != NONE || structure.length[k] > component.length / LEAST_SETS) {
          sets.clear(k);
        }
      }
    }
  }

  /** Drops each set that shares a variable with a shorter one, or an earlier one as long. */
  private static void dropOverlaps(Structure structure, BitSet sets) {
    BitSet passedOver = new BitSet();
    for (int j = 0; j < structure.variables(); j++) {
      int best = NONE;
      for (int e = structure.start[j]; e < structure.start[j + 1]; e++) {
        int k = structure.row[e];
        if (sets.get(k) && best == NONE) {
          best = k;
        } else if (sets.get(k)) {
          int longer = structure.length[k] - structure.length[best];
          boolean better = longer < 0 || (longer == 0 && k < best);
          passedOver.set(better ? best : k);
          best = better ? k : best;
        }
      }
    }
    sets.andNot(passedOver);
  }

  private static ColumnBatch withBlocks(ColumnBatch batch, Placement placed) {
    NameColumn blocks = new NameColumn(batch.variableCount(), false);
    Ints components = new Ints(batch.variableCount());
    for (int j = 0; j < batch.variableCount(); j++) {
      int set = placed.set[j];
      blocks.add(set == NONE ? batch.blocks.get(j) : blockOf(batch.rows.dictionary().get(set)));
      components.add(placed.component[j]);
    }
    blocks.trim();
    return new ColumnBatch(batch, blocks, components);
  }
}
