package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole records of a file, for one task.
 *
 * @param to the offset past its end, or -1 if the range is the whole file
 * @param linesBefore the number of lines before {@code from}
 */
record Range(long from, long to, long linesBefore) implements Serializable {
  static final Range WHOLE = new Range(0, -1, 0);

  /**
   * Cuts a file into ranges of about {@code size} bytes. Tasks count its lines; if one of them has
   * an open quote, a line's end may not be a record's, and the file stays whole.
   */
  static List<Range> split(Engine engine, InputFile file, long size) {
    long length = file.size();
    if (length < 2 * size || !file.isSplittable()) {
      return List.of(WHOLE);
    }
    List<Engine.Source<Survey>> surveys = new ArrayList<>();
    for (long from = 0; from < length; from += size) {
      long start = from;
      surveys.add(out -> out.accept(survey(file, start, start + size)));
    }
    List<Range> ranges = new ArrayList<>();
    long from = 0;
    long lines = 0;
    for (Survey survey : engine.parts(surveys).collect()) {
      if (survey.openQuote()) {
        return List.of(WHOLE);
      }
      if (survey.end() > from) {
        ranges.add(new Range(from, survey.end(), lines));
        from = survey.end();
        lines += survey.lines();
      }
    }
    return ranges;
  }

  Reader open(InputFile file) throws IOException {
    return to < 0 ? file.open() : file.open(from, to);
  }

  /**
   * Surveys from the first line feed at or after {@code from} to the first at or after {@code to}.
   */
  private static Survey survey(InputFile file, long from, long to) {
    try (InputStream in = file.storage().open(file.path(), from)) {
      byte[] buffer = new byte[1 << 16];
      long offset = from;
      long lines = 0;
      boolean counting = from == 0;
      boolean quoted = false;
      byte last = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          byte b = buffer[at];
          if (b == '"') {
            quoted ^= counting;
          } else if (b == '\n' || b == '\r') {
            lines += counting && (b == '\r' || last != '\r') ? 1 : 0;
            counting |= b == '\n';
            if (quoted || (b == '\n' && offset + at >= to)) {
              return new Survey(offset + at + 1, lines, quoted);
            }
          }
          last = b;
        }
        offset += count;
      }
      return new Survey(offset, lines, quoted);
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }

  private record Survey(long end, long lines, boolean openQuote) implements Serializable {}
}
