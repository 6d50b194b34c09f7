package dev.weir.io.read.parquet;

import dev.weir.io.read.text.Partition;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * One Parquet file, read with the Parquet library among Spark's jars.
 *
 * @param partitions the values that the names of its folders give to all its rows
 */
record ParquetFile(SourceFile file, List<Partition> partitions) implements Serializable {
  /**
   * What a file says of itself.
   *
   * @param nested those of its columns that are neither single values nor lists of them
   * @param groups the number of rows in each of its row groups
   */
  record Footer(List<String> columns, List<String> nested, List<Long> groups)
      implements Serializable {}

  /** What to make of a column. */
  enum Use {
    SKIP,
    TEXT,
    NUMBER
  }

  /** Takes rows of strings and doubles, and returns whether it wants more. */
  interface RowSink {
    boolean accept(List<Object> row);
  }

  Footer footer() {
    try (ParquetFileReader in = open()) {
      List<Type> columns = in.getFileMetaData().getSchema().getFields();
      return new Footer(
          columns.stream().map(Type::getName).toList(),
          columns.stream()
              .filter(type -> !ParquetColumn.isReadable(type))
              .map(Type::getName)
              .toList(),
          in.getRowGroups().stream().map(BlockMetaData::getRowCount).toList());
    } catch (IOException | RuntimeException failure) {
      throw damaged(failure);
    }
  }

  /**
   * Reads one row group, with a cell for each of the table's labels; blank where this file has
   * none.
   */
  void read(int group, List<String> labels, List<Use> uses, boolean trim, RowSink sink) {
    Object[] constants = new Object[labels.size()];
    Arrays.fill(constants, "");
    partitions.stream()
        .filter(partition -> uses.get(labels.indexOf(partition.column())) != Use.SKIP)
        .forEach(partition -> constants[labels.indexOf(partition.column())] = partition.value());
    try (ParquetFileReader in = open()) {
      MessageType all = in.getFileMetaData().getSchema();
      List<Type> wanted =
          all.getFields().stream()
              .filter(
                  type ->
                      ParquetColumn.isReadable(type)
                          && uses.get(labels.indexOf(type.getName())) != Use.SKIP
                          && "".equals(constants[labels.indexOf(type.getName())]))
              .toList();
      int[] positions = wanted.stream().mapToInt(type -> labels.indexOf(type.getName())).toArray();
      List<ParquetColumn> columns =
          columns(
              in,
              group,
              new MessageType(all.getName(), wanted),
              name -> uses.get(labels.indexOf(name)) == Use.NUMBER,
              trim);
      boolean more = true;
      for (long left = in.getRowGroups().get(group).getRowCount(); left > 0 && more; left--) {
        Object[] row = constants.clone();
        try {
          for (int column = 0; column < positions.length; column++) {
            row[positions[column]] = columns.get(column).next();
          }
        } catch (RuntimeException failure) {
          throw damaged(failure);
        }
        more = sink.accept(Arrays.asList(row));
      }
    } catch (IOException failure) {
      throw damaged(failure);
    }
  }

  private List<ParquetColumn> columns(
      ParquetFileReader in, int group, MessageType wanted, Predicate<String> numeric, boolean trim)
      throws IOException {
    try {
      in.setRequestedSchema(wanted);
      PageReadStore pages = in.readRowGroup(group);
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              pages,
              new GroupRecordConverter(wanted).getRootConverter(),
              wanted,
              in.getFileMetaData().getCreatedBy());
      return wanted.getColumns().stream()
          .map(
              column ->
                  new ParquetColumn(
                      store.getColumnReader(column), numeric.test(column.getPath()[0]), trim))
          .toList();
    } catch (RuntimeException failure) {
      throw damaged(failure);
    }
  }

  private ParquetFileReader open() throws IOException {
    // Hadoop's default settings hold nothing for this, and take longer to parse than a small file.
    Configuration none = new Configuration(false);
    return ParquetFileReader.open(
        new StoredFile(file, file.size()),
        HadoopReadOptions.builder(none).withCodecFactory(new Decompressors(none)).build());
  }

  private InputException damaged(Exception failure) {
    if (failure instanceof InputException own) {
      return own;
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        file.name()
            + ": it cannot be read as Parquet; write it again, or move it out of the table's folder. The reason given is: "
            + reason,
        failure);
  }
}
