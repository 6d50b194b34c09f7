package dev.weir.io.read.text;

import java.util.Map;
import java.util.regex.Pattern;

/** The formats that Weir knows but does not read, each with the way to convert it. */
final class ForeignFormats {
  private static final String AS_TABLE =
      "; load it with pandas or NumPy, and save it as CSV or Parquet";
  private static final String UNPACK = " archive; unpack it (only gzip is read)";

  private static final Map<String, String> BY_FIRST_BYTES =
      Map.ofEntries(
          Map.entry(
              "\u00d0\u00cf\u0011\u00e0",
              "an old Excel workbook (.xls), or one with a password; save it as a plain .xlsx"),
          Map.entry("BZh91AY", "a bzip2" + UNPACK),
          Map.entry("\u00fd7zXZ", "an xz" + UNPACK),
          Map.entry("(\u00b5/\u00fd", "a Zstandard" + UNPACK),
          Map.entry("ARROW1", "an Arrow or Feather file" + AS_TABLE),
          Map.entry("\u0093NUMPY", "a NumPy array" + AS_TABLE),
          Map.entry("\u0089HDF", "an HDF5 file" + AS_TABLE),
          Map.entry("\u0080\u0004", "a Python pickle" + AS_TABLE),
          Map.entry("\u0080\u0005", "a Python pickle" + AS_TABLE));

  private static final Pattern DOT_START =
      Pattern.compile(
          "(?im)^\\h*+(strict\\s++)?(di)?graph(\\s++\\w++|\\s++\"[^\"\\n]*+\")?\\s*+\\{");

  private ForeignFormats() {}

  static void refuseBinary(SourceFile file, String magic) {
    BY_FIRST_BYTES.forEach((start, what) -> refuseIf(magic.startsWith(start), file, what));
  }

  /** {@code first} is the first line of {@code head} that is no comment, in lower case. */
  static void refuseText(SourceFile file, String head, String first) {
    refuseIf(
        first.startsWith("<") && head.contains("<gexf"),
        file,
        "a GEXF file; load it with NetworkX's read_gexf, and save it with write_graphml");
    refuseIf(
        first.startsWith("*")
            && Pattern.compile("(?im)^\\*vertices \\d+\\s*$").matcher(head).find(),
        file,
        "a Pajek file; load it with NetworkX's read_pajek, and save it with write_graphml");
    refuseIf(
        first.contains("graph") && DOT_START.matcher(head).find(),
        file,
        "a Graphviz (DOT) file; convert it to GML with Graphviz's gv2gml");
    refuseIf(
        (first.startsWith("min:") || first.startsWith("max:")) && head.contains(";"),
        file,
        "in lp_solve's LP format, not CPLEX's; convert it with lp_solve -parse FILE -wfmps OUT");
    refuseIf(
        first.startsWith("g3 ") && first.contains("# problem "),
        file,
        "an AMPL .nl file; write the model as LP or MPS");
  }

  private static void refuseIf(boolean found, SourceFile file, String what) {
    if (found) {
      throw file.error("Weir does not read this format: it is " + what);
    }
  }

  /**
   * Refuses a table whose folder also holds the files of its earlier versions, or a partition of
   * one.
   */
  static void refuseVersionedTable(SourceFile folder) {
    String path = folder.path();
    for (boolean inside = true;
        inside;
        path = path.substring(0, Math.max(0, path.lastIndexOf('/')))) {
      SourceFile table = new SourceFile(folder.storage(), folder.name(), path);
      SourceFile metadata = new SourceFile(folder.storage(), folder.name(), path + "/metadata");
      String kind =
          table.holds("_delta_log")
              ? "a Delta"
              : table.holds(".hoodie")
                  ? "a Hudi"
                  : metadata.isFolder()
                          && metadata.entries().stream()
                              .anyMatch(entry -> entry.baseName().endsWith(".metadata.json"))
                      ? "an Iceberg"
                      : "";
      if (!kind.isEmpty()) {
        throw folder.error(
            "this is %s table, whose folder also holds rows that were removed; load it with its own reader, and pass it as a DataFrame or save it as plain Parquet",
            kind);
      }
      inside = Partition.of(table.baseName()) != null || table.baseName().equals("data");
    }
  }
}
