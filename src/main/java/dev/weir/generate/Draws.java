package dev.weir.generate;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Random numbers that are the same on every machine, however the work is divided. */
final class Draws {
  private static final long ROWS_IN_A_PART = 1 << 20;

  private Draws() {}

  /** Returns the numbers for one purpose and one node, user or item. */
  static SplittableRandom stream(long seed, int purpose, long index) {
    long base = new SplittableRandom(seed).nextLong();
    return new SplittableRandom(new SplittableRandom(base + 16 * index + purpose).nextLong());
  }

  /** Returns a number between the two, with every ratio equally likely. */
  static double between(SplittableRandom random, double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  /** Rounds to thousandths, which keeps the files short. */
  static double rounded(double value) {
    return Math.max(1, Math.round(value * 1000)) / 1000.0;
  }

  /** Returns the rows of {@code owners} nodes, users or items, in parts that the size decides. */
  static Parts<Object[]> parts(Engine engine, long owners, long rows, RowsOf rowsOf) {
    long count = Math.max(1, Math.min(owners, (rows + ROWS_IN_A_PART - 1) / ROWS_IN_A_PART));
    List<Engine.Source<Object[]>> sources = new ArrayList<>();
    for (long part = 0; part < count; part++) {
      long first = owners * part / count;
      long end = owners * (part + 1) / count;
      sources.add(
          out -> {
            for (long owner = first; owner < end; owner++) {
              rowsOf.make((int) owner, out);
            }
          });
    }
    return engine.parts(sources);
  }

  /** Makes the rows of one node, user or item. */
  interface RowsOf extends Serializable {
    void make(int owner, Consumer<Object[]> out);
  }
}
