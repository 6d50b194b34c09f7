package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A number for some rows, and 0 for all the others.
 *
 * @param rows the rows that have one
 * @param values their numbers
 */
public record PeriodPrices(PeriodRows rows, double[] values) implements Serializable {
  /** Returns prices that are all 0. */
  public static PeriodPrices none(int links) {
    return new PeriodPrices(PeriodRows.none(links), new double[0]);
  }

  /** Returns the same prices without the rows whose price is 0, which most are. */
  public PeriodPrices withoutZeros() {
    return withoutZeros(link -> false);
  }

  /** Does the same, but leaves all the rows of some links. */
  PeriodPrices withoutZeros(IntPredicate whole) {
    int[] first = new int[rows.links() + 1];
    int[] period = new int[values.length];
    double[] kept = new double[values.length];
    int count = 0;
    for (int link = 0; link < rows.links(); link++) {
      boolean all = whole.test(link);
      for (int row = rows.first()[link]; row < rows.first()[link + 1]; row++) {
        period[count] = rows.period()[row];
        kept[count] = values[row];
        count += values[row] != 0 || all ? 1 : 0;
      }
      first[link + 1] = count;
    }
    return new PeriodPrices(
        new PeriodRows(first, Arrays.copyOf(period, count)), Arrays.copyOf(kept, count));
  }

  /** Returns these prices, each multiplied by a factor of its link. */
  public PeriodPrices times(IntToDoubleFunction factor) {
    int[] link = rows.link();
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, row -> values[row] * factor.applyAsDouble(link[row]));
    return new PeriodPrices(rows, scaled);
  }

  /** Returns the price of each of some other rows. */
  public double[] at(PeriodRows others) {
    return Arrays.stream(others.among(rows))
        .mapToDouble(row -> row < 0 ? 0 : values[row])
        .toArray();
  }

  /** Returns the sum of a link's prices over the periods. */
  public double total(int link) {
    return Arrays.stream(values, rows.first()[link], rows.first()[link + 1]).sum();
  }

  /** Returns what a link costs a demand: Σ volume · price over the periods. */
  public double cost(int link, double[] volumes) {
    int[] period = rows.period();
    int row = rows.first()[link];
    int end = rows.first()[link + 1];
    if (end - row == volumes.length) {
      return wholeCost(row, volumes);
    }
    // Two sums, since each addition has to wait for the one before it.
    double even = 0;
    double odd = 0;
    for (; row + 1 < end; row += 2) {
      even += values[row] * volumes[period[row]];
      odd += values[row + 1] * volumes[period[row + 1]];
    }
    return even + odd + (row < end ? values[row] * volumes[period[row]] : 0);
  }

  private double wholeCost(int first, double[] volumes) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int t = 0;
    for (; t < volumes.length - 3; t += 4) {
      a += values[first + t] * volumes[t];
      b += values[first + t + 1] * volumes[t + 1];
      c += values[first + t + 2] * volumes[t + 2];
      d += values[first + t + 3] * volumes[t + 3];
    }
    for (; t < volumes.length; t++) {
      a += values[first + t] * volumes[t];
    }
    return a + b + c + d;
  }

  public void save(Packer out) {
    rows.save(out);
    out.numbers(values);
  }

  public static PeriodPrices restore(Unpacker in) {
    return new PeriodPrices(PeriodRows.restore(in), in.numbers());
  }
}
