package dev.weir.io.read.text;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final String AS_TABLE =
      "load it with pandas or NumPy, and save it as CSV or Parquet";
  private static final String AS_GRAPHML =
      "load it with NetworkX (%s), and save it with write_graphml";

  /** The first bytes of files that are not read, with what they are and how to convert them. */
  private static final Map<String, String> FOREIGN_BYTES =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
              "an old Excel workbook (.xls), or one with a password; save it as a plain .xlsx",
          "BZh91AY", "a bzip2 archive; unpack it (only gzip is read)",
          "\u00fd7zXZ", "an xz archive; unpack it (only gzip is read)",
          "(\u00b5/\u00fd", "a Zstandard archive; unpack it (only gzip is read)",
          "ARROW1", "an Arrow or Feather file; " + AS_TABLE,
          "\u0093NUMPY", "a NumPy array; " + AS_TABLE,
          "\u0089HDF", "an HDF5 file; " + AS_TABLE,
          "\u0080\u0004", "a Python pickle; " + AS_TABLE,
          "\u0080\u0005", "a Python pickle; " + AS_TABLE);

  /**
   * Returns the format of a file, and refuses by name one that is not read. A folder is a table in
   * parts.
   */
  public static Format of(SourceFile file) {
    if (file.isFolder()) {
      return holdsParquet(file, 0) ? PARQUET : CSV;
    }
    String magic = file.magic();
    FOREIGN_BYTES.forEach((start, what) -> refuseIf(magic.startsWith(start), file, what));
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
    String start = first.substring(0, Math.min(first.length(), 200));
    if (first.startsWith("<")) {
      refuseIf(head.contains("<gexf"), file, "a GEXF file; " + Text.fill(AS_GRAPHML, "read_gexf"));
      return XML;
    }
    if (first.startsWith("{") || first.equals("[") || first.startsWith("[{")) {
      return JSON;
    }
    refuseIf(
        first.startsWith("*")
            && Pattern.compile("(?im)^\\*vertices \\d+\\s*$").matcher(head).find(),
        file,
        "a Pajek file; " + Text.fill(AS_GRAPHML, "read_pajek"));
    // The first word decides which patterns are worth a try.
    switch (Text.letters(start)) {
      case "nodes", "edges", "demands", "links", "meta", "" -> {
        if (start.matches("(nodes|edges|demands)\\h+\\+?[\\d.]+")) {
          return start.startsWith("demands") ? REPETITA_DEMANDS : REPETITA_GRAPH;
        }
        if (start.matches("\\?sndlib.*|(meta|nodes|links|demands)\\s*\\([^,;]*")) {
          return SNDLIB;
        }
      }
      case "graph", "digraph", "strict", "creator", "version", "comment" -> {
        boolean opens = start.contains("{") || (lines.size() > 1 && lines.get(1).startsWith("{"));
        refuseIf(
            opens
                && start.matches(
                    "(strict\\s+)?(di)?graph(\\s*\\{.*|\\s+(\\w+|\".*\")\\s*(\\{[^']*)?)?"),
            file,
            "a Graphviz (DOT) file; convert it to GML with Graphviz's gv2gml");
        if (Pattern.compile("(?im)^(?:(?:creator|version)\\b.*?)?[ \\t]*+graph\\s*+\\[")
            .matcher(head)
            .find()) {
          return GML;
        }
      }
      case "min", "max", "minimize", "maximize", "minimise", "maximise", "minimum", "maximum" -> {
        refuseIf(
            start.matches("[a-z]+:.*") && head.contains(";"),
            file,
            "in lp_solve's LP format, not CPLEX's; convert it with lp_solve -parse FILE -wfmps OUT");
        if (start.matches("(?s)[a-z]+([\\s:\\\\].*)?")) {
          return LP;
        }
      }
      default ->
          refuseIf(
              start.startsWith("g3 ") && start.contains("# problem "),
              file,
              "an AMPL .nl file; write the model as LP or MPS");
    }
    return areEdges(lines) ? EDGE_LIST : CSV;
  }

  private static boolean isComment(String line) {
    return line.startsWith("#")
        || line.startsWith("\\")
        || line.startsWith("//")
        || line.startsWith("/*");
  }

  private static void refuseIf(boolean found, SourceFile file, String what) {
    if (found) {
      throw file.error("Weir does not read this format: it is " + what);
    }
  }

  private static boolean holdsParquet(SourceFile entry, int depth) {
    if (!entry.isFolder()) {
      return entry.magic().startsWith("PAR1\u0015");
    }
    // The bound ends a folder that links to itself.
    return depth <= 16
        && entry.parts().stream().limit(1).anyMatch(part -> holdsParquet(part, depth + 1));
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
