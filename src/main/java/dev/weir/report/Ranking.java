package dev.weir.report;

import dev.weir.engine.Parts;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The few rows with the highest scores, of however many. Ties go to the earlier place. */
final class Ranking<T extends Serializable> implements Serializable {
  static final int SHOWN = 15;

  private static final long serialVersionUID = 1;

  private final int most;
  private final PriorityQueue<Scored<T>> lowestFirst = new PriorityQueue<>();
  private long offered;

  private record Scored<T extends Serializable>(Located<T> row, double score)
      implements Serializable, Comparable<Scored<T>> {
    @Override
    public int compareTo(Scored<T> other) {
      return score == other.score
          ? Long.compare(other.row.place(), row.place())
          : Double.compare(score, other.score);
    }
  }

  Ranking(int most) {
    this.most = most;
  }

  /** Ranks the rows whose score is above 0, in the tasks. */
  static <T extends Serializable> Ranking<T> of(
      Parts<Located<T>> rows, Parts.RowFunction<T, Double> score) {
    Parts<Ranking<T>> partial =
        rows.mapParts(
            (index, part, out) -> {
              Ranking<T> ranking = new Ranking<>(SHOWN);
              part.forEach(
                  row -> {
                    double points = score.apply(row.value());
                    if (points > 0) {
                      ranking.offer(row, points);
                    }
                  });
              out.accept(ranking);
            });
    Ranking<T> all = new Ranking<>(SHOWN);
    partial.collect().forEach(all::addAll);
    return all;
  }

  void offer(Located<T> row, double score) {
    offered++;
    insert(new Scored<>(row, score));
  }

  void addAll(Ranking<T> other) {
    offered += other.offered;
    other.lowestFirst.forEach(this::insert);
  }

  /** Returns how many rows were ranked. */
  long count() {
    return offered;
  }

  Stream<T> top() {
    return located().map(Located::value);
  }

  Stream<Located<T>> located() {
    return lowestFirst.stream().sorted(Comparator.reverseOrder()).map(Scored::row);
  }

  private void insert(Scored<T> entry) {
    if (lowestFirst.size() < most) {
      lowestFirst.add(entry);
    } else if (entry.compareTo(lowestFirst.element()) > 0) {
      lowestFirst.remove();
      lowestFirst.add(entry);
    }
  }
}
