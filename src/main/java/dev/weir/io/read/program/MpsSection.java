package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file that can be read. */
enum MpsSection {
  NAME(Integer.MAX_VALUE),
  OBJSENSE(2),
  OBJNAME(Integer.MAX_VALUE),
  ROWS(1),
  COLUMNS(1),
  RHS(1),
  RANGES(1),
  BOUNDS(1),
  QUADOBJ(2),
  QMATRIX(2),
  QSECTION(Integer.MAX_VALUE),
  QCMATRIX(Integer.MAX_VALUE),
  ENDATA(1);

  private static final Map<String, MpsSection> BY_NAME = new HashMap<>();
  private static final Map<String, String> REFUSED =
      Map.of(
          "SOS", "special ordered sets (SOS), which are not convex",
          "SETS", "special ordered sets (SOS), which are not convex",
          "CSECTION", "cones, which Weir does not solve",
          "INDICATORS", "indicator constraints, which are not convex",
          "GENCONS", "general constraints, which Weir does not read",
          "PWLOBJ", "a piecewise-linear objective, which Weir does not read",
          "LAZYCONS", "lazy constraints, which belong in ROWS for Weir",
          "USERCUTS", "cuts for integer programs");

  static {
    for (MpsSection section : values()) {
      BY_NAME.put(section.name(), section);
    }
    BY_NAME.put("OBJSENS", OBJSENSE);
  }

  private final int mostWords;

  MpsSection(int mostWords) {
    this.mostWords = mostWords;
  }

  /**
   * Returns the section that a line opens, or null for a line of data. A column may be called RHS,
   * and free files need not indent their data, so the number of words decides too.
   */
  static @Nullable MpsSection openedBy(
      List<String> words, boolean indented, @Nullable MpsSection current) {
    if (indented && words.size() > 1 && current != null) {
      return null;
    }
    String word = words.get(0).toUpperCase(Locale.ROOT);
    String refused = REFUSED.get(word);
    if (refused != null) {
      throw refusal("the section %s holds %s; remove it", word, refused);
    }
    MpsSection section = BY_NAME.get(word);
    boolean late = section == NAME && current != null && current.compareTo(ROWS) >= 0;
    return section == null || late || words.size() > section.mostWords ? null : section;
  }

  /** Refuses a line of this section unless it {@code fits}. */
  void expect(boolean fits, List<String> fields, String wanted) {
    if (!fits) {
      throw refusal("%s does not fit %s; write %s", quote(String.join(" ", fields)), this, wanted);
    }
  }
}
