package dev.weir.io.read.source;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole records of a file, for one task.
 *
 * @param to the offset past its end, or -1 if the range is the whole file
 * @param linesBefore the number of lines before {@code from}
 */
record ByteRange(long from, long to, long linesBefore) implements Serializable {
  static final ByteRange WHOLE = new ByteRange(0, -1, 0);

  /**
   * Cuts a file into ranges of about {@code size} bytes. Tasks count its lines; if one of them has
   * an open quote, a line's end may not be a record's, and the file stays whole.
   */
  static List<ByteRange> split(Engine engine, SourceFile file, long size) {
    long length = file.size();
    if (length < 2 * size || !file.isSplittable()) {
      return List.of(WHOLE);
    }
    List<Engine.Source<LineCount>> counts = new ArrayList<>();
    for (long from = 0; from < length; from += size) {
      long start = from;
      counts.add(out -> out.accept(countLines(file, start, start + size)));
    }
    List<ByteRange> ranges = new ArrayList<>();
    long from = 0;
    long lines = 0;
    for (LineCount count : engine.parts(counts).collect()) {
      if (count.openQuote()) {
        return List.of(WHOLE);
      }
      if (count.end() > from) {
        ranges.add(new ByteRange(from, count.end(), lines));
        from = count.end();
        lines += count.lines();
      }
    }
    return ranges;
  }

  /**
   * Counts from the first line feed at or after {@code from} to the first at or after {@code to}.
   */
  private static LineCount countLines(SourceFile file, long from, long to) {
    try (InputStream in = file.storage().open(file.path(), from)) {
      byte[] buffer = new byte[1 << 16];
      long offset = from;
      long lines = 0;
      boolean counting = from == 0;
      boolean quoted = false;
      byte last = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        String text = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
        // Most chunks hold nothing but line feeds to count, which the JVM finds faster than this
        // loop.
        boolean simple =
            counting
                && !quoted
                && last != '\r'
                && offset + count <= to
                && text.indexOf('"') < 0
                && text.indexOf('\r') < 0;
        for (int at = simple ? text.indexOf('\n') : -1; at >= 0; at = text.indexOf('\n', at + 1)) {
          lines++;
        }
        for (int at = 0; at < count && !simple; at++) {
          byte b = buffer[at];

          if (b == '"') {
            quoted ^= counting;
          } else if (b == '\n' || b == '\r') {
            lines += counting && (b == '\r' || last != '\r') ? 1 : 0;
            counting |= b == '\n';
            if (quoted || (b == '\n' && offset + at >= to)) {
              return new LineCount(offset + at + 1, lines, quoted);
            }
          }
          last = b;
        }
        offset += count;
      }
      return new LineCount(offset, lines, quoted);
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }

  private record LineCount(long end, long lines, boolean openQuote) implements Serializable {}
}
