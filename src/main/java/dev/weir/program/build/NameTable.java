package dev.weir.program.build;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.table.PlaceColumn;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The names and places of a shard's variables or rows, in the shard's order. They are only read
 * through, for the result, so each entry keeps just how it differs from the one before.
 */
final class NameTable {
  private static final int CHUNK_BYTES = 1 << 16;

  private final List<byte[]> chunks = new ArrayList<>();
  private final Packer open = new Packer();
  private int count;
  private byte[] lastName = {};
  private String firstName = "";
  private long lastPlace;

  /** Takes the entries in turn. */
  interface Sink {
    void accept(int index, String name, long place);
  }

  int count() {
    return count;
  }

  String firstName() {
    return firstName;
  }

  void add(String name, long place) {
    add(name.getBytes(StandardCharsets.UTF_8), place);
  }

  /** Adds a name in UTF-8. */
  void add(byte[] name, long place) {
    int shared = 0;
    while (shared < name.length && shared < lastName.length && name[shared] == lastName[shared]) {
      shared++;
    }
    long step = PlaceColumn.lineLast(place - lastPlace);
    open.count(shared).bytes(Arrays.copyOfRange(name, shared, name.length)).count(step);
    lastName = name;
    lastPlace = place;
    firstName = count++ == 0 ? new String(name, StandardCharsets.UTF_8) : firstName;
    if (open.size() >= CHUNK_BYTES) {
      chunks.add(open.toBytes());
      open.clear();
    }
  }

  /** Returns the entries' places, which are exact as numbers if they are below 2⁵³. */
  double[] places() {
    double[] places = new double[count];
    forEach((index, name, place) -> places[index] = (double) place);
    return places;
  }

  /** Returns one name, for which all are read. */
  String get(int wanted) {
    StringBuilder found = new StringBuilder();
    forEach((index, name, place) -> found.append(index == wanted ? name : ""));
    return found.toString();
  }

  void forEach(Sink out) {
    byte[] name = {};
    long place = 0;
    int index = 0;
    for (int chunk = 0; chunk <= chunks.size(); chunk++) {
      Unpacker in = new Unpacker(chunk < chunks.size() ? chunks.get(chunk) : open.toBytes());
      while (in.hasMore()) {
        int shared = in.count();
        byte[] rest = in.bytes();
        name = Arrays.copyOf(name, shared + rest.length);
        System.arraycopy(rest, 0, name, shared, rest.length);
        place += PlaceColumn.place(in.longCount());
        out.accept(index++, new String(name, StandardCharsets.UTF_8), place);
      }
    }
  }
}
