package dev.weir.io.write;

import dev.weir.ScenarioResult;
import dev.weir.table.Scenario;
import dev.weir.table.answer.StudyAnswer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A scenario of a study that gets a result folder of its own.
 *
 * @param folder that folder's name, within {@link #FOLDER}
 * @param run the {@code route} that would give the same result
 */
public record KeptScenario(Scenario scenario, String folder, RunRecord run) {
  /** The folder of a study that holds the kept scenarios. */
  public static final String FOLDER = "scenarios";

  /** At four bytes each, this many letters fit the file systems in use. */
  private static final int LONGEST_NAME = 60;

  /**
   * Returns the worst scenarios of those that were reached.
   *
   * @param spelling gives the name under which {@code --down} finds a link
   */
  public static List<KeptScenario> worst(
      StudyAnswer study, int count, RunRecord run, UnaryOperator<String> spelling) {
    Set<String> taken = new HashSet<>();
    List<KeptScenario> kept = new ArrayList<>();
    for (ScenarioResult row : study.worstFirst()) {
      if (row.wasReached() && kept.size() < count) {
        String name = folderName(row.scenario());
        String folder = name;
        // Some file systems ignore case.
        for (int copy = 2; !taken.add(folder.toLowerCase(Locale.ROOT)); copy++) {
          folder = name + "~" + copy;
        }
        Stream<String> down =
            Stream.concat(study.routing().down().stream(), row.links().stream().map(spelling));
        kept.add(
            new KeptScenario(
                new Scenario(row.scenario(), row.links()), folder, asRoute(run, down.toList())));
      }
    }
    return kept;
  }

  /**
   * The name is the user's text, so only letters, digits and a few signs stay. None of them can
   * leave the folder, hide it, or mean anything to Hadoop.
   */
  static String folderName(String scenario) {
    boolean unicode = "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding"));
    String name =
        Normalizer.normalize(scenario, Normalizer.Form.NFC)
            .replaceAll("[^" + (unicode ? "\\p{L}\\p{N}" : "\\p{Alnum}") + " +._-]", "_")
            .replaceFirst("^(.{" + LONGEST_NAME + "}).+", "$1")
            .replaceAll("^[ +._-]+|[ .]+$", "");
    return name.isEmpty() ? "scenario" : name;
  }

  private static RunRecord asRoute(RunRecord study, List<String> down) {
    Map<String, InputDigest> inputs = new LinkedHashMap<>(study.inputs());
    inputs.remove("fail");
    Map<String, Object> options = new TreeMap<>(study.options());
    options.keySet().removeAll(Set.of("fail", "keep", "out"));
    if (!down.isEmpty()) {
      options.put("down", down);
    }
    return new RunRecord(
        "route",
        study.method(),
        study.engine(),
        study.format(),
        inputs,
        options,
        study.warnings(),
        study.readSeconds(),
        study.start());
  }
}
