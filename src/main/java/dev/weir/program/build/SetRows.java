package dev.weir.program.build;

import dev.weir.binary.Doubles;
import dev.weir.kernel.proof.SetPrices;
import dev.weir.program.input.OwnedRow;
import dev.weir.table.Located;
import dev.weir.table.answer.ProgramAnswer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The rows of a shard that {@link BlockFinder} has turned into sets. The iteration no longer sees
 * them, and their activities and prices are made again for the result.
 */
final class SetRows {
  private final NameTable names = new NameTable();
  private final IntArrayList sets = new IntArrayList();
  private final Doubles lower = new Doubles(0);
  private final Doubles upper = new Doubles(0);
  private final Doubles coefficients = new Doubles(0);

  /** Notes that a row is {@code coefficient} times the sum of the shard's set of that number. */
  void add(OwnedRow row, double coefficient, int set) {
    names.add(row.name(), row.place());
    sets.add(set);
    lower.add(row.lower());
    upper.add(row.upper());
    coefficients.add(coefficient);
  }

  int count() {
    return sets.size();
  }

  double[] places() {
    return names.places();
  }

  /** Returns the rows' weights. */
  double[] weights(SetPrices at) {
    double[] weights = new double[count()];
    Arrays.setAll(weights, k -> at.multipliers[sets.getInt(k)] / coefficients.get(k));
    return weights;
  }

  /** Reads the rows; a price is its weight times {@code priceSign}. */
  void activities(SetPrices at, double priceSign, Consumer<Located<ProgramAnswer.Activity>> out) {
    names.forEach(
        (k, name, place) -> {
          double activity = coefficients.get(k) * at.sums[sets.getInt(k)] + 0.0;
          double price = priceSign * at.multipliers[sets.getInt(k)] / coefficients.get(k) + 0.0;
          out.accept(
              new Located<>(
                  new ProgramAnswer.Activity(name, lower.get(k), upper.get(k), activity, price),
                  place));
        });
  }
}
