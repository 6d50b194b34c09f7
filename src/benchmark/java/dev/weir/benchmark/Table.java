package dev.weir.benchmark;

import dev.weir.report.figure.Display;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Prints a Markdown table, a row at a time. */
final class Table {
  Table(String title, String... header) {
    System.out.println("\n## " + title + "\n");
    row((Object[]) header);
    System.out.println("|---".repeat(header.length) + "|");
  }

  void row(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(
                cell -> cell instanceof Double number ? Display.number(number, 3) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Returns the cell for a figure that is only a lower limit if its run did not finish. */
  static String atLeast(double value, boolean finished) {
    return (finished ? "" : "over ") + Display.number(value, 3);
  }

  static double median(double... values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
