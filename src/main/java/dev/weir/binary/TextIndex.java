package dev.weir.binary;

import java.io.Serializable;

/** Numbers distinct names in the order of their arrival: a hash table over {@link Texts}. */
public final class TextIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final Texts texts = new Texts();

  /** A name's hash above its number plus 1, or 0; at most half are taken. */
  private long[] slots;

  /** Starts an index with room for so many names. */
  public TextIndex(int expected) {
    slots = new long[Integer.highestOneBit(Math.min(1 << 28, Math.max(4, expected))) * 4];
  }

  /** Returns the names, by number. */
  public Texts texts() {
    return texts;
  }

  /** Returns a name's number, which is the next one if the name is new. */
  public int add(String text) {
    int last = texts.add(text);
    int hash = texts.hash(last);
    int slot = slotOf(texts, last, hash);
    if (slots[slot] == 0) {
      return take(slot, hash);
    }
    texts.removeLast();
    return (int) slots[slot] - 1;
  }

  /** Does the same for a name of a list. */
  public int add(Texts from, int index) {
    int hash = from.hash(index);
    int slot = slotOf(from, index, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    texts.add(from, index);
    return take(slot, hash);
  }

  public boolean contains(String text) {
    Texts one = new Texts();
    one.add(text);
    return find(one, 0) >= 0;
  }

  /** Returns the number of a name of a list, or −1. */
  public int find(Texts from, int index) {
    return (int) slots[slotOf(from, index, from.hash(index))] - 1;
  }

  private int slotOf(Texts from, int index, int hash) {
    int slot = hash & (slots.length - 1);
    for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
      if ((int) (entry >>> 32) == hash && texts.matches((int) entry - 1, from, index)) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private int take(int slot, int hash) {
    slots[slot] = (long) hash << 32 | texts.count();
    if (2 * texts.count() > slots.length) {
      grow();
    }
    return texts.count() - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
