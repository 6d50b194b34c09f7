package dev.weir.report;

import dev.weir.engine.Parts;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.stream.Stream;

/** The few rows with the highest scores, of however many. Ties go to the earlier place. */
final class Ranking<T extends Serializable> implements Serializable {
  static final int SHOWN = 15;
  private static final long serialVersionUID = 1;

  private final ArrayList<Entry<T>> best = new ArrayList<>();
  private long offered;

  private record Entry<T extends Serializable>(T row, double score, long place)
      implements Serializable {}

  /** Ranks the rows whose score is above 0, in the tasks. */
  static <T extends Serializable> Ranking<T> of(
      Parts<Located<T>> rows, Parts.RowFunction<T, Double> score) {
    Parts<Ranking<T>> partial =
        rows.mapParts(
            (index, part, out) -> {
              Ranking<T> ranking = new Ranking<>();
              part.forEach(
                  row -> {
                    double points = score.apply(row.value());
                    if (points > 0) {
                      ranking.offer(row, points);
                    }
                  });
              out.accept(ranking);
            });
    Ranking<T> all = new Ranking<>();
    partial.collect().forEach(all::addAll);
    return all;
  }

  void offer(Located<T> row, double score) {
    offered++;
    insert(new Entry<>(row.value(), score, row.place()));
  }

  void addAll(Ranking<T> other) {
    offered += other.offered;
    other.best.forEach(this::insert);
  }

  /** Returns how many rows were ranked. */
  long count() {
    return offered;
  }

  Stream<T> top() {
    return best.stream().map(Entry::row);
  }

  private void insert(Entry<T> entry) {
    int at = best.size();
    while (at > 0 && beats(entry, best.get(at - 1))) {
      at--;
    }
    if (at < SHOWN) {
      best.add(at, entry);
      if (best.size() > SHOWN) {
        best.remove(SHOWN);
      }
    }
  }

  private static boolean beats(Entry<?> one, Entry<?> other) {
    return one.score == other.score ? one.place < other.place : one.score > other.score;
  }
}
