package dev.weir.benchmark;

import dev.weir.report.Display;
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

  static double median(double... values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
