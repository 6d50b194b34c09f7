package dev.weir.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * This build, and perhaps another to compare it with. The other runs with its own defaults, since
 * it may be older than {@code --raw}.
 */
record Builds(Launcher own, @Nullable Launcher other) {
  static final String RAW = "--raw";
  static final String DEFAULT = "default";
  static final String OTHER = "the other build";

  /** The runs of one command. */
  record Series(String name, Launcher weir, List<String> arguments, List<Launcher.Run> runs) {
    Series(String name, Launcher weir, List<String> arguments) {
      this(name, weir, arguments, new ArrayList<>());
    }

    Launcher.Run runAgain(boolean weighHeap) throws IOException, InterruptedException {
      runs.add(weir.once(arguments, "", weighHeap));
      return runs.get(runs.size() - 1);
    }

    double median(ToDoubleFunction<Launcher.Run> measure) {
      return Table.median(runs.stream().mapToDouble(measure).toArray());
    }

    double seconds(String phase) {
      return median(run -> run.seconds(phase));
    }
  }

  /** Returns a series, yet to be run, for {@link #RAW}, {@link #DEFAULT} and any other build. */
  List<Series> series(List<String> arguments) {
    List<Series> all = new ArrayList<>();
    all.add(new Series(RAW, own, Stream.concat(arguments.stream(), Stream.of(RAW)).toList()));
    all.add(new Series(DEFAULT, own, arguments));
    if (other != null) {
      all.add(new Series(OTHER, other, arguments));
    }
    return all;
  }

  /** Runs the series in turn, so that a slow spell of the machine falls on all of them alike. */
  List<Series> alternate(List<String> arguments) throws IOException, InterruptedException {
    List<Series> all = series(arguments);
    for (int round = 0; round < own.runs(); round++) {
      for (Series series : all) {
        series.runAgain(false);
      }
    }
    return all;
  }
}
