package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One reading of an MPS file, free or fixed, line by line. */
final class MpsParser {
  private final boolean fixed;
  private final ParsedProgram program;
  private final MpsRows rows;
  private final MpsBounds bounds;
  private final MpsSets sides;
  private final MpsSets ranges;
  private @Nullable MpsSection section;
  private @Nullable QuadraticSection quadratic;
  private boolean integers;
  private boolean hasSense;
  private boolean commentMaximizes;
  private int column = -1;

  private MpsParser(ParsedProgram program, boolean fixed) {
    this.fixed = fixed;
    this.program = program;
    this.rows = new MpsRows(program);
    this.bounds = new MpsBounds(program);
    this.sides = new MpsSets(program, MpsSection.RHS);
    this.ranges = new MpsSets(program, MpsSection.RANGES);
  }

  /**
   * Reads a file as free MPS and, failing that, by the fixed columns, where names may hold spaces.
   * If both fail, the reading that got further names the fault.
   */
  static ProgramFile read(SourceFile file, ParsedProgram.Request request) {
    MpsParser parser = new MpsParser(new ParsedProgram(file, request), false);
    try {
      parser.parse();
    } catch (InputException asFree) {
      int reached = parser.program.line();
      parser = new MpsParser(new ParsedProgram(file, request), true);
      try {
        parser.parse();
      } catch (InputException asFixed) {
        throw parser.program.line() > reached ? asFixed : asFree;
      }
    }
    return parser.finish();
  }

  private void parse() {
    try (Lines lines = new Lines(program.file, Lines.MAX_LENGTH)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        program.moveTo(lines.number());
        try {
          read(line);
        } catch (IllegalArgumentException fault) {
          boolean cut = section != null && section != MpsSection.ENDATA && lines.next() == null;
          throw error(
              fault.getMessage()
                  + (cut ? ". The file ends here, without ENDATA, so it may be cut short" : ""));
        }
      }
    }
    if (section != MpsSection.ENDATA) {
      throw error("the file ends without ENDATA, so it may be cut short; copy it again");
    }
  }

  private ProgramFile finish() {
    try {
      sides.close();
      ranges.close();
      bounds.close();
    } catch (IllegalArgumentException fault) {
      throw error(String.valueOf(fault.getMessage()));
    }
    // PuLP records the sense in a comment alone.
    if (commentMaximizes && !hasSense) {
      program.setSense(true);
    }
    return rows.finish();
  }

  private void read(String line) {
    List<String> words = Text.split(line);
    if (line.startsWith("*") || words.isEmpty() || isRemark(words)) {
      commentMaximizes |= line.toUpperCase(Locale.ROOT).replace(" ", "").startsWith("*SENSE:MAX");
      return;
    }
    boolean indented = Text.isSpace(line.charAt(0));
    List<String> title = indented ? words : withoutRemark(words, 1);
    MpsSection opened = MpsSection.openedBy(title, indented, section);
    if (section == MpsSection.ENDATA) {
      if (opened != null && opened != MpsSection.ENDATA) {
        throw refusal("the section %s comes after ENDATA; move ENDATA to the end", opened);
      }
      program.warn("the text after ENDATA is not read");
    } else if (opened != null) {
      open(opened, argument(line, words, 1));
    } else if (section == null || section == MpsSection.NAME) {
      throw refusal(
          "%s is no section of an MPS file; give an MPS file with ROWS and COLUMNS, an LP file that starts with Minimize or Maximize, or a folder of tables",
          quote(line));
    } else if (section == MpsSection.OBJSENSE || section == MpsSection.OBJNAME) {
      open(section, argument(line, words, 0));
    } else if (words.size() == 1 && !indented) {
      throw refusal("the section %s is unknown; correct or remove it", quote(words.get(0)));
    } else {
      data(section, withoutRemark(fixed ? MpsFields.fixed(line) : words, 2));
    }
  }

  /** Returns the text after a line's first {@code skipped} words, which may hold spaces. */
  private String argument(String line, List<String> words, int skipped) {
    int kept = withoutRemark(words, words.get(0).equalsIgnoreCase("OBJNAME") ? 2 : 1).size();
    String text = Text.trim(line).substring(skipped == 0 ? 0 : words.get(0).length());
    return Text.trim(kept < words.size() ? text.substring(0, text.indexOf(words.get(kept))) : text);
  }

  private void open(MpsSection opened, String argument) {
    if (quadratic != null) {
      quadratic.close();
      quadratic = null;
    }
    section = opened;
    switch (opened) {
      case OBJSENSE -> sense(argument);
      case OBJNAME -> rows.nameObjective(argument);
      case QUADOBJ, QMATRIX, QSECTION, QCMATRIX -> {
        if (opened == MpsSection.QCMATRIX && argument.isEmpty()) {
          throw refusal("QCMATRIX names no row; write the row's name after it");
        }
        quadratic =
            new QuadraticSection(
                program, opened, argument.isEmpty() ? 0 : rows.get(argument).index);
      }
      default -> {}
    }
  }

  private void sense(String word) {
    switch (word.toUpperCase(Locale.ROOT)) {
      case "" -> {}
      case "MAX", "MAXIMIZE", "MAXIMISE" -> program.setSense(true);
      case "MIN", "MINIMIZE", "MINIMISE" -> program.setSense(false);
      default -> throw refusal("OBJSENSE is %s; write MAX or MIN", quote(word));
    }
    hasSense |= !word.isEmpty();
  }

  /** A line that starts with $ is a remark, unless a row's name follows, as it would a column's. */
  private boolean isRemark(List<String> words) {
    String first = words.get(0);
    return first.startsWith("$")
        && !knows(first)
        && section != MpsSection.OBJNAME
        && (first.length() == 1 || words.size() < 3 || !knows(words.get(1)));
  }

  /** From the field {@code start} on, a $ starts a remark, unless something has that name. */
  private List<String> withoutRemark(List<String> fields, int start) {
    for (int at = start; at < fields.size(); at++) {
      if (fields.get(at).charAt(0) == '$' && !knows(fields.get(at))) {
        return fields.subList(0, at);
      }
    }
    return fields;
  }

  private boolean knows(String name) {
    return rows.has(name) || program.has(name);
  }

  private void data(MpsSection in, List<String> fields) {
    if (quadratic != null) {
      in.expect(fields.size() == 3, fields, "two columns and a value");
      quadratic.add(fields.get(0), fields.get(1), MpsFields.number(fields.get(2)));
    } else if (in == MpsSection.ROWS) {
      in.expect(fields.size() == 2, fields, "a type and a name");
      rows.add(fields.get(0).toUpperCase(Locale.ROOT), fields.get(1));
    } else if (in == MpsSection.COLUMNS) {
      column(fields);
    } else if (in == MpsSection.BOUNDS) {
      bounds.read(fields);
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
    MpsSection.COLUMNS.expect(
        size == 3 || size == 5, fields, "a column, then one or two pairs of a row and a value");
    if (column < 0 || !program.variables.name(column).equals(fields.get(0))) {
      column = program.variable(fields.get(0));
      if (integers) {
        program.markInteger(column);
      }
    }
    for (int at = 1; at < size; at += 2) {
      rows.addEntry(rows.get(fields.get(at)), column, MpsFields.number(fields.get(at + 1)));
    }
  }

  private boolean isMarker(String field) {
    return field.equalsIgnoreCase("'MARKER'") || (field.equals("MARKER") && !knows(field));
  }

  private void sides(MpsSection in, List<String> fields) {
    int size = fields.size();
    in.expect(size >= 2 && size <= 5, fields, "a set, then one or two pairs of a row and a value");
    boolean isRange = in == MpsSection.RANGES;
    for (int at = size % 2; at < size; at += 2) {
      MpsRows.Declared row = rows.get(fields.get(at));
      double value = MpsFields.number(fields.get(at + 1));
      (isRange ? ranges : sides)
          .add(
              size % 2 == 1 ? fields.get(0) : "",
              () -> !Double.isNaN(row.given(isRange)),
              () -> rows.setSide(row, isRange, value));
    }
  }

  private InputException error(String cause) {
    return program.file.error(program.line(), cause);
  }
}
