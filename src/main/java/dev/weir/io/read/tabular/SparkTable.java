package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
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

/** A table that Spark SQL reads: Parquet, or a caller's Dataset. Its places count rows. */
public final class SparkTable implements TableSource {
  private static final int SAMPLE_ROWS = 100;

  private final Engine engine;
  private final SparkEngine spark;
  private final Dataset<Row> data;
  private final String name;
  private final Header header;
  private final @Nullable SourceFile parquet;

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
    this.name = name;
    this.parquet = parquet;
    Header list = new Header(schema, List.of(data.columns()));
    // A Dataset's own names may repeat; a file's cannot, and renaming would hide its metadata.
    this.data =
        parquet == null
            ? data.toDF(
                IntStream.range(0, list.width()).mapToObj(at -> "c" + at).toArray(String[]::new))
            : data;
    boolean mayBeMatrix =
        schema.shape() == Schema.Shape.LIST_OR_MATRIX && list.matches() < 2 && list.width() > 1;
    Header matrix = mayBeMatrix ? list.asMatrix(firstCells(list.corner())) : null;
    this.header = matrix == null ? list : matrix;
    header.check(name, warnings);
  }

  /** Returns a caller's Dataset as a table. */
  public static TableSource of(
      SparkEngine spark, Dataset<Row> data, Schema schema, Consumer<String> warnings) {
    return new SparkTable(spark, spark, data, schema.what(), schema, null, warnings);
  }

  static TableSource parquet(
      Workspace workspace, SourceFile input, Schema schema, Consumer<String> warnings) {
    SparkEngine spark = workspace.spark();
    String path = input.path().startsWith("/") ? "file:" + input.path() : input.path();
    Dataset<Row> data;
    try {
      // Spark takes a path for a pattern.
      data =
          spark
              .session()
              .read()
              .option("mergeSchema", true)
              .parquet(path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
    } catch (Exception failure) {
      // Spark throws its checked exceptions undeclared.
      throw damaged(input, failure);
    }
    return new SparkTable(workspace.engine(), spark, data, input.name(), schema, input, warnings);
  }

  private static InputException damaged(SourceFile input, Exception failure) {
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        input.name() + ": it cannot be read as Parquet; write it again. Spark says: " + reason,
        failure);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String where() {
    return name;
  }

  @Override
  public List<String> sample(Field column) {
    return header.has(column) ? firstCells(header.position(column)) : List.of();
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    List<Column> selected = new ArrayList<>();
    for (int position = 0; position < header.width(); position++) {
      selected.add(
          header.isKnown(position)
              ? cell(position, header.isNumeric(position))
              : functions.lit(""));
    }
    boolean trim = header.schema().shape() != Schema.Shape.RESULT;
    if (parquet == null) {
      JavaRDD<Raw> rows =
          select(selected)
              .zipWithIndex()
              .map(row -> Raw.of(row._1(), Places.of(0, row._2() + 1, 0), trim));
      return parse(spark.parts(rows), header, new Places(List.of(name), "row"), scan);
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
        header,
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
      throw damaged(input, failure);
    }
    all.sort(Comparator.comparingLong(Raw::place));
    Engine.Source<Raw> source = all::forEach;
    return engine.parts(List.of(source));
  }

  private static <T> Rows<T> parse(Parts<Raw> rows, Header header, Places places, Scan<T> scan) {
    return new Rows<T>(
        rows.mapParts(
            (index, part, out) -> {
              Cells cells = new Cells(header, NumberStyle.PLAIN, false);
              List<Located<T>> made = new ArrayList<>();
              part.forEach(
                  row -> {
                    if (!row.isBlank(header.width())) {
                      cells.feed(row.values(), row.place(), places, scan, made);
                      made.forEach(out);
                      made.clear();
                    }
                  });
            }),
        places);
  }

  private JavaRDD<Row> select(List<Column> columns) {
    return data.select(columns.toArray(new Column[0])).javaRDD();
  }

  private List<String> firstCells(int position) {
    return data.select(cell(position, false)).takeAsList(SAMPLE_ROWS).stream()
        .filter(row -> !row.isNullAt(0))
        .map(row -> Text.trim(row.getString(0)))
        .toList();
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

    boolean isBlank(int width) {
      return Collections.frequency(values.subList(0, width), "") == width;
    }
  }
}
