package dev.weir.io.read.mps;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One reading of an MPS file, free or fixed, line by line. */
final class MpsParser {
  private static final Set<String> VALUED_BOUNDS = Set.of("UP", "LO", "FX", "LI", "UI", "SC", "SI");

  private final SourceFile file;
  private final boolean fixed;
  private final MpsModel draft;
  private final Map<MpsSection, String> firstSets = new EnumMap<>(MpsSection.class);
  private @Nullable MpsSection section;
  private @Nullable QuadraticSection quadratic;
  private boolean integers;
  private long linesRead;

  MpsParser(SourceFile file, boolean fixed) {
    this.file = file;
    this.fixed = fixed;
    this.draft = new MpsModel(file);
  }

  long linesRead() {
    return linesRead;
  }

  MpsModel parse() {
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        linesRead = lines.number();
        draft.moveTo(linesRead);
        try {
          read(line);
        } catch (IllegalArgumentException fault) {
          boolean cut = section != null && section != MpsSection.ENDATA && lines.next() == null;
          throw file.error(
              linesRead,
              fault.getMessage()
                  + (cut ? ". The file ends here, without ENDATA, so it may be cut short" : ""));
        }
      }
    }
    if (section != MpsSection.ENDATA) {
      throw file.error(
          linesRead, "the file ends without ENDATA, so it may be cut short; copy it again");
    }
    return draft;
  }

  private void read(String line) {
    List<String> words = Text.split(line);
    if (line.startsWith("*") || words.isEmpty()) {
      draft.comment(line);
      return;
    }
    boolean indented = Text.isSpace(line.charAt(0));
    MpsSection opened = MpsSection.openedBy(words, indented, section);
    if (section == MpsSection.ENDATA) {
      if (opened != null && opened != MpsSection.ENDATA) {
        throw refusal("the section %s comes after ENDATA; move ENDATA to the end", opened);
      }
      draft.warn("after the end", "the text after ENDATA is not read");
    } else if (opened != null) {
      open(opened, Text.trim(Text.trim(line).substring(words.get(0).length())));
    } else if (section == null || section == MpsSection.NAME) {
      throw refusal(
          quote(line)
              + " is no section of an MPS file; give a file with ROWS and COLUMNS, or a folder of tables");
    } else if (section == MpsSection.OBJSENSE || section == MpsSection.OBJNAME) {
      open(section, Text.trim(line));
    } else if (words.size() == 1 && !indented) {
      throw refusal("the section %s is unknown; correct or remove it", quote(words.get(0)));
    } else {
      data(section, withoutRemark(fixed ? MpsFields.fixed(line) : words));
    }
  }

  private void open(MpsSection opened, String argument) {
    if (quadratic != null) {
      quadratic.close();
      quadratic = null;
    }
    section = opened;
    switch (opened) {
      case OBJSENSE -> draft.sense(argument);
      case OBJNAME -> draft.nameObjective(argument);
      case QUADOBJ, QMATRIX, QSECTION, QCMATRIX ->
          quadratic = new QuadraticSection(draft, opened, argument);
      default -> {}
    }
  }

  /** A $ starts a remark where a row's name could stand, unless something has that name. */
  private List<String> withoutRemark(List<String> fields) {
    for (int at = 2; at < fields.size(); at++) {
      if (fields.get(at).startsWith("$") && !draft.knows(fields.get(at))) {
        return fields.subList(0, at);
      }
    }
    return fields;
  }

  private void data(MpsSection in, List<String> fields) {
    if (quadratic != null) {
      expect(fields.size() == 3, fields, "two columns and a value");
      quadratic.add(fields.get(0), fields.get(1), MpsFields.number(fields.get(2)));
    } else if (in == MpsSection.ROWS) {
      expect(fields.size() == 2, fields, "a type and a name");
      draft.addRow(fields.get(0).toUpperCase(Locale.ROOT), fields.get(1));
    } else if (in == MpsSection.COLUMNS) {
      column(fields);
    } else if (in == MpsSection.BOUNDS) {
      bound(fields);
    } else {
      sides(in, fields);
    }
  }

  private void column(List<String> fields) {
    int size = fields.size();
    if (size >= 3 && isMarker(fields.get(size - 2))) {
      String kind = fields.get(size - 1).replace("'", "").toUpperCase(Locale.ROOT);
      if (!kind.equals("INTORG") && !kind.equals("INTEND")) {
        throw refusal(
            "the marker %s is not INTORG or INTEND; special ordered sets (SOS) are not convex, so remove it",
            quote(kind));
      }
      integers = kind.equals("INTORG");
      return;
    }
    expect(size == 3 || size == 5, fields, "a column, then one or two pairs of a row and a value");
    MpsColumn column = draft.addColumn(fields.get(0), integers);
    for (int at = 1; at < size; at += 2) {
      draft.addEntry(column, draft.row(fields.get(at)), MpsFields.number(fields.get(at + 1)));
    }
  }

  private boolean isMarker(String field) {
    return field.equalsIgnoreCase("'MARKER'") || (field.equals("MARKER") && !draft.knows(field));
  }

  private void sides(MpsSection in, List<String> fields) {
    int size = fields.size();
    expect(size >= 2 && size <= 5, fields, "a set, then one or two pairs of a row and a value");
    for (int at = size % 2; at < size; at += 2) {
      MpsRow row = draft.row(fields.get(at));
      double value = MpsFields.number(fields.get(at + 1));
      if (isFirstSet(in, size % 2 == 1 ? fields.get(0) : "")) {
        draft.setSide(row, in == MpsSection.RANGES, value);
      }
    }
  }

  private void bound(List<String> fields) {
    int size = fields.size();
    expect(size >= 2 && size <= 4, fields, "a type, a set, a column and a value");
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    // Types that need no value are often written with one.
    boolean valued =
        VALUED_BOUNDS.contains(type)
            || size == 4
            || (size == 3 && !draft.hasColumn(fields.get(2)) && draft.hasColumn(fields.get(1)));
    int at = size - (valued ? 2 : 1);
    expect(at >= 1, fields, "a type, a set, a column and a value");
    double value =
        valued && !type.startsWith("S")
            ? MpsFields.bound(MpsFields.number(fields.get(size - 1)))
            : 0;
    if (type.equals("SC") || type.equals("SI")) {
      throw refusal(
          "the bound type %s makes a semi-continuous variable, which is not convex; use UP", type);
    }
    MpsColumn column = draft.column(fields.get(at));
    if (isFirstSet(MpsSection.BOUNDS, at == 2 ? fields.get(1) : "")) {
      column.bound(type, value, linesRead);
    }
  }

  /** A file may hold several sets of sides or bounds, as alternatives. The first one counts. */
  private boolean isFirstSet(MpsSection in, String set) {
    if (set.isEmpty() || firstSets.computeIfAbsent(in, none -> set).equals(set)) {
      return true;
    }
    draft.warn(
        in.name(),
        Text.fill(
            "the %s set %s is ignored, as is any other but the first, '%s'",
            in, quote(set), firstSets.get(in)));
    return false;
  }

  private void expect(boolean holds, List<String> fields, String wanted) {
    if (!holds) {
      throw refusal(
          "%s does not fit %s; write %s",
          quote(String.join(" ", fields)), String.valueOf(section), wanted);
    }
  }
}
