package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.table.Series;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookReadingTest extends ReaderFixture {
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String BOOK = "xl/workbook.xml";
  private static final Demand AB = Demand.of("a->b", "a", "b", 4);

  private Map<String, String> parts = Map.of();

  private void edit(String part, String from, String to) {
    assertThat(parts.get(part)).contains(from);
    parts.put(part, parts.get(part).replace(from, to));
  }

  private List<Demand> demandsOfBook() {
    return values(read(file("l", LINKS), file("a.xlsx", zip(parts)), null).demands());
  }

  @Test
  void aFormulaSavedAsZeroIsRefusedUnlessExcelComputedIt() {
    parts = SavedFormsTest.workbook("from,to,volume/a,b,=2*2");
    edit(SHEET, "<v></v>", "<v>0</v>");
    assertThat(demandsOfBook()).containsExactly(AB.withVolume(0));
    edit(BOOK, "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
    assertRefused(this::demandsOfBook, "row 2", "formula", "2*2");
  }

  @Test
  void aBadCellCountsOnlyWhereItIsRead() {
    parts = SavedFormsTest.workbook("from,to,volume,note/a,b,4,9/Total,,=SUM(C2)");
    edit(SHEET, "<c><v>9</v>", "<c t='e'><v>#N/A</v>");
    assertThat(demandsOfBook()).containsExactly(AB);
    edit(SHEET, "<c t='inlineStr'><is><t>b</t></is>", "<c t='e'><v>#REF!</v>");
    assertRefused(this::demandsOfBook, "row 2", "#REF!");
    assertRefused(() -> demands("from,to,volume\na,#N/A,4\n"), "line 2", "#N/A");
  }

  @Test
  void aCellMergedInTheLastColumnAfterAChartSheetFillsItsRows() {
    parts = SavedFormsTest.workbook("from,to,volume/a,b,4/a,c");
    edit(SHEET, "</sheetData>", "</sheetData><mergeCells><mergeCell ref='C2:D3'/></mergeCells>");
    edit(BOOK, "<sheets>", "<sheets><sheet name='Chart' r:id='c'/>");
    edit(
        "xl/_rels/workbook.xml.rels",
        "<Relationships>",
        "<Relationships><Relationship Id='c' Type='x/chartsheet' Target='chartsheets/sheet1.xml'/>");
    assertThat(demandsOfBook()).containsExactly(AB, Demand.of("a->c", "a", "c", 4));
  }

  @Test
  void hiddenRowsAreReadWithAWarning() {
    parts = SavedFormsTest.workbook("from,to,volume/a,b,4");
    edit(SHEET, "<row r='2'", "<row r='2' hidden='1'");
    assertThat(demandsOfBook()).containsExactly(AB);
    assertThat(warnings).singleElement().asString().contains("row 2", "hidden");
  }

  @Test
  void strictWorkbooksDatesAndLongNumbersAreRead() {
    parts = SavedFormsTest.workbook("time,from,to,volume/46083.25,1,b,4/2,1,b,4");
    edit(
        BOOK,
        "http://schemas.openxmlformats.org/officeDocument/2006",
        "http://purl.oclc.org/ooxml/officeDocument");
    edit(SHEET, "<c><v>46083.25", "<c s='1'><v>46083.25");
    edit(SHEET, "<c><v>2<", "<c t='d'><v>2026-03-02T07:00:00<");
    edit(SHEET, "<v>1<", "<v>6.1506319E7<");
    edit(SHEET, "<c><v>4<", "<c s='2'><v>4<");
    parts.put(
        "xl/styles.xml",
"""
<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0 "Mbit/s, daily"'/></numFmts>
<cellXfs><xf numFmtId='0'><alignment/></xf><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>""");
    Series series = series(file("a.xlsx", zip(parts)));
    assertThat(series.times()).containsExactly("2026-03-02 06:00:00", "2026-03-02 07:00:00");
    assertThat(series.demands()).containsExactly(Demand.of("61506319->b", "61506319", "b", 4));
  }
}
