package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import dev.weir.table.Names;
import dev.weir.table.Places;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An Excel workbook (.xlsx), whose sheets are tables. */
public final class Workbook {
  private static final long MAX_CELLS = 50_000_000;

  private final SourceFile file;
  private final List<Sheet> sheets;
  private final WorkbookArchive archive;

  private Workbook(SourceFile file, List<Sheet> sheets, WorkbookArchive archive) {
    this.file = file;
    this.sheets = sheets;
    this.archive = archive;
  }

  public static Workbook open(SourceFile file) {
    byte[] bytes = file.bytes(WorkbookArchive.MAX_BYTES + 1);
    try {
      WorkbookArchive archive = WorkbookArchive.inspect(file, bytes);
      // It reads from memory, so it holds nothing that needs closing.
      Stream<Sheet> sheets = new ReadableWorkbook(new ByteArrayInputStream(bytes)).getSheets();
      return new Workbook(file, sheets.filter(sheet -> sheet.getName() != null).toList(), archive);
    } catch (IOException | RuntimeException failure) {
      throw damaged(file, failure);
    }
  }

  /**
   * Returns the sheet of FILE#SHEET; else the one with the table's name; else the one with its
   * columns.
   */
  public TableSource table(Engine engine, Schema schema, Consumer<String> warnings) {
    Sheet sheet = named(file.sheet().isEmpty() ? schema.what() : file.sheet());
    if (sheet == null && !file.sheet().isEmpty()) {
      throw file.error(
          "there is no sheet %s; the workbook has %s", quote(file.sheet()), names(sheets));
    }
    sheet = sheet == null ? byColumns(schema, warnings) : sheet;
    String name = file.name() + "#" + sheet.getName();
    HeaderSearch search = HeaderSearch.in(rows(sheet, false), schema, HeaderSearch.ROWS);
    if (search.score() == 0) {
      throw search.noHeader(name);
    }
    return HeldTable.of(
        engine,
        search,
        new Places(List.of(name), "row"),
        name + ", row " + search.line(),
        warnings);
  }

  /** Returns a table that may be absent. Only its name finds it. */
  public @Nullable TableSource optional(Engine engine, Schema schema, Consumer<String> warnings) {
    return has(schema.what()) ? table(engine, schema, warnings) : null;
  }

  /** Returns whether a sheet has this name, whatever its case, in the singular or the plural. */
  public boolean has(String name) {
    return named(name) != null;
  }

  private @Nullable Sheet named(String name) {
    String key = Names.key(name);
    return Stream.of(key, key.replaceFirst("s$", ""))
        .flatMap(
            wanted ->
                sheets.stream()
                    .filter(
                        sheet ->
                            Names.key(Text.trim(sheet.getName()))
                                .equalsIgnoreCase(Text.trim(wanted))))
        .findFirst()
        .orElse(null);
  }

  private Sheet byColumns(Schema schema, Consumer<String> warnings) {
    TreeMap<Integer, List<Sheet>> byFit = new TreeMap<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        int fit = fit(HeaderSearch.in(rows(sheet, true), schema, HeaderSearch.ROWS));
        byFit.computeIfAbsent(fit, none -> new ArrayList<>()).add(sheet);
      }
    }
    List<Sheet> best = byFit.isEmpty() ? List.of() : byFit.lastEntry().getValue();
    if (best.size() > 1 && byFit.lastKey() > 0) {
      throw file.error(
          "the sheets %s could each be the table of %s; choose one, as in %s#%s",
          names(best), schema.what(), file.name(), best.get(0).getName());
    }
    if (best.size() != 1) {
      throw file.error(
          "none of the sheets %s has the name '%s' or its columns, %s; rename one, or choose it as FILE#SHEET",
          names(sheets), schema.what(), schema.describe());
    }
    if (byFit.lastKey() == 3 && byFit.containsKey(2)) {
      warnings.accept(
          Text.fill(
              "%s: the %s are read from the sheet %s; choose another as FILE#SHEET",
              file.name(), schema.what(), names(best)));
    }
    return best.get(0);
  }

  /**
   * Links and demands both have ends, so a table's first number, its capacity or volume, weighs
   * most.
   */
  private static int fit(HeaderSearch search) {
    Schema schema = search.header().schema();
    if (search.score() < 2 || !schema.required().stream().allMatch(search.header()::has)) {
      return 0;
    }
    Header header;
    try {
      header = schema.rules().complete(search.header(), search.below(), warning -> {});
    } catch (IllegalArgumentException doubt) {
      return 2;
    }
    Field number =
        schema.columns().stream().filter(Field::isNumeric).findFirst().orElse(Field.VALUE);
    if (header.isMatrix() || !header.has(number)) {
      return header.isMatrix() ? 2 : 1;
    }
    return Header.key(header.labels().get(header.position(number))).equals(number.title()) ? 3 : 2;
  }

  private TextRows rows(Sheet sheet, boolean sample) {
    TextRows rows = new TextRows();
    Map<String, Integer> merged = archive.mergedDown(sheet.getIndex());
    Map<Integer, Span> spans = new HashMap<>();
    long count = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> each = stream.iterator(); each.hasNext() && !(sample && rows.isFull()); ) {
        Row row = each.next();
        count += row.getCellCount();
        if (count > MAX_CELLS || row.getRowNum() < 0) {
          throw file.error(
              "the sheet %s has over %s cells; save it as CSV", quote(sheet.getName()), MAX_CELLS);
        }
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          Span above = spans.isEmpty() ? null : spans.get(cells.size());
          String text =
              above != null && row.getRowNum() <= above.lastRow() ? above.text() : text(cell);
          Integer lastRow =
              cell == null || merged.isEmpty() ? null : merged.get(cell.getAddress().toString());
          if (lastRow != null) {
            spans.put(cells.size(), new Span(text, lastRow));
          }
          cells.add(text);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        rows.add(cells, row.getRowNum());
      }
    } catch (IOException | RuntimeException failure) {
      throw damaged(file, failure);
    }
    return rows;
  }

  /** A cell that is merged with those below it. */
  private record Span(String text, int lastRow) {}

  /** A formula that was never computed stays text, so that it is not taken for a blank. */
  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal) {
      return NumberStyle.unambiguous(cell.getRawValue());
    }
    if (cell.getValue() == null && cell.getFormula() != null && !archive.hasComputedText()) {
      return "=" + cell.getFormula();
    }
    return cell.getValue() == null ? "" : Text.trim(cell.getValue().toString());
  }

  private static String names(List<Sheet> some) {
    return some.stream()
        .limit(20)
        .map(sheet -> quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  private static InputException damaged(SourceFile file, Exception failure) {
    return failure instanceof InputException own
        ? own
        : new InputException(
            file.name()
                + ": the workbook is damaged or cut short; open it, and save it again as .xlsx",
            failure);
  }
}
