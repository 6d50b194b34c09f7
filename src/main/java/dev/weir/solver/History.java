package dev.weir.solver;

import dev.weir.Progress;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.ArrayList;
import java.util.List;

/** The figures over a run, thinned as it goes so that they take bounded memory. */
final class History implements Stateful {
  private static final int MOST_ENTRIES = 2000;

  /** Thinning spares the start, which a logarithmic axis spreads out. */
  private static final int KEPT_FIRST = 200;

  private final List<Progress> entries = new ArrayList<>();

  void add(Progress progress) {
    if (!entries.isEmpty() && entries.get(entries.size() - 1).iteration() == progress.iteration()) {
      entries.remove(entries.size() - 1);
    }
    if (entries.size() == MOST_ENTRIES) {
      long spacing = 2 * progress.iteration() / (MOST_ENTRIES - KEPT_FIRST);
      List<Progress> later = new ArrayList<>(entries.subList(KEPT_FIRST, MOST_ENTRIES));
      entries.subList(KEPT_FIRST, MOST_ENTRIES).clear();
      for (Progress entry : later) {
        if (entry.iteration() - entries.get(entries.size() - 1).iteration() > spacing) {
          entries.add(entry);
        }
      }
    }
    entries.add(progress);
  }

  Progress last() {
    return entries.get(entries.size() - 1);
  }

  List<Progress> entries() {
    return List.copyOf(entries);
  }

  @Override
  public void save(Packer out) {
    out.count(entries.size());
    entries.forEach(
        entry ->
            out.count(entry.iteration())
                .number(entry.seconds())
                .number(entry.objective())
                .number(entry.bound())
                .number(entry.gap())
                .number(entry.maxViolation()));
  }

  @Override
  public void restore(Unpacker in) {
    for (int left = in.count(); left > 0; left--) {
      entries.add(
          new Progress(
              in.longCount(), in.number(), in.number(), in.number(), in.number(), in.number()));
    }
  }
}
