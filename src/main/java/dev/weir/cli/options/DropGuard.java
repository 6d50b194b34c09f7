package dev.weir.cli.options;

import dev.weir.io.read.series.TrafficSize;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import dev.weir.table.NetworkInput;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The guard of jobs/route-latest, which needs Weir's readers to see how much a matrix holds. */
public final class DropGuard {
  /** The newest matrix, and then those that it is held against. */
  @Option(names = "--guard-drop", hidden = true, paramLabel = "FILE")
  @Nullable List<String> matrices;

  /** Refuses a newest matrix with under half the demands or the traffic of an earlier one. */
  public void check(Function<String, NetworkInput> reader) {
    if (matrices == null) {
      return;
    }
    TrafficSize newest = TrafficSize.of(reader.apply(matrices.get(0)).demands());
    for (String earlier : matrices.subList(1, matrices.size())) {
      Optional<String> drop = sizeIfReadable(reader, earlier).flatMap(newest::dropFrom);
      if (drop.isPresent()) {
        throw new InputException(
            Text.fill(
                "%s holds under half of what %s does (%s), so it may be cut short; if the drop is real, give --accept-drop",
                matrices.get(0), earlier, drop.get()));
      }
    }
  }

  /** A broken matrix has had its own refusal, and must not hold up the next. */
  private static Optional<TrafficSize> sizeIfReadable(
      Function<String, NetworkInput> reader, String matrix) {
    try {
      return Optional.of(TrafficSize.of(reader.apply(matrix).demands()));
    } catch (InputException broken) {
      return Optional.empty();
    }
  }
}
