package dev.weir.program.presolve;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.model.Term;
import dev.weir.program.build.HeldProgram;
import dev.weir.program.build.Numbering;
import dev.weir.program.build.ProgramSubproblem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Every shard of a program with linear rows and no blocks, put together on the driver. */
final class WrittenProgram {
  final Numbering numbering;
  private final HeldProgram held;
  private final List<Shard> shards;

  /** Each shard's first variable, and last the number of all. */
  private final int[] firstVariable;

  private record Shard(String key, Columns columns, double[] lower, double[] upper)
      implements Serializable {
    static Shard of(ProgramSubproblem s) {
      int rows = s.local().count();
      return new Shard(
          s.key(),
          s.shard().layout().columns(),
          IntStream.range(0, rows).mapToDouble(s.local()::lower).toArray(),
          IntStream.range(0, rows).mapToDouble(s.local()::upper).toArray());
    }
  }

  WrittenProgram(HeldProgram held) {
    this.held = held;
    this.shards = held.subproblems().<Shard>read((s, out) -> out.accept(Shard.of(s))).collect();
    this.numbering = new Numbering(held.subproblems(), held.coupling().count());
    this.firstVariable = new int[shards.size() + 1];
    for (int i = 0, rows = held.coupling().count(); i < shards.size(); i++) {
      numbering.place(shards.get(i).key, new Numbering.Extent(firstVariable[i], rows));
      firstVariable[i + 1] = firstVariable[i] + shards.get(i).columns.count();
      rows += shards.get(i).lower.length;
    }
  }

  /** Returns a copy for the presolve to change. */
  SparseProgram sparse() {
    int coupling = held.coupling().count();
    int rows = coupling + shards.stream().mapToInt(shard -> shard.lower.length).sum();
    SparseProgram program = new SparseProgram(firstVariable[shards.size()], rows);
    System.arraycopy(held.coupling().lower(), 0, program.rowLower, 0, coupling);
    System.arraycopy(held.coupling().upper(), 0, program.rowUpper, 0, coupling);
    int[] lastVariable = new int[rows];
    Arrays.fill(lastVariable, -1);
    int variable = 0;
    int firstRow = coupling;
    for (Shard shard : shards) {
      Columns columns = shard.columns;
      System.arraycopy(shard.lower, 0, program.rowLower, firstRow, shard.lower.length);
      System.arraycopy(shard.upper, 0, program.rowUpper, firstRow, shard.upper.length);
      for (int j = 0; j < columns.count(); j++, variable++) {
        program.cost[variable] = columns.cost().get(j);
        program.lower[variable] = columns.lower().get(j);
        program.upper[variable] = columns.upper().get(j);
        program.curved.set(variable, columns.isCurved(j));
        for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
          int row = columns.linearRow()[e];
          row += row < coupling ? 0 : firstRow - coupling;
          if (lastVariable[row] == variable) {
            program.add(row, variable, columns.linearCoefficient()[e]);
          } else {
            program.insert(row, variable, columns.linearCoefficient()[e]);
          }
          lastVariable[row] = variable;
        }
      }
      firstRow += shard.lower.length;
    }
    return program;
  }

  /** See {@link Reducer.CurveSlope}. */
  double curveSlope(int variable, double x, double side) {
    int shard = shardOf(variable);
    Columns columns = shards.get(shard).columns;
    int j = variable - firstVariable[shard];
    double slope = 0;
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      slope += columns.curves().slope(t, x, side);
    }
    return slope;
  }

  /** Gives a variable's curves in the minimised objective, as terms of a variable of some name. */
  void curves(int variable, String name, Consumer<Term> out) {
    int shard = shardOf(variable);
    Columns columns = shards.get(shard).columns;
    Curves curves = columns.curves();
    int j = variable - firstVariable[shard];
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      out.accept(
          new Term(
              null,
              name,
              curves.coefficient().get(t),
              curves.function(t),
              curves.scale().get(t),
              curves.shift().get(t),
              null));
    }
  }

  private int shardOf(int variable) {
    int shard = 0;
    while (firstVariable[shard + 1] <= variable) {
      shard++;
    }
    return shard;
  }
}
