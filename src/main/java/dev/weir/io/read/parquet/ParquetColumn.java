package dev.weir.io.read.parquet;

import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import dev.weir.io.read.text.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column of a row group, as strings or doubles. A list's items are joined by |.
 */
final class ParquetColumn {
  /** The Julian day of 1970-01-01, by which Spark's 96-bit timestamps count. */
  private static final long JULIAN_EPOCH = 2_440_588;

  /** From here on, floats no longer hold every whole number. */
  private static final float INEXACT = 0x1p24f;

  private final ColumnReader in;
  private final PrimitiveType type;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final boolean numeric;
  private final boolean trim;

  ParquetColumn(ColumnReader in, boolean numeric, boolean trim) {
    this.in = in;
    this.type = in.getDescriptor().getPrimitiveType();
    this.meaning = type.getLogicalTypeAnnotation();
    this.numeric = numeric;
    this.trim = trim;
  }

  /** Returns whether a column holds single values, or lists of them. */
  static boolean isReadable(Type type) {
    if (type.isPrimitive()) {
      return !String.valueOf(type.getLogicalTypeAnnotation()).matches("FLOAT16|INTERVAL|BSON");
    }
    if (!LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation())) {
      return false;
    }
    Type repeated = type.asGroupType().getType(0);
    List<Type> item =
        repeated.isPrimitive() ? List.of(repeated) : repeated.asGroupType().getFields();
    return item.size() == 1 && item.get(0).isPrimitive() && isReadable(item.get(0));
  }

  Object next() {
    if (in.getDescriptor().getMaxRepetitionLevel() == 0) {
      return take();
    }
    StringBuilder items = new StringBuilder(item());
    while (in.getCurrentRepetitionLevel() > 0) {
      items.append('|').append(item());
    }
    return items.toString();
  }

  private String item() {
    Object item = take();
    return item instanceof Double ? Numbers.withoutExponent(item.toString()) : item.toString();
  }

  private Object take() {
    Object value =
        in.getCurrentDefinitionLevel() == in.getDescriptor().getMaxDefinitionLevel() ? value() : "";
    in.consume();
    return value;
  }

  private Object value() {
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> in.getDouble();
      case FLOAT -> single(in.getFloat());
      case BOOLEAN -> String.valueOf(in.getBoolean());
      case INT32 -> whole(isUnsigned() ? Integer.toUnsignedLong(in.getInteger()) : in.getInteger());
      case INT64 -> whole(in.getLong());
      case INT96 -> {
        ByteBuffer bytes = in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanoseconds = bytes.getLong();
        yield Times.text(
            LocalDate.ofEpochDay(bytes.getInt() - JULIAN_EPOCH)
                .atStartOfDay()
                .plusNanos(nanoseconds));
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes();
    };
  }

  /** A float goes by its text, so that 0.1 stays 0.1. */
  private Object single(float value) {
    return numeric || !(Math.abs(value) >= INEXACT)
        ? (Object) Double.valueOf(Float.toString(value))
        : Cells.unreadable(
            "the name "
                + value
                + " is stored as a 32-bit float, which loses digits; store the column as text or as integers");
  }

  private Object whole(long value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal(BigDecimal.valueOf(value, decimal.getScale()));
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return Times.text(LocalTime.MIDNIGHT.plus(value, ChronoUnit.valueOf(time.getUnit().name())));
    } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      return Times.text(
          LocalDateTime.ofInstant(
              Instant.EPOCH.plus(value, ChronoUnit.valueOf(stamp.getUnit().name())),
              ZoneOffset.UTC));
    } else if (value < 0 && isUnsigned()) {
      return Long.toUnsignedString(value);
    }
    return numeric ? (Object) (double) value : Long.toString(value);
  }

  private Object bytes() {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal(new BigDecimal(new BigInteger(in.getBinary().getBytes()), decimal.getScale()));
    } else if (LogicalTypeAnnotation.uuidType().equals(meaning)) {
      ByteBuffer bytes = in.getBinary().toByteBuffer();
      return new UUID(bytes.getLong(), bytes.getLong()).toString();
    }
    String text = in.getBinary().toStringUsingUTF8();
    return trim ? Text.trim(text) : text;
  }

  private Object decimal(BigDecimal value) {
    return numeric ? (Object) value.doubleValue() : NumberStyle.ofStored(value.toPlainString());
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
  }
}
