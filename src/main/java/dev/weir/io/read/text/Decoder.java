package dev.weir.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads UTF-8, and takes each byte that is not UTF-8 as Windows-1252. No look at the whole file is
 * needed, so every range of it decodes alike.
 */
final class Decoder extends Reader {
  private static final int BUFFER = 1 << 16;
  private static final int PEEK = 4;
  private static final char BYTE_ORDER_MARK = '\ufeff';

  private final InputStream in;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private long left;
  private boolean started;

  /** Reads at most {@code length} bytes of {@code in}. */
  Decoder(InputStream in, long length) {
    this.in = in;
    this.left = length;
  }

  /** Reads a whole file, which may also be UTF-16 or UTF-32. */
  static Reader open(InputStream file) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, PEEK);
    try {
      byte[] start = in.readNBytes(PEEK);
      in.unread(start);
      Charset wide = wideCharset(start);
      if (wide == null) {
        return new Decoder(in, Long.MAX_VALUE);
      }
      PushbackReader text = new PushbackReader(new InputStreamReader(in, wide));
      int first = text.read();
      if (first >= 0 && first != BYTE_ORDER_MARK) {
        text.unread(first);
      }
      return text;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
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

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (left == 0 && !bytes.hasRemaining()) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void refill() throws IOException {
    bytes.compact();
    int wanted = (int) Math.min(bytes.remaining(), left);
    int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
    left = count < wanted ? 0 : left - count;
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    // No byte gives more than one character, so the characters always fit.
    while (utf8.reset().decode(bytes, chars, left == 0).isError()) {
      chars.put(CodePage.CHARACTERS[bytes.get() & 0xff]);
    }
    chars.flip();
    if (!started && chars.hasRemaining() && chars.get(0) == BYTE_ORDER_MARK) {
      chars.position(1);
    }
    started = true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Loaded only for a file that needs it. */
  private static final class CodePage {
    static final char[] CHARACTERS = new char[256];

    static {
      Charset windows = Charset.forName("windows-1252");
      for (int code = 0; code < CHARACTERS.length; code++) {
        CHARACTERS[code] = new String(new byte[] {(byte) code}, windows).charAt(0);
      }
    }
  }
}
