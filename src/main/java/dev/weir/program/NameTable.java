package dev.weir.program;

import dev.weir.binary.Texts;

/** The names and places of a shard's variables or local rows, in the shard's order. */
record NameTable(Texts names, long[] places) {
  int count() {
    return places.length;
  }
}
