package dev.weir.io.read.network;

import dev.weir.io.read.text.InputFile;
import dev.weir.io.read.text.Words;
import java.util.List;
import java.util.regex.Pattern;

/** The formats of networks and demands, told apart by their content. */
enum Format {
  TABLE,
  REPETITA_GRAPH,
  REPETITA_DEMANDS,
  SNDLIB,
  XML,
  GML;

  private static final Pattern SNDLIB_START =
      Pattern.compile("(?i)\\?SNDlib.*|(?:META|NODES|LINKS|DEMANDS)\\s*\\([^,;]*");
  private static final Pattern GML_START =
      Pattern.compile("(?im)^(?:(?:creator|version)\\b.*?)?[ \\t]*+graph\\s*+\\[");

  static Format of(InputFile file) {
    if (file.isFolder() || (file.size() > 0 && file.isParquet())) {
      return TABLE;
    }
    String head = file.head();
    String first =
        head.lines()
            .map(Words::trim)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    List<String> words = Words.split(first);
    if (first.startsWith("<")) {
      return XML;
    }
    if (Repetita.isTitle(words)) {
      return words.get(0).equalsIgnoreCase("DEMANDS") ? REPETITA_DEMANDS : REPETITA_GRAPH;
    }
    if (SNDLIB_START.matcher(first).matches()) {
      return SNDLIB;
    }
    boolean mayBeGml =
        !words.isEmpty() && first.matches("(?is)(?:graph|creator|version|comment)\\b.*");
    return mayBeGml && GML_START.matcher(head).find() ? GML : TABLE;
  }
}
