package dev.weir.io.read.tabular;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** A table that Spark SQL reads: Parquet, or a caller's Dataset. Its places count rows. */
public final class SparkTable implements TableSource {
  private static final int SAMPLE_ROWS = 100;

  private final Engine engine;
  private final SparkEngine spark;
  private final Dataset<Row> data;
  private final TableLayout layout;
  private final @Nullable SourceFile parquet;
  private @Nullable TextRows sample;
  private UnaryOperator<Parts<Raw>> keeping = UnaryOperator.identity();

  private SparkTable(
      Engine engine,
      SparkEngine spark,
      Dataset<Row> data,
      String name,
      Schema schema,
      @Nullable SourceFile parquet,
      Consumer<String> warnings) {
    this.engine = engine;
    this.spark = spark;

    this.parquet = parquet;
    List<String> labels = List.of(data.columns());
    // A Dataset's own names may repeat; a file's cannot, and renaming would hide its metadata.
    this.data =
        parquet == null
            ? data.toDF(
                IntStream.range(0, labels.size()).mapToObj(at -> "c" + at).toArray(String[]::new))
            : data;
    // A sample costs a job, so it is taken only where the cells may change what a heading means.
    TextRows below = schema.rules().equals(HeaderRules.NONE) ? new TextRows() : sample();
    TableLayout found = HeaderSearch.given(labels, below, schema).layout(name, warnings);
    this.layout = new TableLayout(name, found.header(), 0, NumberStyle.PLAIN);
  }

  /** Returns a caller's Dataset as a table. */
  public static TableSource of(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    return new SparkTable(spark, spark, data, schema.what(), schema, null, warnings);
  }

  /**
   * Returns a Dataset whose rows are computed once, since a second run of its query may give
   * others. A result's are copied, so that it may be closed.
   */
  public static TableSource kept(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    SparkTable table = new SparkTable(spark, spark, data, schema.what(), schema, null, warnings);
    Codec<Raw> codec = Codec.of(Raw::write, Raw::read);
    table.keeping = rows -> schema.isResult() ? spark.copy(rows, codec) : rows.cache(codec);
    return table;
  }

  static TableSource parquet(
      Workspace workspace, SourceFile input, Schema schema, Consumer<String> warnings) {
    SparkEngine spark = workspace.spark();
    String path = input.path().startsWith("/") ? "file:" + input.path() : input.path();
    Dataset<Row> data;
    try {
      // Spark refuses a whole file over one timestamp in nanoseconds, which pandas writes.
      SparkSession session = spark.session();
      session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
      // Spark takes a path for a pattern.
      data =
          session
              .read()
              .option("mergeSchema", true)
              .parquet(path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
    } catch (Exception failure) {
      // Spark throws its checked exceptions undeclared.
      throw SmallParquet.damaged(input, failure);
    }
    return new SparkTable(workspace.engine(), spark, data, input.name(), schema, input, warnings);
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
        sample.add(Raw.of(row, 0, true).values().stream().map(Object::toString).toList(), 0);
      }
    }
    return sample;
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    Header header = header();
    List<Column> selected = new ArrayList<>();
    for (int position = 0; position < header.width(); position++) {
      selected.add(
          header.isKnown(position)
              ? cell(position, header.isNumeric(position))
              : functions.lit(""));
    }
    boolean trim = !header.isResult();
    if (parquet == null) {
      JavaRDD<Raw> rows =
          select(selected)
              .zipWithIndex()
              .map(row -> Raw.of(row._1(), Places.of(0, row._2() + 1, 0), trim));
      return parse(
          keeping.apply(spark.parts(rows)),
          layout,
          new Places(List.of(layout.where()), "row"),
          scan);
    }
    List<String> files = Arrays.stream(data.inputFiles()).map(SparkTable::pathOf).sorted().toList();
    int width = header.width();
    selected.add(data.col("_metadata.file_path"));
    selected.add(data.col("_metadata.row_index"));
    Parts<Raw> rows =
        spark
            .parts(select(selected))
            .mapParts((index, part, out) -> locate(part, files, width, trim, out));
    return parse(
        engine.isDistributed() ? rows : bringHome(rows, parquet),
        layout,
        places(files, parquet),
        scan);
  }

  /** Spark packs files into partitions by size, so a row's place comes from its file. */
  private static void locate(
      Part<Row> rows, List<String> files, int width, boolean trim, Consumer<Raw> out) {
    Map<String, Integer> indexes = new HashMap<>();
    rows.forEach(
        row -> {
          int file =
              indexes.computeIfAbsent(
                  row.getString(width), url -> Collections.binarySearch(files, pathOf(url)));
          out.accept(Raw.of(row, Places.of(file, row.getLong(width + 1) + 1, 0), trim));
        });
  }

  private static Places places(List<String> files, SourceFile input) {
    String folder = "/" + input.baseName() + "/";
    return new Places(
        input.isFolder()
            ? files.stream()
                .map(
                    file ->
                        input.name()
                            + "/"
                            + file.substring(file.lastIndexOf(folder) + folder.length()))
                .toList()
            : List.of(input.name()),
        "row");
  }

  private Parts<Raw> bringHome(Parts<Raw> rows, SourceFile input) {
    List<Raw> all;
    try {
      all = rows.collect();
    } catch (Exception failure) {
      throw SmallParquet.damaged(input, failure);
    }
    all.sort(Comparator.comparingLong(Raw::place));
    Engine.Source<Raw> source = all::forEach;
    return engine.parts(List.of(source));
  }

  private static <T> Rows<T> parse(
      Parts<Raw> rows, TableLayout layout, Places places, Scan<T> scan) {
    return new Rows<T>(
        rows.mapParts(
            (index, part, out) -> {
              Cells cells = new Cells(layout, places);
              List<Located<T>> made = new ArrayList<>();
              part.forEach(
                  row -> {
                    if (!row.isBlank(layout.header().width())) {
                      cells.feed(row.values(), row.place(), scan, made, out);
                    }
                  });
            }),
        places);
  }

  private JavaRDD<Row> select(List<Column> columns) {
    return data.select(columns.toArray(new Column[0])).javaRDD();
  }

  /** Returns a column as doubles or as text. A float goes by its text, so that 0.1 stays 0.1. */
  private Column cell(int position, boolean numeric) {
    Column column = data.col("`" + data.columns()[position].replace("`", "``") + "`");
    DataType type = data.schema().fields()[position].dataType();
    if (type instanceof ArrayType) {
      return functions.array_join(column.cast("array<string>"), "|", "");
    }
    if (numeric && type.equals(DataTypes.FloatType)) {
      return column.cast("string").cast("double");
    }
    return column.cast(numeric && type instanceof NumericType ? "double" : "string");
  }

  private static String pathOf(String url) {
    return URI.create(url).getPath();
  }

  private record Raw(List<Object> values, long place) implements Serializable {
    static Raw of(Row row, long place, boolean trim) {
      List<Object> values = new ArrayList<>(row.size());
      for (int position = 0; position < row.size(); position++) {
        Object value = row.isNullAt(position) ? "" : row.get(position);
        values.add(trim && value instanceof String text ? Text.trim(text) : value);
      }
      return new Raw(values, place);
    }

    void write(Packer out) {
      out.count(place).count(values.size());
      for (Object value : values) {
        if (value instanceof Double number) {
          out.count(1).number(number);
        } else {
          out.count(0).text(value.toString());
        }
      }
    }

    static Raw read(Unpacker in) {
      long place = in.longCount();
      List<Object> values = new ArrayList<>();
      for (int left = in.count(); left > 0; left--) {
        values.add(in.count() == 1 ? (Object) in.number() : in.text());
      }
      return new Raw(values, place);
    }

    boolean isBlank(int width) {
      return Collections.frequency(values.subList(0, width), "") == width;
    }
  }
}
