package dev.weir.io.read.parquet;

import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.text.Partition;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files of a Parquet table, at any depth. */
final class ParquetFolder {
  /** The bound ends a folder that links to itself. */
  private static final int MAX_DEPTH = 16;

  private ParquetFolder() {}

  /** Returns the files by their paths; partitions by time have 2 before 10. */
  static List<ParquetFile> files(SourceFile table) {
    List<ParquetFile> files = new ArrayList<>();
    add(table, List.of(), 0, files);
    boolean timed =
        files.stream()
            .flatMap(file -> file.partitions().stream())
            .map(Partition::column)
            .distinct()
            .anyMatch(column -> Field.TIME.keys().contains(Header.key(column)));
    Comparator<String> order = timed ? Text::compareByNumbers : Comparator.naturalOrder();
    files.sort(Comparator.comparing(file -> file.file().path(), order));
    return files;
  }

  private static void add(
      SourceFile entry, List<Partition> partitions, int depth, List<ParquetFile> files) {
    if (!entry.isFolder()) {
      files.add(new ParquetFile(entry, partitions));
      return;
    }
    if (depth > MAX_DEPTH) {
      throw entry.error(
          "the table's folders nest more than %s deep; check for a link to itself", MAX_DEPTH);
    }
    for (SourceFile part : entry.parts()) {
      if (files.size() == Places.MAX_FILES) {
        throw entry.error("the table has over %s files; write it in fewer", Places.MAX_FILES);
      }
      Partition partition = Partition.of(part.baseName());
      add(
          part,
          partition == null || !part.isFolder()
              ? partitions
              : Stream.concat(partitions.stream(), Stream.of(partition)).toList(),
          depth + 1,
          files);
    }
  }
}
