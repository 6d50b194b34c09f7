package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.interior.QuadraticProgram;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.shard.QuadraticModel;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.Numbering;
import dev.weir.program.build.ProgramSubproblem;
import java.io.Serializable;
import java.util.List;

/** Every shard of a linear or quadratic program, put together on the driver. */
final class GatheredProgram {
  final QuadraticProgram program;
  private final Numbering numbering;

  private record ShardModel(String key, QuadraticProgram program) implements Serializable {}

  GatheredProgram(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    List<ShardModel> shards =
        subproblems
            .<ShardModel>read(
                (s, out) -> out.accept(new ShardModel(s.key(), QuadraticModel.of(s.shard()))))
            .collect();
    int coupling = queues.count();
    numbering = new Numbering(subproblems, coupling);
    QuadraticProgram.Builder whole = new QuadraticProgram.Builder();
    for (int k = 0; k < coupling; k++) {
      whole.addRow(queues.lower(k), queues.upper(k));
    }
    for (ShardModel shard : shards) {
      numbering.place(shard.key, new Numbering.Extent(whole.variables(), whole.rows()));
      whole.append(shard.program, coupling);
    }
    program = whole.build();
  }

  /** Gives each shard its part of an answer, whose weights begin at {@code firstRow}. */
  Candidate scatter(double[] answer, int firstRow) {
    return numbering.scatter(answer, answer, firstRow);
  }
}
