package dev.weir.program.input;

import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.TextIndex;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A column of names that repeat, or are blank, as codes into a dictionary. Looking a name up costs
 * more than copying it, so only a column that is asked to keeps each name there just once.
 */
public final class NameColumn {
  /** The code of a blank. */
  public static final int BLANK = -1;

  private final Texts dictionary;
  private final Ints codes;

  // Needed only while names are added.
  private @Nullable TextIndex index;
  private String lastName = "";
  private int lastCode = BLANK;

  /** For each column that names were copied from, the codes here of its own, plus 1, or 0. */
  private final IdentityHashMap<NameColumn, int[]> translations = new IdentityHashMap<>(2);

  private @Nullable NameColumn lastSource;
  private int[] lastTranslation = {};

  NameColumn(int capacity, boolean distinct) {
    this.index = distinct ? new TextIndex(0) : null;
    this.dictionary = index == null ? new Texts() : index.texts();
    this.codes = new Ints(capacity);
  }

  NameColumn(Unpacker in) {
    this.dictionary = Texts.read(in);
    this.codes = Ints.read(in);
  }

  /** Returns the names, by code. */
  public Texts dictionary() {
    return dictionary;
  }

  public int code(int row) {
    return codes.get(row);
  }

  @Nullable String get(int row) {
    return code(row) == BLANK ? null : dictionary.get(code(row));
  }

  void add(@Nullable String name) {
    if (name != null && (lastCode == BLANK || !name.equals(lastName))) {
      lastName = name;
      lastCode = index == null ? dictionary.add(name) : index.add(name);
    }
    codes.add(name == null ? BLANK : lastCode);
  }

  /** Adds the name in a row of another column. */
  void add(NameColumn from, int row) {
    int code = from.code(row);
    codes.add(code == BLANK ? BLANK : translate(from, code));
  }

  private int translate(NameColumn from, int code) {
    if (from != lastSource) {
      lastSource = from;
      lastTranslation =
          translations.computeIfAbsent(from, source -> new int[source.dictionary.count()]);
    }
    if (lastTranslation[code] == 0) {
      Texts names = from.dictionary;
      lastTranslation[code] =
          1 + (index == null ? dictionary.add(names, code) : index.add(names, code));
    }
    return lastTranslation[code] - 1;
  }

  /** Ends the adding. */
  void trim() {
    index = null;
    translations.clear();
    lastSource = null;
    lastTranslation = new int[0];
    dictionary.trim();
    codes.trim();
  }

  void write(Packer out) {
    dictionary.write(out);
    codes.write(out);
  }
}
