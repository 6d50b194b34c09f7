package dev.weir.io.read.workbook;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderSearch;
import dev.weir.io.read.tabular.HeldTable;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.io.read.workbook.Contents.Sheet;
import dev.weir.model.InputException;
import dev.weir.table.Names;
import dev.weir.table.Places;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** An Excel workbook (.xlsx), whose sheets are tables. */
public final class Workbook {
  /** Enough rows to find a header, and to tell what its columns hold. */
  private static final int SAMPLE_ROWS = 2000;

  private final SourceFile file;
  private final WorkbookArchive archive;
  private final Contents contents;
  private final List<Sheet> sheets;

  private Workbook(SourceFile file) throws IOException, XMLStreamException {
    this.file = file;
    this.archive = new WorkbookArchive(file);
    this.contents = new Contents(archive);
    this.sheets = contents.sheets();
  }

  public static Workbook open(SourceFile file) {
    try {
      return new Workbook(file);
    } catch (IOException | XMLStreamException | RuntimeException failure) {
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
    String name = file.name() + "#" + sheet.name();
    SheetCells cells = cells(sheet, Integer.MAX_VALUE);
    HeaderSearch search = HeaderSearch.in(cells.rows(), schema, HeaderSearch.ROWS);
    if (search.score() == 0) {
      throw search.noHeader(name);
    }
    cells.warn(search.line(), warnings);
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
                            Names.key(Text.trim(sheet.name())).equalsIgnoreCase(Text.trim(wanted))))
        .findFirst()
        .orElse(null);
  }

  private Sheet byColumns(Schema schema, Consumer<String> warnings) {
    TreeMap<Integer, List<Sheet>> byFit = new TreeMap<>();
    for (Sheet sheet : sheets) {
      if (sheet.visible()) {
        int fit = fit(HeaderSearch.in(cells(sheet, SAMPLE_ROWS).rows(), schema, HeaderSearch.ROWS));
        byFit.computeIfAbsent(fit, none -> new ArrayList<>()).add(sheet);
      }
    }
    List<Sheet> best = byFit.isEmpty() ? List.of() : byFit.lastEntry().getValue();
    if (best.size() > 1 && byFit.lastKey() > 0) {
      throw file.error(
          "the sheets %s could each be the table of %s; choose one, as in %s#%s",
          names(best), schema.what(), file.name(), best.get(0).name());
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

  private SheetCells cells(Sheet sheet, int mostRows) {
    try (Tags tags = archive.open(sheet.part())) {
      return new SheetCells(tags, contents, file.name() + "#" + sheet.name(), mostRows);
    } catch (IOException | XMLStreamException | RuntimeException failure) {
      throw damaged(file, failure);
    }
  }

  private static String names(List<Sheet> some) {
    return some.stream()
        .limit(20)
        .map(sheet -> quote(sheet.name()))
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
