package dev.weir.program.build;

import dev.weir.binary.TextIndex;
import dev.weir.program.input.BlockKeys;
import dev.weir.program.input.ColumnBatch;
import dev.weir.program.input.VariableTerms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Puts a shard's variables in the order in which they are stepped: those with one key side by side,
 * and otherwise as in the input, so that sums round alike however the input was split.
 */
final class VariableOrder {
  private final List<ColumnBatch> batches;

  // Variables are numbered through the batches, one after the other.
  private final int[] batchOf;
  private final int[] firstOf;
  private final int[] order;
  private final IntArrayList groupEnds = new IntArrayList();

  VariableOrder(List<ColumnBatch> batches, BlockKeys keys) {
    this.batches = batches;
    this.batchOf = new int[batches.stream().mapToInt(ColumnBatch::variableCount).sum()];
    this.firstOf = new int[batches.size() + 1];
    long[] places = new long[batchOf.length];
    for (int b = 0; b < batches.size(); b++) {
      firstOf[b + 1] = firstOf[b] + batches.get(b).variableCount();
      for (int v = firstOf[b]; v < firstOf[b + 1]; v++) {
        batchOf[v] = b;
        places[v] = batches.get(b).place(v - firstOf[b]);
      }
    }
    int[] asInInput = IntStream.range(0, places.length).toArray();
    IntArrays.mergeSort(asInInput, (a, b) -> Long.compare(places[a], places[b]));
    this.order = byGroup(asInInput, keys);
  }

  /** A counting sort, with the groups in the order of their first variables. */
  private int[] byGroup(int[] variables, BlockKeys keys) {
    List<IntFunction<String>> keysOf = batches.stream().map(keys::of).toList();
    TextIndex groups = new TextIndex(0);
    int[] groupOf = new int[variables.length];
    String last = "";
    for (int i = 0; i < variables.length; i++) {
      int batch = batchOf[variables[i]];
      String key = keysOf.get(batch).apply(variables[i] - firstOf[batch]);
      groupOf[i] = key.equals(last) ? groupOf[i - 1] : groups.add(key);
      last = key;
    }
    groupEnds.size(groups.texts().count() + 1);
    int[] next = groupEnds.elements();
    for (int group : groupOf) {
      next[group + 1]++;
    }
    for (int group = 1; group < groupEnds.size(); group++) {
      next[group] += next[group - 1];
    }
    int[] sorted = new int[variables.length];
    for (int i = 0; i < variables.length; i++) {
      sorted[next[groupOf[i]]++] = variables[i];
    }
    groupEnds.size(groupEnds.size() - 1);
    return sorted;
  }

  /** Hands out the variables of each key in turn. */
  void forEachGroup(Consumer<List<VariableTerms>> out) {
    for (int group = 0, i = 0; group < groupEnds.size(); group++) {
      List<VariableTerms> members = new ArrayList<>(groupEnds.getInt(group) - i);
      for (; i < groupEnds.getInt(group); i++) {
        int batch = batchOf[order[i]];
        members.add(new VariableTerms(batches.get(batch), batch, order[i] - firstOf[batch]));
      }
      out.accept(members);
    }
  }
}
