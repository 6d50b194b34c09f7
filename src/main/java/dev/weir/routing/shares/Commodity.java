package dev.weir.routing.shares;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A demand, and how it is carried.
 *
 * @param demand its number, which only the caller and its {@link ColumnSource} read
 * @param volumes its volume in each period
 * @param columns at least one. The first is never dropped, so it should be the plain one
 * @param shares each column's part of the volume; they add up to 1
 */
public record Commodity(int demand, double[] volumes, List<Column> columns, double[] shares)
    implements Serializable {
  /** Returns a demand that is wholly on one column. */
  public static Commodity on(int demand, double[] volumes, Column column) {
    return new Commodity(demand, volumes, List.of(column), new double[] {1});
  }

  /** Returns the mean of the volumes. */
  public double meanVolume() {
    double sum = 0;
    for (double volume : volumes) {
      sum += volume;
    }
    return sum / volumes.length;
  }

  /** Returns how many columns have a share. */
  public int used() {
    return (int) Arrays.stream(shares).filter(share -> share > 0).count();
  }

  /** Returns the same columns with other shares. */
  public Commodity with(double[] otherShares) {
    return new Commodity(demand, volumes, columns, otherShares);
  }

  /** Returns this demand with one more column, which has no share. */
  public Commodity with(Column column) {
    List<Column> more = Stream.concat(columns.stream(), Stream.of(column)).toList();
    return new Commodity(demand, volumes, more, Arrays.copyOf(shares, more.size()));
  }

  /** Returns this demand with a share added to a column, which may be new. */
  public Commodity plus(Column column, double share) {
    int c = indexOf(column);
    Commodity more = c < 0 ? with(column) : with(shares.clone());
    more.shares[c < 0 ? shares.length : c] += share;
    return more;
  }

  /** Returns the share of a column, which is 0 if it is not among this demand's. */
  public double shareOf(Column column) {
    return indexOf(column) < 0 ? 0 : shares[indexOf(column)];
  }

  private int indexOf(Column column) {
    return IntStream.range(0, shares.length)
        .filter(c -> columns.get(c).isSame(column))
        .findFirst()
        .orElse(-1);
  }

  /** Returns this demand with only the columns that have a share. */
  public Commodity inUse() {
    int[] used = IntStream.range(0, shares.length).filter(c -> shares[c] > 0).toArray();
    return new Commodity(
        demand,
        volumes,
        Arrays.stream(used).mapToObj(columns::get).toList(),
        Arrays.stream(used).mapToDouble(c -> shares[c]).toArray());
  }

  /** Returns the same shares of other volumes. */
  public Commodity of(double[] otherVolumes) {
    return new Commodity(demand, otherVolumes, columns, shares);
  }

  /** Returns Σ share · fee. */
  double fees() {
    return IntStream.range(0, shares.length)
        .mapToDouble(c -> shares[c] * columns.get(c).fee())
        .sum();
  }

  /** Returns what a move from one of the columns to another changes. */
  ColumnDifferences difference(int from, int to) {
    return ColumnDifferences.of(List.of(columns.get(from), columns.get(to)), link -> true);
  }
}
