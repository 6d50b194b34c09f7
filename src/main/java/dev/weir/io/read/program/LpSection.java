package dev.weir.io.read.program;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, with the words that open them at the start of a line. */
enum LpSection {
  MINIMIZE("min(?:imi[sz]e:?|imum)?", ""),
  MAXIMIZE("max(?:imi[sz]e:?|imum)?", ""),
  CONSTRAINTS("(?:subject\\s+to|such\\s+that)\\s*:?|s\\.t\\.?|st\\.?|lazy\\s+constraints", ""),
  BOUNDS("bounds?", ""),
  OTHERS(
      "general\\s+constraints?|gencons|pwl(?:obj)?|user\\s+cuts|scenario",
      "general constraints, cuts, scenarios or piecewise-linear functions, which Weir does not read"),
  INTEGERS("gen(?:erals?)?|int(?:egers?)?", ""),
  BINARIES("bin(?:ary|aries)?", ""),
  SEMI_CONTINUOUS("semi(?:s|-continuous)?", "semi-continuous variables, which are not convex"),
  SOS("sos", "special ordered sets (SOS), which are not convex"),
  END("end", "");

  private static final LpSection[] ALL = values();

  /** One group for each section. A word before a colon or a comparison is a name. */
  private static final Pattern KEYWORDS =
      Pattern.compile(
          Arrays.stream(ALL)
              .map(section -> "(" + section.words + ")")
              .collect(Collectors.joining("|", "(?i)(?:", ")(?!\\S|\\s*[:<>=*^])")));

  /** What the section holds, if Weir refuses it. */
  final String refused;

  private final String words;

  /** A section's opening words, which have {@code length} characters. */
  record Keyword(LpSection section, int length) {}

  LpSection(String words, String refused) {
    this.words = words;
    this.refused = refused;
  }

  static @Nullable Keyword openedBy(String line) {
    if (line.isEmpty() || !Character.isLetter(line.charAt(0))) {
      return null;
    }
    Matcher words = KEYWORDS.matcher(line);
    if (!words.lookingAt()) {
      return null;
    }
    int group = 1;
    while (words.start(group) < 0) {
      group++;
    }
    return new Keyword(ALL[group - 1], words.end());
  }
}
