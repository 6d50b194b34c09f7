package dev.weir.io.read.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one place that tells formats apart. It goes by a file's content, never by its name. */
public enum Format {
  CSV,
  PARQUET,
  REPETITA_GRAPH,
  REPETITA_DEMANDS,
  SNDLIB,
  XML,
  GML;

  private static final Pattern REPETITA_START =
      Pattern.compile("(?i)(NODES|EDGES|DEMANDS) \\+?[\\d.]+");
  private static final Pattern SNDLIB_START =
      Pattern.compile("(?i)\\?SNDlib.*|(?:META|NODES|LINKS|DEMANDS)\\s*\\([^,;]*");
  private static final Pattern GML_START =
      Pattern.compile("(?im)^(?:(?:creator|version)\\b.*?)?[ \\t]*+graph\\s*+\\[");

  /** Returns the format of a file. A folder is a table in parts. */
  public static Format of(SourceFile file) {
    if (holdsParquet(file, 0)) {
      return PARQUET;
    }
    if (file.isFolder()) {
      return CSV;
    }
    String head = file.head();
    String first =
        head.lines()
            .map(Text::trim)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    if (first.startsWith("<")) {
      return XML;
    }
    Matcher title = REPETITA_START.matcher(String.join(" ", Text.split(first)));
    if (title.matches()) {
      return title.group(1).equalsIgnoreCase("DEMANDS") ? REPETITA_DEMANDS : REPETITA_GRAPH;
    }
    if (SNDLIB_START.matcher(first).matches()) {
      return SNDLIB;
    }
    boolean mayBeGml = first.matches("(?is)(?:graph|creator|version|comment)\\b.*");
    return mayBeGml && GML_START.matcher(head).find() ? GML : CSV;
  }

  private static boolean holdsParquet(SourceFile entry, int depth) {
    if (!entry.isFolder()) {
      return entry.size() > 0 && entry.magic().startsWith("PAR1\u0015");
    }
    // The bound ends a folder that links to itself.
    return depth <= 16
        && entry.parts().stream().limit(1).anyMatch(part -> holdsParquet(part, depth + 1));
  }
}
