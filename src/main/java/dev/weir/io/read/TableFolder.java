package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.Table;
import dev.weir.io.read.text.InputFile;
import dev.weir.io.read.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A folder that holds tables under fixed names, each in any of the forms of a table. */
record TableFolder(Workspace workspace, InputFile folder, Consumer<String> warnings) {
  private static final Set<String> ENDINGS =
      Set.of("", ".csv", ".tsv", ".txt", ".csv.gz", ".tsv.gz", ".txt.gz", ".parquet");

  static TableFolder open(Workspace workspace, String path, Consumer<String> warnings) {
    InputFile folder = InputFile.of(workspace, path);
    if (!folder.isFolder()) {
      throw folder.error("this is a file; give the folder that holds the tables");
    }
    return new TableFolder(workspace, folder, warnings);
  }

  Table required(Schema schema) {
    Table table = optional(schema);
    if (table == null) {
      throw folder.error(
          "the folder has no "
              + schema.what()
              + ".csv or "
              + schema.what()
              + ".parquet; "
              + (schema.form() == Schema.Form.RESULT
                  ? "give a result folder of the same command"
                  : "a program needs the tables variables and terms, and may have constraints and blocks"));
    }
    return table;
  }

  @Nullable Table optional(Schema schema) {
    List<InputFile> found = named(schema.what()::equals);
    if (found.size() > 1) {
      throw folder.error(
          "both "
              + found.get(0).baseName()
              + " and "
              + found.get(1).baseName()
              + " could be the table of "
              + schema.what()
              + "; remove one");
    }
    if (found.isEmpty()) {
      for (InputFile near : named(stem -> Words.resembles(stem, schema.what()))) {
        warnings.accept(
            near.name() + " is not read; if it is the table of " + schema.what() + ", rename it");
      }
      return null;
    }
    return Table.open(workspace, found.get(0), schema, warnings);
  }

  private List<InputFile> named(Predicate<String> stem) {
    List<InputFile> found = new ArrayList<>();
    for (InputFile entry : folder.entries()) {
      String name = entry.baseName().toLowerCase(Locale.ROOT);
      int dot = name.contains(".") ? name.indexOf('.') : name.length();
      if (ENDINGS.contains(name.substring(dot)) && stem.test(name.substring(0, dot))) {
        found.add(entry);
      }
    }
    return found;
  }
}
