package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The named sets of one RHS, RANGES or BOUNDS section. Some files hold alternatives under several
 * names, and others give each line a name of its own. So a later set counts unless it sets a value
 * that an earlier one has set.
 */
final class MpsSets {
  private final ParsedProgram program;
  private final MpsSection section;
  private final Map<String, List<Setting>> later = new LinkedHashMap<>();
  private String first = "";

  private record Setting(int line, BooleanSupplier isSet, Runnable set) {}

  MpsSets(ParsedProgram program, MpsSection section) {
    this.program = program;
    this.section = section;
  }

  void add(String name, BooleanSupplier isSet, Runnable set) {
    first = first.isEmpty() ? name : first;
    if (name.isEmpty() || name.equals(first)) {
      set.run();
    } else {
      later
          .computeIfAbsent(name, none -> new ArrayList<>())
          .add(new Setting(program.line(), isSet, set));
    }
  }

  /** Applies the later sets, once the whole file has been read. */
  void close() {
    later.forEach(
        (name, settings) -> {
          program.moveTo(settings.get(0).line());
          if (settings.stream().anyMatch(setting -> setting.isSet().getAsBoolean())) {
            program.warn(
                "the "
                    + section
                    + " set %s is ignored, as is any other that repeats values of an earlier set",
                quote(name));
            return;
          }
          program.warn(
              "the " + section + " set %s is read as well as the first, %s",
              quote(name),
              quote(first));
          for (Setting setting : settings) {
            program.moveTo(setting.line());
            setting.set().run();
          }
        });
  }
}
