package dev.weir.table.answer;

import dev.weir.BoundKind;
import dev.weir.Progress;
import dev.weir.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What summary.json says of the solving.
 *
 * @param status how the run ended
 * @param last the figures of the answer, with the iterations and the seconds spent solving
 * @param size the size of the program
 * @param history the figures over the run, thinned to a few thousand entries
 * @param warnings what the user should know, in sentences
 * @param details further keys for summary.json, in order; a value is a String, Long or Double
 */
public record Outcome(
    Status status,
    Progress last,
    Size size,
    List<Progress> history,
    List<String> warnings,
    Map<String, Object> details) {
  /** The counts of a program's variables, constraints and nonzeros. */
  public record Size(long variables, long constraints, long nonzeros) {}

  /** Returns what the bound rests on. */
  public BoundKind boundKind() {
    return Double.isNaN(last.bound())
        ? BoundKind.NONE
        : BoundKind.named(String.valueOf(details.get("bound_kind")));
  }

  /** Returns this outcome with a size, and with more warnings and details before its own. */
  public Outcome with(Size newSize, List<String> moreWarnings, Map<String, Object> moreDetails) {
    Map<String, Object> allDetails = new LinkedHashMap<>(moreDetails);
    allDetails.putAll(details);
    return new Outcome(
        status,
        last,
        newSize,
        history,
        Stream.concat(moreWarnings.stream(), warnings.stream()).toList(),
        allDetails);
  }
}
