package dev.weir.io.write;

import dev.weir.Method;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.table.answer.Outcome;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a run was asked to do, for summary.json and the report.
 *
 * @param command "route", "failures" or "solve"
 * @param method the algorithm
 * @param engine the engine's name
 * @param format how the answer's tables are written
 * @param inputs the inputs by role, in order, as {@link InputDigest#of} found them at read time
 * @param options the options in order, by flag name without dashes; a value is a String, a Boolean,
 *     a Number or a List of these
 * @param warnings the readers' warnings
 * @param readSeconds the time spent reading
 * @param start when the run began
 */
public record RunRecord(
    String command,
    Method method,
    String engine,
    TableFormat format,
    Map<String, InputDigest> inputs,
    Map<String, Object> options,
    List<String> warnings,
    double readSeconds,
    Instant start) {
  /** Returns the readers' warnings, followed by the solver's. */
  public List<String> allWarnings(Outcome outcome) {
    return Stream.concat(warnings.stream(), outcome.warnings().stream()).distinct().toList();
  }
}
