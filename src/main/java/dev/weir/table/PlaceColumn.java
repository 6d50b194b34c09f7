package dev.weir.table;

import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.io.Serializable;

/** A column of {@link Places}. Mostly only their lines differ, and the rest then takes no room. */
public record PlaceColumn(Ints lines, Ints rest) implements Serializable {
  private static final int CELL_BITS = Integer.numberOfTrailingZeros(Places.MAX_CELLS);

  public PlaceColumn(int expected) {
    this(new Ints(expected), new Ints(expected));
  }

  public static PlaceColumn read(Unpacker in) {
    return new PlaceColumn(Ints.read(in), Ints.read(in));
  }

  /** Turns a place so that its line comes last, and neighbours differ by little. */
  public static long lineLast(long place) {
    return Long.rotateRight(place, CELL_BITS);
  }

  /** Undoes {@link #lineLast}. */
  public static long place(long lineLast) {
    return Long.rotateLeft(lineLast, CELL_BITS);
  }

  public long get(int row) {
    return place((long) rest.get(row) << 32 | Integer.toUnsignedLong(lines.get(row)));
  }

  public void add(long place) {
    long turned = lineLast(place);
    lines.add((int) turned);
    rest.add((int) (turned >>> 32));
  }

  public void trim() {
    lines.trim();
    rest.trim();
  }

  public void write(Packer out) {
    lines.write(out);
    rest.write(out);
  }
}
