package dev.weir.io.write.tables;

import dev.weir.ScenarioResult;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.table.Located;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.RoutingAnswer;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * An answer's tables as datasets, with the columns of the result folder. What is blank in CSV is
 * null here. The answer must come from the given engine, which must stay open while they are used.
 */
public final class AnswerTables {
  private AnswerTables() {}

  public static Dataset<Row> flows(SparkEngine engine, RoutingAnswer answer) {
    return of(engine, OutputTable.flows(), answer.flows());
  }

  public static Dataset<Row> policies(SparkEngine engine, RoutingAnswer answer) {
    return of(engine.session(), OutputTable.policies(), answer.policies());
  }

  public static Dataset<Row> rates(SparkEngine engine, RoutingAnswer answer) {
    return of(engine, OutputTable.rates(), answer.rates());
  }

  public static Dataset<Row> loads(SparkEngine engine, RoutingAnswer answer) {
    return of(engine.session(), OutputTable.loads(answer), answer.loads());
  }

  public static Dataset<Row> scenarios(SparkSession session, List<ScenarioResult> rows) {
    return of(session, OutputTable.scenarios(rows), rows);
  }

  public static Dataset<Row> prices(SparkSession session, List<ScenarioResult> rows) {
    return of(session, OutputTable.prices(), OutputTable.priceRows(rows));
  }

  public static Dataset<Row> variables(SparkEngine engine, ProgramAnswer answer) {
    return of(engine, OutputTable.variables(answer), answer.values());
  }

  public static Dataset<Row> constraints(SparkEngine engine, ProgramAnswer answer) {
    return of(engine, OutputTable.constraints(), answer.activities());
  }

  public static <T> Dataset<Row> of(
      SparkEngine engine, OutputTable<T> table, Parts<Located<T>> rows) {
    JavaRDD<Row> rdd = engine.rdd(rows.map(row -> row(table, table.cells().apply(row.value()))));
    return engine.session().createDataFrame(rdd, schema(table));
  }

  public static <T> Dataset<Row> of(SparkSession session, OutputTable<T> table, List<T> rows) {
    return session.createDataFrame(
        rows.stream().map(row -> row(table, table.cells().apply(row))).toList(), schema(table));
  }

  static StructType schema(OutputTable<?> table) {
    StructType schema = new StructType();
    for (OutputColumn column : table.columns()) {
      boolean mayBeBlank =
          column.type() == OutputColumn.CellType.NUMBER
              || column.type() == OutputColumn.CellType.COUNT;
      schema = schema.add(column.name(), typeOf(column.type()), mayBeBlank);
    }
    return schema;
  }

  static Row row(OutputTable<?> table, Object[] cells) {
    @Nullable Object[] values = new Object[table.columns().size()];
    for (int column = 0; column < values.length; column++) {
      Object cell = cells[column];
      if (cell instanceof List<?> names) {
        values[column] = names.toArray(new String[0]);
      } else if (!(cell instanceof Double number && number.isNaN())) {
        values[column] = cell;
      }
    }
    return RowFactory.create(values);
  }

  private static DataType typeOf(OutputColumn.CellType type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case NAMES -> DataTypes.createArrayType(DataTypes.StringType, false);
      case COUNT -> DataTypes.LongType;
      case NUMBER -> DataTypes.DoubleType;
    };
  }
}
