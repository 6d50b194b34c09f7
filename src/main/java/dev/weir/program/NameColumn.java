package dev.weir.program;

import dev.weir.binary.Packer;
import dev.weir.binary.TextIndex;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column of names that repeat, or are blank, as codes into a dictionary. */
final class NameColumn {
  /** The code of a blank. */
  static final int BLANK = -1;

  private final Texts dictionary;
  private final IntArrayList codes;

  /** Needed only while names are added. */
  private @Nullable TextIndex index;

  NameColumn() {
    this.index = new TextIndex();
    this.dictionary = index.texts();
    this.codes = new IntArrayList();
  }

  NameColumn(Unpacker in) {
    this.dictionary = Texts.read(in);
    this.codes = IntArrayList.wrap(in.ints());
  }

  /** Returns the distinct names, by code. */
  Texts dictionary() {
    return dictionary;
  }

  int code(int row) {
    return codes.getInt(row);
  }

  @Nullable String get(int row) {
    return code(row) == BLANK ? null : dictionary.get(code(row));
  }

  void add(@Nullable String name) {
    codes.add(name == null ? BLANK : Objects.requireNonNull(index).add(name));
  }

  void add(NameColumn from, int row) {
    int code = from.code(row);
    codes.add(code == BLANK ? BLANK : Objects.requireNonNull(index).add(from.dictionary, code));
  }

  /** Ends the adding. */
  void trim() {
    index = null;
    dictionary.trim();
    codes.trim();
  }

  void write(Packer out) {
    dictionary.write(out);
    out.ints(codes.toIntArray());
  }
}
