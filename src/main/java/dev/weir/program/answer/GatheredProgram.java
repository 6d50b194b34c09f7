package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.interior.QuadraticProgram;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.shard.QuadraticModel;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Every shard of a linear or quadratic program, put together on the driver. */
final class GatheredProgram {
  final QuadraticProgram program;
  private final int coupling;
  private final Map<String, Offsets> offsets = new HashMap<>();

  private record ShardModel(String key, QuadraticProgram program) implements Serializable {}

  /** Where a shard's variables and its local rows begin in the whole program. */
  private record Offsets(int variable, int row) implements Serializable {}

  GatheredProgram(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    List<ShardModel> shards =
        subproblems
            .<ShardModel>read(
                (s, out) -> out.accept(new ShardModel(s.key(), QuadraticModel.of(s.shard()))))
            .collect();
    coupling = queues.count();
    QuadraticProgram.Builder whole = new QuadraticProgram.Builder();
    for (int k = 0; k < coupling; k++) {
      whole.addRow(queues.lower(k), queues.upper(k));
    }
    for (ShardModel shard : shards) {
      offsets.put(shard.key, new Offsets(whole.variables(), whole.rows()));
      whole.append(shard.program, coupling);
    }
    program = whole.build();
  }

  /** Gives each shard its part of an answer, whose weights begin at {@code firstRow}. */
  Candidate scatter(double[] answer, int firstRow) {
    Map<String, Offsets> at = offsets;
    return new Candidate(
        s -> slice(answer, find(at, s).variable, s.variableCount()),
        slice(answer, firstRow, coupling),
        s -> slice(answer, firstRow + find(at, s).row, s.local().count()));
  }

  private static Offsets find(Map<String, Offsets> offsets, ProgramSubproblem subproblem) {
    return Objects.requireNonNull(offsets.get(subproblem.key()));
  }

  private static double[] slice(double[] values, int from, int count) {
    return Arrays.copyOfRange(values, from, from + count);
  }
}
