package dev.weir.cli.python;

import dev.weir.io.Workspace;
import dev.weir.io.read.tabular.ColumnTable;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A pandas DataFrame, little-endian: the numbers of columns and of rows, and then each column's
 * label, its distinct texts, and its cells. Texts are a count, and their UTF-8 with a NUL after
 * each. A count of -1 marks a column of doubles; any other column has an int for each cell.
 */
record PackedColumns(byte[] bytes) implements TableSource.Held {
  @Override
  public TableSource open(Workspace workspace, Schema schema, Consumer<String> warnings) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int width = in.getInt();
    int size = in.getInt();
    List<String> labels = new ArrayList<>();
    List<ColumnTable.Column> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      labels.add(texts(in, in.getInt())[0]);
      int distinct = in.getInt();
      if (distinct < 0) {
        double[] values = new double[size];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + Double.BYTES * size);
        columns.add(new ColumnTable.NumberColumn(values));
      } else {
        String[] texts = texts(in, distinct);
        columns.add(new ColumnTable.TextColumn(ints(in, size), texts));
      }
    }
    return new ColumnTable(workspace.engine(), labels, columns, size, schema, warnings);
  }

  private String[] texts(ByteBuffer in, int count) {
    String[] texts = new String[count];
    for (int index = 0; index < count; index++) {
      int end = in.position();
      while (bytes[end] != 0) {
        end++;
      }
      texts[index] = new String(bytes, in.position(), end - in.position(), StandardCharsets.UTF_8);
      in.position(end + 1);
    }
    return texts;
  }

  private static int[] ints(ByteBuffer in, int count) {
    int[] values = new int[count];
    in.asIntBuffer().get(values);
    in.position(in.position() + Integer.BYTES * count);
    return values;
  }
}
