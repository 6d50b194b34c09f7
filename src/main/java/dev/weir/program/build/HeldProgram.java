package dev.weir.program.build;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.program.build.SubproblemBuilder.Stepping;
import dev.weir.program.input.BlockKeys;
import dev.weir.program.input.CouplingRows;
import dev.weir.program.input.Sharding;
import dev.weir.program.input.TablePlaces;
import dev.weir.table.ProgramInput;
import java.util.Arrays;

/** A program whose shards are built, with the queues of its coupling rows. */
public record HeldProgram(
    Shards<ProgramSubproblem> subproblems,
    CouplingRows coupling,
    VirtualQueues queues,
    ProgramStatistics statistics) {
  /** Returns the subproblems of a sharding, to be built when they are held. */
  public static Parts<ProgramSubproblem> assemble(
      Sharding sharding, ProgramInput input, Stepping stepping) {
    Engine.Shared<CouplingRows> coupling = sharding.coupling();
    Engine.Shared<BlockKeys> keys = sharding.keys();
    TablePlaces places = TablePlaces.of(input);
    boolean maximize = input.maximize();
    return sharding
        .shards()
        .map(
            tables ->
                new SubproblemBuilder(coupling.get(), places, maximize, stepping)
                    .build(tables, keys.get()));
  }

  /** Builds the subproblems, which checks convexity. */
  public static HeldProgram of(
      Engine engine, Parts<ProgramSubproblem> unbuilt, CouplingRows rows, boolean maximize) {
    Shards<ProgramSubproblem> subproblems = engine.hold(unbuilt);
    double[] start =
        Arrays.stream(rows.earlierPrice()).map(price -> maximize ? price : -price).toArray();
    return new HeldProgram(
        subproblems,
        rows,
        new VirtualQueues(rows.lower(), rows.upper(), start),
        ProgramStatistics.of(subproblems));
  }
}
