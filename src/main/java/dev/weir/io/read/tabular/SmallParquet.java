package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A small Parquet file, read with the Parquet library among Spark's jars, which spares starting
 * Spark.
 */
final class SmallParquet {
  private static final int MAX_BYTES = 1 << 24;
  private static final long MAX_UNPACKED = 1 << 27;
  private static final long MAX_CELLS = 4_000_000;

  private SmallParquet() {}

  /**
   * Returns the table; or null if it is large, or needs a type of column that only Spark converts.
   */
  static @Nullable TableSource read(
      Engine engine, SourceFile file, Schema schema, Consumer<String> warnings) {
    if (engine.isDistributed() || schema.isResult() || file.isFolder() || file.size() > MAX_BYTES) {
      return null;
    }
    List<String> labels = new ArrayList<>();
    TextRows rows = new TextRows();
    try (ParquetFileReader in = ParquetFileReader.open(new Bytes(file.bytes(MAX_BYTES)))) {
      MessageType all = in.getFileMetaData().getSchema();
      Header header = new Header(schema, all.getFields().stream().map(Type::getName).toList());
      List<Type> wanted = new ArrayList<>();
      for (int position = 0; position < all.getFieldCount(); position++) {
        Type type = all.getType(position);
        if (isPlain(type)) {
          wanted.add(type);
          labels.add(type.getName());
        } else if (header.isKnown(position) || annotation(type).startsWith("DECIMAL")) {
          return null;
        }
      }
      long unpacked = in.getRowGroups().stream().mapToLong(BlockMetaData::getTotalByteSize).sum();
      if (wanted.isEmpty()
          || in.getRecordCount() > MAX_CELLS / wanted.size()
          || unpacked > MAX_UNPACKED) {
        return null;
      }
      readRows(in, new MessageType(all.getName(), wanted), rows);
    } catch (IOException | RuntimeException failure) {
      throw damaged(file, failure);
    }
    Places places = new Places(List.of(file.name()), "row");
    return HeldTable.of(
        engine, HeaderSearch.given(labels, rows, schema), places, file.name(), warnings);
  }

  static InputException damaged(SourceFile file, Exception failure) {
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        file.name()
            + ": it cannot be read as Parquet; write it again. The reason given is: "
            + reason,
        failure);
  }

  private static void readRows(ParquetFileReader in, MessageType columns, TextRows rows)
      throws IOException {
    in.setRequestedSchema(columns);
    long number = 0;
    for (PageReadStore pages = in.readNextRowGroup();
        pages != null;
        pages = in.readNextRowGroup()) {
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(columns)
              .getRecordReader(pages, new GroupRecordConverter(columns));
      for (long left = pages.getRowCount(); left > 0; left--) {
        Group record = records.read();
        rows.add(
            IntStream.range(0, columns.getFieldCount())
                .mapToObj(field -> text(record, field))
                .toList(),
            ++number);
      }
    }
  }

  /** Returns whether a column holds text or numbers, or lists of them. */
  private static boolean isPlain(Type type) {
    if (!type.isPrimitive()) {
      Type repeated = type.asGroupType().getType(0);
      Type item = repeated.isPrimitive() ? repeated : repeated.asGroupType().getType(0);
      return annotation(type).equals("LIST") && item.isPrimitive() && isPlain(item);
    }
    return annotation(type).matches("|STRING|ENUM|UNKNOWN|INTEGER.*")
        && !type.asPrimitiveType().getPrimitiveTypeName().name().matches("INT96|FIXED.*");
  }

  private static String annotation(Type type) {
    return Objects.toString(type.getLogicalTypeAnnotation(), "");
  }

  private static String text(Group group, int field) {
    List<String> items = new ArrayList<>();
    Type type = group.getType().getType(field);
    boolean unsigned =
        type.getLogicalTypeAnnotation()
                instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    for (int index = 0; index < group.getFieldRepetitionCount(field); index++) {
      items.add(
          !type.isPrimitive()
              ? text(group.getGroup(field, index), 0)
              : switch (type.asPrimitiveType().getPrimitiveTypeName()) {
                case BINARY -> Text.trim(group.getString(field, index));
                case INT32 ->
                    unsigned
                        ? Integer.toUnsignedString(group.getInteger(field, index))
                        : group.getValueToString(field, index);
                case INT64 ->
                    unsigned
                        ? Long.toUnsignedString(group.getLong(field, index))
                        : group.getValueToString(field, index);
                default -> NumberStyle.unambiguous(group.getValueToString(field, index));
              });
    }
    return String.join("|", items);
  }

  private static final class Bytes implements InputFile {
    private final byte[] bytes;

    Bytes(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long getLength() {
      return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
      FastByteArrayInputStream in = new FastByteArrayInputStream(bytes);
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() {
          return in.position();
        }

        @Override
        public void seek(long position) {
          in.position(position);
        }
      };
    }
  }
}
