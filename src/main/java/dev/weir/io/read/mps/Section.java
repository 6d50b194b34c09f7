package dev.weir.io.read.mps;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file that can be read. */
enum Section {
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

  private static final Map<String, Section> BY_NAME = new HashMap<>();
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
    for (Section section : values()) {
      BY_NAME.put(section.name(), section);
    }
    BY_NAME.put("OBJSENS", OBJSENSE);
  }

  private final int mostWords;

  Section(int mostWords) {
    this.mostWords = mostWords;
  }

  /**
   * Returns the section that a line opens, or null for a line of data. A column may be called RHS,
   * and free files need not indent their data, so the number of words decides too.
   */
  static @Nullable Section openedBy(
      List<String> words, boolean indented, @Nullable Section current) {
    if (indented && words.size() > 1 && current != null) {
      return null;
    }
    String word = words.get(0).toUpperCase(Locale.ROOT);
    String refused = REFUSED.get(word);
    if (refused != null) {
      throw new IllegalArgumentException(
          "the section " + word + " holds " + refused + "; remove it");
    }
    Section section = BY_NAME.get(word);
    boolean late = section == NAME && current != null && current.compareTo(ROWS) >= 0;
    return section == null || late || words.size() > section.mostWords ? null : section;
  }
}
