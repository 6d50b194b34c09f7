package dev.weir.io.read.text;

import java.io.IOException;
import java.io.InputStream;

/**
 * The bytes of a text that are in memory, from {@link #start} to {@link #end}. A line feed always
 * follows them, so a search for the end of a line needs no other test.
 */
public final class ByteWindow implements AutoCloseable {
  public byte[] bytes = new byte[1 << 16];

  /** The first byte that has not been used; the reader moves it on. */
  public int start;

  public int end;

  private final SourceFile file;
  private final InputStream in;
  private long left;

  /** Opens the text from one offset to another; for a negative {@code to}, all of it. */
  public ByteWindow(SourceFile file, long from, long to) {
    this.file = file;
    long first = to >= 0 && from == 0 ? Encodings.markLength(file.bytes(4)) : from;
    try {
      this.in = to < 0 ? file.openText() : file.storage().open(file.path(), first);
    } catch (IOException failure) {
      throw file.explain(failure);
    }
    this.left = to < 0 ? Long.MAX_VALUE : to - first;
    bytes[0] = '\n';
  }

  /** Returns whether more bytes may follow those in memory. */
  public boolean hasMore() {
    return left > 0;
  }

  /** Moves the bytes that have not been used to the front, and reads more. */
  public void extend() {
    int kept = end - start;
    byte[] next = kept > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
    System.arraycopy(bytes, start, next, 0, kept);
    int wanted = (int) Math.min(next.length - 1 - kept, left);
    try {
      end = kept + in.readNBytes(next, kept, wanted);
    } catch (IOException failure) {
      throw file.explain(failure);
    }
    left = end - kept < wanted ? 0 : left - wanted;
    start = 0;
    bytes = next;
    bytes[end] = '\n';
  }

  /**
   * Returns the offset past the line break at {@code at}, or -1 if more bytes must be read first.
   */
  public int pastBreak(int at) {
    if (at + 1 >= end) {
      return hasMore() ? -1 : end;
    }
    return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  public String text(int from, int to) {
    return Encodings.decode(bytes, from, to);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }
}
