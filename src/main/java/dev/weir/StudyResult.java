package dev.weir;

import dev.weir.table.answer.StudyAnswer;
import java.util.List;
import java.util.Map;

/**
 * The answer to a failure study. Its objective and bound are those with no failure. Its status is
 * {@link Status#OPTIMAL} when each scenario is optimal or proven infeasible.
 */
public sealed class StudyResult extends Result permits StudyTables {
  private final List<ScenarioResult> worstFirst;
  private final Map<String, ScenarioResult> byName;
  private final ScenarioResult intact;

  StudyResult(StudyAnswer answer, List<String> warnings) {
    super(answer.outcome(), warnings);
    this.worstFirst = answer.worstFirst();
    this.byName = byName(worstFirst, ScenarioResult::scenario);
    this.intact = answer.intact();
  }

  /** Returns all the scenarios, by traffic lost and then by objective. */
  public final List<ScenarioResult> worstFirst() {
    return worstFirst;
  }

  /** Returns the scenario with no failure. */
  public final ScenarioResult intact() {
    return intact;
  }

  /** Returns a scenario. A link's is called after the first of the link and its reverse. */
  public final ScenarioResult scenario(String name) {
    return find(byName, "scenario", name);
  }
}
