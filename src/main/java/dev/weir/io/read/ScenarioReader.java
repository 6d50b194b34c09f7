package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.source.TableFiles;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Failures;
import dev.weir.model.InputException;
import dev.weir.table.Located;
import dev.weir.table.Outages;
import dev.weir.table.Rows;
import dev.weir.table.Scenario;
import java.util.List;
import java.util.function.Consumer;

/** Reads the scenarios of a failure study. The first that it returns has no failure. */
public final class ScenarioReader {
  static final Schema SCENARIOS =
      Schema.of("scenarios", List.of(Field.SCENARIO), Field.FAILED_LINK, Field.FAILED_NODE);

  private ScenarioReader() {}

  /** Returns whether the value of {@code --fail} names a table. */
  public static boolean isTable(String fail) {
    return !List.of("none", "links", "nodes").contains(fail);
  }

  /** Takes "none", "links", "nodes", or the path of a table. */
  public static List<Scenario> read(
      Workspace workspace, String fail, Outages outages, Consumer<String> warnings) {
    if (!isTable(fail)) {
      return outages.scenarios(
          switch (fail) {
            case "links" -> Failures.eachLink();
            case "nodes" -> Failures.eachNode();
            default -> new Failures();
          });
    }
    return read(
        TableFiles.open(workspace, SourceFile.of(workspace, fail), SCENARIOS, warnings), outages);
  }

  static List<Scenario> read(TableSource table, Outages outages) {
    if (!table.header().has(Field.FAILED_NODE)) {
      table.require(Field.FAILED_LINK, ", or a column node");
    }
    Rows<Failures.Member> rows =
        table.rows(
            cells ->
                new Failures.Member(
                    cells.requiredText(Field.SCENARIO),
                    cells.text(Field.FAILED_LINK),
                    cells.text(Field.FAILED_NODE)));
    List<Located<Failures.Member>> members = rows.parts().collect();
    if (members.isEmpty()) {
      throw new InputException(
          table.layout().where()
              + ": no scenario follows; add a row for each link or node that fails");
    }
    return outages.scenarios(members, rows.places());
  }
}
