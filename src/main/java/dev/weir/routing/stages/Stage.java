package dev.weir.routing.stages;

import dev.weir.Status;
import dev.weir.routing.stages.Incumbent.Judgement;
import dev.weir.routing.stages.Incumbent.Keep;
import org.jspecify.annotations.Nullable;

/**
 * One of the programs that a routing solves in turn, on the same shards. Each says what follows it.
 */
sealed interface Stage permits Fitting, Optimizing, Shortening {
  /** Returns the best flows and prices of this stage's own program. */
  Incumbent incumbent();

  /** Returns those that the user would get now. */
  default Incumbent answer() {
    return incumbent();
  }

  /**
   * Judges the iterate, and says what follows.
   *
   * @param roomy the loads of the previous stage's flows
   */
  Step judge(double[] iterate, Keep keep, double[] roomy);

  /**
   * What follows a judgement.
   *
   * @param stage the stage to go on in
   * @param prices those to start it with if its program is another, and otherwise null
   * @param verdict the status that ends the solve, or null
   */
  record Step(Judgement last, Stage stage, double @Nullable [] prices, @Nullable Status verdict) {
    static Step stay(Judgement last, Stage stage) {
      return new Step(last, stage, null, null);
    }

    static Step enter(Judgement last, Stage stage, double[] prices) {
      return new Step(last, stage, prices, null);
    }

    static Step end(Judgement last, Stage stage, Status verdict) {
      return new Step(last, stage, null, verdict);
    }
  }
}
