package dev.weir.io.read.source;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderRules;
import dev.weir.io.read.tabular.HeaderSearch;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.Text;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** A caller's Dataset as a table. Its places count rows. */
public final class SparkTable implements TableSource {
  private static final int SAMPLE_ROWS = 100;

  private final SparkEngine spark;
  private final Dataset<Row> data;
  private final TableLayout layout;
  private @Nullable TextRows sample;
  private UnaryOperator<Parts<Located<List<Object>>>> keeping = UnaryOperator.identity();

  private SparkTable(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    this.spark = spark;
    List<String> labels = List.of(data.columns());
    // A Dataset's own names may repeat.
    this.data =
        data.toDF(
            IntStream.range(0, labels.size()).mapToObj(at -> "c" + at).toArray(String[]::new));
    // A sample costs a job, so it is taken only where the cells may change what a heading means.
    TextRows below = schema.rules().equals(HeaderRules.NONE) ? new TextRows() : sample();
    TableLayout found = HeaderSearch.given(labels, below, schema).layout(schema.what(), warnings);
    this.layout = new TableLayout(schema.what(), found.header(), 0, NumberStyle.PLAIN);
  }

  /** Returns a caller's Dataset as a table. */
  public static TableSource of(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    return new SparkTable(spark, data, schema, warnings);
  }

  /**
   * Returns a Dataset whose rows are computed once, since a second run of its query may give
   * others. A result's are copied, so that it may be closed.
   */
  public static TableSource kept(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    SparkTable table = new SparkTable(spark, data, schema, warnings);
    Codec<Located<List<Object>>> codec =
        Located.codec(Codec.of(SparkTable::pack, SparkTable::unpack));
    table.keeping = rows -> schema.isResult() ? spark.copy(rows, codec) : rows.cache(codec);
    return table;
  }

  @Override
  public TableLayout layout() {
    return layout;
  }

  @Override
  public TextRows sample() {
    if (sample == null) {
      sample = new TextRows();
      Column[] texts =
          IntStream.range(0, data.columns().length)
              .mapToObj(position -> cell(position, false))
              .toArray(Column[]::new);
      for (Row row : data.select(texts).takeAsList(SAMPLE_ROWS)) {
        sample.addStored(values(row, true), 0);
      }
    }
    return sample;
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    Header header = header();
    Column[] selected =
        IntStream.range(0, header.width())
            .mapToObj(
                position ->
                    header.isKnown(position)
                        ? cell(position, header.isNumeric(position))
                        : functions.lit(""))
            .toArray(Column[]::new);
    JavaRDD<Located<List<Object>>> rows =
        data.select(selected)
            .javaRDD()
            .zipWithIndex()
            .map(
                row ->
                    new Located<>(
                        values(row._1(), !header.isResult()), Places.of(0, row._2() + 1, 0)));
    return layout.parseStored(
        keeping.apply(spark.parts(rows)), new Places(List.of(layout.where()), "row"), scan);
  }

  /** Returns a column as doubles or as text. A float goes by its text, so that 0.1 stays 0.1. */
  private Column cell(int position, boolean numeric) {
    Column column = data.col("c" + position);
    DataType type = data.schema().fields()[position].dataType();
    if (type instanceof ArrayType) {
      return functions.array_join(column.cast("array<string>"), "|", "");
    }
    if (type.equals(DataTypes.FloatType)) {
      return column.cast("string").cast("double");
    }
    return column.cast(
        type.equals(DataTypes.DoubleType) || (numeric && type instanceof NumericType)
            ? "double"
            : "string");
  }

  private static List<Object> values(Row row, boolean trim) {
    List<Object> values = new ArrayList<>(row.size());
    for (int position = 0; position < row.size(); position++) {
      Object value = row.isNullAt(position) ? "" : row.get(position);
      values.add(trim && value instanceof String text ? Text.trim(text) : value);
    }
    return values;
  }

  private static void pack(List<Object> values, Packer out) {
    out.count(values.size());
    for (Object value : values) {
      if (value instanceof Double number) {
        out.flag(true).number(number);
      } else {
        out.flag(false).text(value.toString());
      }
    }
  }

  private static List<Object> unpack(Unpacker in) {
    List<Object> values = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      values.add(in.flag() ? (Object) in.number() : in.text());
    }
    return values;
  }
}
