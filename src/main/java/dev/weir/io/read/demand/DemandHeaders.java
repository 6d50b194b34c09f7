package dev.weir.io.read.demand;

import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderRules;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.TextRows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a matrix of demands from a list, by the nodes along its edges. */
record DemandHeaders(NodeNames nodes, boolean hasPaths) implements HeaderRules {
  private static final int ROWS_LOOKED_AT = 5;

  @Override
  public @Nullable Header matrix(Header list, TextRows below, boolean first) {
    List<String> labels = list.labels();
    if (TextRows.filled(labels) < 2
        && !(labels.size() > 1 && nodes.has(labels.get(labels.size() - 1)))) {
      return null;
    }
    int corner = corner(list, below);
    List<String> across = new ArrayList<>(labels);
    across.remove(corner);
    across.removeIf(
        label -> label.isEmpty() || (NetworkTables.isTotal(label) && !nodes.has(label)));
    long known = across.stream().filter(nodes::has).count();
    if (list.has(Field.FROM) && list.has(Field.TO) && known < across.size()) {
      return null;
    }
    List<String> rowNames = below.column(corner);
    boolean named = 2 * known > across.size() && rowNames.stream().anyMatch(nodes::has);
    if (labels.stream().allMatch(DemandHeaders::isVolume)
        && !((named || nodes.count() == 0)
            && numbersAreNames(labels.get(corner), across, rowNames))) {
      return first ? list.asBareMatrix(false) : null;
    }
    if (!isMostlyVolumes(below, corner)) {
      return null;
    }
    if (named || !Collections.disjoint(across, rowNames)) {
      return list.asMatrix(rowsName(labels.get(corner), below, corner), corner);
    }
    // Rows without names can follow the headings only if those are all the nodes.
    boolean headed = labels.size() == nodes.count() && labels.stream().allMatch(nodes::has);
    return first && headed && rowNames.stream().allMatch(DemandHeaders::isVolume)
        ? list.asBareMatrix(true)
        : null;
  }

  /** Numbers along a matrix's edges are names only where they cannot be volumes or positions. */
  private boolean numbersAreNames(String corner, List<String> across, List<String> rowNames) {
    boolean allNodes = across.size() == nodes.count() && across.stream().allMatch(nodes::has);
    return isDistinct(across)
        && isDistinct(rowNames)
        && (corner.isEmpty() ? !isIndex(across) : allNodes && rowNames.size() <= across.size());
  }

  /** pandas numbers the rows and columns of a bare matrix from 0, whatever the nodes are called. */
  private boolean isIndex(List<String> across) {
    return !nodes.has("0")
        && across.equals(IntStream.range(0, nodes.count()).mapToObj(String::valueOf).toList());
  }

  /**
   * Returns the column of the rows' names: the one that is headed as an end, or the first in use.
   */
  private int corner(Header list, TextRows below) {
    List<String> labels = list.labels();
    int pandasIndex = labels.indexOf("__index_level_0__");
    for (int position : List.of(list.position(Field.FROM), list.position(Field.TO), pandasIndex)) {
      if (position >= 0 && !nodes.has(labels.get(position))) {
        return position;
      }
    }
    int first = 0;
    while (labels.get(first).isEmpty() && below.column(first).isEmpty()) {
      first++;
    }
    return first;
  }

  /** Below two rows of headings, pandas names the rows' index in a row of its own. */
  private Field rowsName(String corner, TextRows below, int position) {
    List<String> next = below.size() == 0 ? List.of() : below.row(0);
    boolean own =
        TextRows.filled(next) == 1
            && position < next.size()
            && !next.get(position).isEmpty()
            && !nodes.has(next.get(position));
    String name = own ? next.get(position) : corner;
    return Field.TO.keys().contains(Header.key(name)) && !nodes.has(name) ? Field.TO : Field.FROM;
  }

  private static boolean isMostlyVolumes(TextRows below, int corner) {
    int surplus = 0;
    for (int row = 0; row < Math.min(below.size(), ROWS_LOOKED_AT); row++) {
      List<String> cells = below.row(row);
      for (int position = 0; position < cells.size(); position++) {
        surplus += position == corner ? 0 : isVolume(cells.get(position)) ? 1 : -1;
      }
    }
    return surplus > 0;
  }

  private static boolean isVolume(String cell) {
    return DemandMatrix.isNone(cell) || NumberStyle.isNumber(cell);
  }

  private static boolean isDistinct(List<String> words) {
    return new HashSet<>(words).size() == words.size();
  }

  @Override
  public Header complete(Header header, TextRows below, Consumer<String> warnings) {
    boolean settled =
        header.isMatrix()
            || header.has(Field.VOLUME)
            || header.has(Field.FROM) != header.has(Field.TO);
    return settled ? header : VolumeColumn.find(header, below, hasPaths, warnings);
  }
}
