package dev.weir.program;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.util.ArrayList;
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
  private String lastName = "";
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
    int shared = 0;
    int most = Math.min(name.length(), lastName.length());
    while (shared < most
        && name.charAt(shared) == lastName.charAt(shared)
        && !Character.isSurrogate(name.charAt(shared))) {
      shared++;
    }
    long step = PlaceColumn.lineLast(place - lastPlace);
    open.count(shared).text(name.substring(shared)).count(step);
    lastName = name;
    lastPlace = place;
    firstName = count++ == 0 ? name : firstName;
    if (open.size() >= CHUNK_BYTES) {
      chunks.add(open.toBytes());
      open.clear();
    }
  }

  void forEach(Sink out) {
    String name = "";
    long place = 0;
    int index = 0;
    for (int chunk = 0; chunk <= chunks.size(); chunk++) {
      Unpacker in = new Unpacker(chunk < chunks.size() ? chunks.get(chunk) : open.toBytes());
      while (in.hasMore()) {
        name = name.substring(0, in.count()).concat(in.text());
        place += PlaceColumn.place(in.longCount());
        out.accept(index++, name, place);
      }
    }
  }
}
