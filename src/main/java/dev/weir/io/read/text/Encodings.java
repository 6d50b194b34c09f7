package dev.weir.io.read.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All text is read as the bytes of UTF-8, and each byte that is not UTF-8 as Windows-1252. No look
 * at the whole file is needed, so every range of it decodes alike.
 */
final class Encodings {
  private static final int PEEK = 4;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private Encodings() {}

  /** Returns a file's text without a byte-order mark, and in UTF-8 if it was UTF-16 or UTF-32. */
  static InputStream narrow(InputStream file) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, PEEK);
    byte[] start = in.readNBytes(PEEK);
    in.unread(start);
    Charset wide = wideCharset(start);
    PushbackInputStream text =
        wide == null
            ? in
            : new PushbackInputStream(new Recoded(new InputStreamReader(in, wide)), PEEK);
    byte[] first = text.readNBytes(PEEK);
    text.unread(first, markLength(first), first.length - markLength(first));
    return text;
  }

  /** Returns the length of the byte-order mark that UTF-8 starts with, or 0. */
  static int markLength(byte[] start) {
    int length = BYTE_ORDER_MARK.length;
    return start.length >= length && Arrays.equals(start, 0, length, BYTE_ORDER_MARK, 0, length)
        ? length
        : 0;
  }

  /** Returns the UTF-16 or UTF-32 that a byte-order mark or the zero bytes show, if any. */
  static @Nullable Charset wideCharset(byte[] start) {
    if (start.length < 2) {
      return null;
    }
    int first = ((start[0] & 0xff) << 8) | (start[1] & 0xff);
    if (first == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0xfffe || start[1] == 0) {
      boolean wider = start.length >= PEEK && start[2] == 0 && start[3] == 0;
      return wider ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return first == 0xfeff || start[0] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  static boolean needsCodePage(byte[] start) {
    return wideCharset(start) == null
        && StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
            .isError();
  }

  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    Charset windows = Charset.forName("windows-1252");
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    // No byte gives more than one character, so the characters always fit.
    CharBuffer out = CharBuffer.allocate(to - from);
    while (utf8.reset().decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, windows));
    }
    return out.flip().toString();
  }

  /** Characters as the bytes of UTF-8. */
  private static final class Recoded extends InputStream {
    private final Reader text;
    private final char[] chars = new char[1 << 14];
    private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

    Recoded(Reader text) {
      this.text = text;
    }

    @Override
    public int read() throws IOException {
      return ready().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return length == 0 ? 0 : ready().read(target, offset, length);
    }

    private InputStream ready() throws IOException {
      if (ready.available() == 0) {
        int count = Math.max(0, text.read(chars, 0, chars.length - 1));
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) text.read();
        }
        ready =
            new ByteArrayInputStream(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      return ready;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
