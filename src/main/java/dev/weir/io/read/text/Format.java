package dev.weir.io.read.text;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The one place that tells formats apart. It goes by a file's content, never by its name. */
public enum Format {
  /** Also whatever shows no sign of another format, as an MPS file does not. */
  CSV,
  PARQUET,
  WORKBOOK,
  EDGE_LIST,
  REPETITA_GRAPH,
  REPETITA_DEMANDS,
  SNDLIB,
  XML,
  GML,
  JSON,
  LP;

  private static final int LINES = 200;
  private static final int START = 200;
  private static final Pattern GML_START =
      Pattern.compile("(?im)^(?:(?:creator|version)\\b.*?)?[ \\t]*+graph\\s*+\\[");

  /**
   * Returns the format of a file, and refuses by name one that is not read. A folder is a table in
   * parts.
   */
  public static Format of(SourceFile file) {
    if (file.isFolder()) {
      ForeignFormats.refuseVersionedTable(file);
      return holdsParquet(file, 0) ? PARQUET : CSV;
    }
    String magic = file.magic();
    ForeignFormats.refuseBinary(file, magic);
    if (magic.startsWith(SourceFile.ZIP)) {
      return WORKBOOK;
    }
    return holdsParquet(file, 0) ? PARQUET : ofText(file, file.head());
  }

  private static Format ofText(SourceFile file, String head) {
    List<String> lines =
        head.lines()
            .map(Text::trim)
            .filter(line -> !line.isEmpty() && !isComment(line))
            .limit(LINES)
            .toList();
    String first = lines.isEmpty() ? "" : lines.get(0).toLowerCase(Locale.ROOT);
    String start = first.substring(0, Math.min(first.length(), START));
    ForeignFormats.refuseText(file, head, start);
    if (start.startsWith("<")) {
      return XML;
    }
    if (start.startsWith("{") || start.equals("[") || start.startsWith("[{")) {
      return JSON;
    }
    if (start.matches("(nodes|edges|demands)\\h+\\+?[\\d.]+")) {
      return start.startsWith("demands") ? REPETITA_DEMANDS : REPETITA_GRAPH;
    }
    if (start.matches("\\?sndlib.*|(meta|nodes|links|demands)\\s*\\([^,;]*")) {
      return SNDLIB;
    }
    if (start.matches("(?s)(graph|creator|version|comment)\\b.*")
        && GML_START.matcher(head).find()) {
      return GML;
    }
    if (start.matches("(?s)(min|max)(imi[sz]e|imum)?([\\s:\\\\].*)?")) {
      return LP;
    }
    return areEdges(lines) ? EDGE_LIST : CSV;
  }

  private static boolean isComment(String line) {
    return line.startsWith("#")
        || line.startsWith("\\")
        || line.startsWith("//")
        || line.startsWith("/*");
  }

  private static boolean holdsParquet(SourceFile entry, int depth) {
    if (!entry.isFolder()) {
      return entry.magic().startsWith("PAR1\u0015");
    }
    // The bound ends a folder that links to itself.
    return depth <= 16
        && entry.entries().stream()
            .filter(part -> part.isFolder() ? !part.entries().isEmpty() : part.size() > 0)
            .limit(1)
            .anyMatch(part -> holdsParquet(part, depth + 1));
  }

  /**
   * Returns whether lines are two nodes each, with a number or a Python dictionary, and no header.
   */
  private static boolean areEdges(List<String> lines) {
    if (lines.isEmpty() || lines.get(0).endsWith("}")) {
      return !lines.isEmpty() && (lines.get(0).endsWith("{}") || lines.get(0).contains("{'"));
    }
    List<String> first = Text.split(lines.get(0));
    if (first.size() != 2 && first.size() != 3) {
      return false;
    }
    boolean recurs = lines.size() == 1 && first.size() == 3;
    boolean numbered = true;
    boolean zeroDiagonal = lines.size() == first.size();
    for (int row = 0; row < lines.size(); row++) {
      List<String> words = Text.split(lines.get(row));
      if (words.size() != first.size()
          || lines.get(row).matches(".*[,;|].*")
          || (words.size() == 3 && !isNumber(words.get(2)))) {
        return false;
      }
      recurs |= row > 0 && !Collections.disjoint(words.subList(0, 2), first.subList(0, 2));
      numbered &= row == 0 || isNumber(words.get(0));
      zeroDiagonal = zeroDiagonal && Numbers.parse(words.get(row)) == 0;
    }
    // Nodes come again, as headings do not; and a small matrix has zeros where a list has nodes.
    boolean headed = numbered && lines.size() > 1 && !isNumber(first.get(0));
    return recurs && !headed && !zeroDiagonal;
  }

  private static boolean isNumber(String word) {
    return !Double.isNaN(Numbers.parse(word));
  }
}
