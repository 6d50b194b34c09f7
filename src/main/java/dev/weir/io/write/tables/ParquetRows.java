package dev.weir.io.write.tables;

import dev.weir.io.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * One Parquet file, with the types that Spark SQL gives the same table, written without starting
 * Spark.
 */
final class ParquetRows implements AutoCloseable {
  private final MessageType schema;
  private final ParquetWriter<Group> writer;

  ParquetRows(Storage storage, String path, List<OutputColumn> columns) throws IOException {
    this.schema = new MessageType("weir", columns.stream().map(ParquetRows::type).toList());
    this.writer =
        ExampleParquetWriter.builder(new Target(storage, path))
            .withConf(new Configuration(false))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build();
  }

  private static Type type(OutputColumn column) {
    return switch (column.type()) {
      case TEXT -> text(column.name());
      case NAMES -> Types.requiredList().element(text("element")).named(column.name());
      case COUNT -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
    };
  }

  private static Type text(String name) {
    return Types.required(PrimitiveTypeName.BINARY)
        .as(LogicalTypeAnnotation.stringType())
        .named(name);
  }

  /** Writes a row, in which NaN is a blank. */
  void write(Object[] cells) throws IOException {
    Group row = new SimpleGroup(schema);
    for (int column = 0; column < schema.getFieldCount(); column++) {
      Object cell = cells[column];
      if (cell instanceof String text) {
        row.add(column, text);
      } else if (cell instanceof List<?> names) {
        Group list = row.addGroup(column);
        names.forEach(name -> list.addGroup(0).add(0, (String) name));
      } else if (cell instanceof Long count) {
        row.add(column, count.longValue());
      } else if (!((Double) cell).isNaN()) {
        row.add(column, ((Double) cell).doubleValue());
      }
    }
    writer.write(row);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private record Target(Storage storage, String path) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) throws IOException {
      CountingOutputStream out =
          new CountingOutputStream(new BufferedOutputStream(storage.create(path)));
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) throws IOException {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
