package dev.weir.io.read.workbook;

import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import dev.weir.io.read.text.Times;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/**
 * What a workbook's sheets have in common: their list, their strings, and the styles that show
 * dates.
 */
final class Contents {
  private static final long SECONDS_IN_A_DAY = 86_400;

  /** The last day that Excel can show, in the year 9999. */
  private static final double LAST_DAY = 2_958_466;

  /** A sheet of cells, and the document that holds them. */
  record Sheet(String name, String part, boolean visible) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final Set<String> dateStyles = new HashSet<>();
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);
  private boolean awaitsCalculation;

  Contents(WorkbookArchive archive) throws IOException, XMLStreamException {
    Map<String, String> parts = new HashMap<>();
    Map<String, String> byKind =
        new HashMap<>(Map.of("sharedStrings", "xl/sharedStrings.xml", "styles", "xl/styles.xml"));
    try (Tags tags = archive.open("xl/_rels/workbook.xml.rels")) {
      while (tags.next()) {
        String target = tags.attribute("Target").replaceFirst("^(\\./|\\.\\./xl/)", "");
        String part = target.startsWith("/") ? target : "xl/" + target;
        String kind = tags.attribute("Type").replaceFirst(".*/", "");
        byKind.put(kind, part);
        // Charts and macros have sheets too.
        if (kind.equals("worksheet") || kind.isEmpty()) {
          parts.put(tags.attribute("Id"), part);
        }
      }
    }
    try (Tags tags = archive.open("xl/workbook.xml")) {
      readSheets(tags, parts);
    }
    for (Map.Entry<String, String> part : byKind.entrySet()) {
      if (Set.of("sharedStrings", "styles").contains(part.getKey())
          && archive.has(part.getValue())) {
        try (Tags tags = archive.open(part.getValue())) {
          readShared(tags);
        }
      }
    }
  }

  private void readSheets(Tags tags, Map<String, String> parts) throws XMLStreamException {
    while (tags.next()) {
      String part = parts.get(tags.attribute("id"));
      if (tags.name().equals("sheet") && part != null) {
        sheets.add(
            new Sheet(
                tags.attribute("name"),
                part,
                !tags.attribute("state").matches("hidden|veryHidden")));
      }
      dayZero = tags.flag("date1904") ? LocalDate.of(1904, 1, 1) : dayZero;
      awaitsCalculation |= tags.flag("fullCalcOnLoad");
    }
  }

  private void readShared(Tags tags) throws XMLStreamException {
    Set<String> dateFormats = new HashSet<>(Text.split("14 15 16 17 18 19 20 21 22 45 47"));
    while (tags.next()) {
      if (tags.name().equals("si")) {
        strings.add(Text.trim(tags.richText()));
      } else if (tags.name().equals("numFmt") && showsDate(tags.attribute("formatCode"))) {
        dateFormats.add(tags.attribute("numFmtId"));
      } else if (tags.name().equals("cellXfs")) {
        for (int style = 0; tags.nextIn("cellXfs"); style += tags.name().equals("xf") ? 1 : 0) {
          if (tags.name().equals("xf") && dateFormats.contains(tags.attribute("numFmtId"))) {
            dateStyles.add(String.valueOf(style));
          }
        }
      }
    }
  }

  /**
   * A date's format has no places for digits, unlike 0 "Mbit/s", and counts no elapsed time, unlike
   * [h]:mm.
   */
  private static boolean showsDate(String format) {
    String codes =
        format
            .replaceAll("\"[^\"]*+\"|\\\\.|\\[(?![hms]++])[^\\]]*+]|(?<=s)\\.0++|AM/PM", "")
            .toLowerCase(Locale.ROOT);
    return codes.matches("[^0#?\\[]*+")
        && !codes.contains("general")
        && codes.matches(".*(yy|d|h|ss).*");
  }

  List<Sheet> sheets() {
    return sheets;
  }

  String string(int index) {
    return strings.get(index);
  }

  /** Returns whether the program that wrote the workbook left its formulas for Excel to compute. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /** Returns a stored number as text; as a date or a time, if its style shows it as one. */
  String number(String stored, String style) {
    double days = dateStyles.contains(style) ? Numbers.parse(stored) : Double.NaN;
    if (!(days >= 0 && days < LAST_DAY)) {
      return NumberStyle.ofStored(stored);
    }
    LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * SECONDS_IN_A_DAY));
    return days < 1 ? Times.text(time.toLocalTime()) : Times.text(time);
  }
}
