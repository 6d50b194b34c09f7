package dev.weir.program.presolve;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.kernel.proof.Ray;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.Candidate.ShardVector;
import dev.weir.program.build.HeldProgram;
import dev.weir.program.build.Numbering;
import dev.weir.program.build.Postsolve;
import dev.weir.program.build.ProgramSubproblem;
import dev.weir.program.build.SubproblemBuilder.Stepping;
import dev.weir.program.input.BlockFinder.Search;
import dev.weir.program.input.CouplingRows;
import dev.weir.program.input.Sharding;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.EarlierSolution;
import java.util.Arrays;
import java.util.List;

/**
 * A program that is reduced on the driver and dealt out again, with the way back.
 *
 * <pre>
 * written shards --gather--> SparseProgram --Reducer--> ReducedTables --Sharding--> iterated shards
 * written shards <--scatter-- Restored <--each Reduction undone <--gather-- a candidate
 * </pre>
 *
 * <p>Every status is judged on the written shards, so no fault here could make a wrong answer pass.
 */
public final class Presolved implements Postsolve {
  private final HeldProgram written;
  private final HeldProgram iterated;
  private final Numbering writtenNumbers;
  private final Numbering iteratedNumbers;
  private final List<Reduction> reductions;
  private final List<ReducedTables.Column> columns;
  private final int variables;
  private final int rows;

  // The written number of each variable and row that is iterated, in the shards' order.
  private final int[] variableNumbers;
  private final int[] rowNumbers;

  /** Presolves a program whose rows are linear, and which has no blocks. */
  public Presolved(Engine engine, HeldProgram written, int partitions) {
    WrittenProgram whole = new WrittenProgram(written);
    SparseProgram program = whole.sparse();
    this.written = written;
    this.writtenNumbers = whole.numbering;
    this.variables = program.columns.count();
    this.rows = program.rows.count();
    this.reductions = Reducer.reduce(program, whole::curveSlope);
    this.columns =
        ReducedTables.columns(program, whole, writtenNumbers.gather(s -> s.shard().point(false)));
    double[] weights = writtenNumbers.gather(written.queues().weights(), s -> s.local().weights());
    reductions.forEach(reduction -> reduction.apply(weights));
    ProgramInput input = ReducedTables.input(engine, program, columns);
    EarlierSolution start = ReducedTables.start(engine, program, weights);
    Sharding sharding = Sharding.of(engine, input, start, partitions, Search.BLOCKS);
    CouplingRows coupling = sharding.coupling().get();
    this.iterated =
        HeldProgram.of(
            engine, HeldProgram.assemble(sharding, input, Stepping.WITH_OWN_ROWS), coupling, false);
    this.iteratedNumbers = new Numbering(iterated.subproblems(), coupling.count());
    this.variableNumbers = whole(iteratedNumbers.gather(ProgramSubproblem::variablePlaces));
    double[] places = Arrays.stream(coupling.places()).asDoubleStream().toArray();
    this.rowNumbers = whole(iteratedNumbers.gather(places, ProgramSubproblem::rowPlaces));
  }

  private static int[] whole(double[] numbers) {
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }

  @Override
  public HeldProgram iterated() {
    return iterated;
  }

  @Override
  public HeldProgram written() {
    return written;
  }

  @Override
  public Candidate restore(Candidate candidate, double objective) {
    Restored answer = new Restored(variables, rows, objective, false);
    double[] coupling = candidate.weights();
    ShardVector point = candidate.point();
    ShardVector local = candidate.localWeights();
    spread(
        iteratedNumbers.gather(
            coupling, s -> s.rowWeights(point.of(s), coupling, local.of(s), objective)),
        rowNumbers,
        answer.weights);
    for (ReducedTables.Column column : columns) {
      answer.price(column.number(), column.cost(), column.entries());
    }
    undo(point, answer);
    return writtenNumbers.scatter(answer.x, answer.weights, 0);
  }

  @Override
  public ShardVector restoreRay(ShardVector direction) {
    Restored ray = new Restored(variables, rows, 0, true);
    undo(s -> new Ray(s.shard(), direction.of(s)).direction(), ray);
    return writtenNumbers.scatter(ray.x);
  }

  private void undo(ShardVector point, Restored answer) {
    spread(iteratedNumbers.gather(point), variableNumbers, answer.x);
    for (int i = reductions.size() - 1; i >= 0; i--) {
      reductions.get(i).undo(answer);
    }
  }

  private static void spread(double[] values, int[] numbers, double[] all) {
    for (int i = 0; i < numbers.length; i++) {
      all[numbers[i]] = values[i];
    }
  }

  /** Saves the best answer so far, which the written shards hold. */
  @Override
  public void save(Packer out) {
    double[] unused = new double[written.coupling().count()];
    out.numbers(writtenNumbers.gather(ProgramSubproblem::keptPoint))
        .numbers(writtenNumbers.gather(unused, ProgramSubproblem::keptWeights))
        .numbers(writtenNumbers.gather(ProgramSubproblem::ray));
  }

  @Override
  public void restore(Unpacker in) {
    Candidate kept = writtenNumbers.scatter(in.numbers(), in.numbers(), 0);
    written.subproblems().change(s -> s.keep(kept.point().of(s), kept.localWeights().of(s)));
    double[] ray = in.numbers();
    if (ray.length > 0) {
      ShardVector direction = writtenNumbers.scatter(ray);
      written.subproblems().change(s -> s.keepRay(direction.of(s)));
    }
  }
}
