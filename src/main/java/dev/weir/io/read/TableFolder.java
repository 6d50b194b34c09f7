package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.source.TableFiles;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.io.read.workbook.Workbook;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A folder or a workbook that holds tables under fixed names. */
record TableFolder(Workspace workspace, SourceFile folder, Consumer<String> warnings) {
  private static final Set<String> ENDINGS =
      Set.of("", ".csv", ".tsv", ".txt", ".csv.gz", ".tsv.gz", ".txt.gz", ".parquet", ".xlsx");

  static TableFolder open(Workspace workspace, String path, Consumer<String> warnings) {
    SourceFile folder = SourceFile.of(workspace, path);
    if (!folder.isFolder()) {
      throw folder.error("this is a file; give the folder that holds the tables");
    }
    return new TableFolder(workspace, folder, warnings);
  }

  TableSource required(Schema schema) {
    if (!folder.isFolder()) {
      return TableFiles.open(workspace, folder, schema, warnings);
    }
    TableSource table = optional(schema);
    if (table == null) {
      throw folder.error(
          "the folder has no %s.csv or %s.parquet; %s",
          schema.what(),
          schema.what(),
          schema.isResult()
              ? "give the result folder of a run that writes that table"
              : "a program needs the tables variables and terms, and may have constraints and blocks");
    }
    return table;
  }

  @Nullable TableSource optional(Schema schema) {
    if (!folder.isFolder()) {
      return Workbook.open(folder).optional(workspace.engine(), schema, warnings);
    }
    List<SourceFile> found = named(schema.what()::equals);
    // A study has a folder of results beside its table of scenarios.
    found.removeIf(
        entry -> schema.isResult() && found.size() > 1 && entry.baseName().equals(schema.what()));
    if (found.size() > 1) {
      throw folder.error(
          "both %s and %s could be the table of %s; remove one",
          found.get(0).baseName(), found.get(1).baseName(), schema.what());
    }
    if (found.isEmpty()) {
      for (SourceFile near : named(stem -> Text.resembles(stem, schema.what()))) {
        warnings.accept(
            near.name() + " is not read; if it is the table of " + schema.what() + ", rename it");
      }
      return null;
    }
    return TableFiles.open(workspace, found.get(0), schema, warnings);
  }

  private List<SourceFile> named(Predicate<String> stem) {
    List<SourceFile> found = new ArrayList<>();
    for (SourceFile entry : folder.entries()) {
      String name = entry.baseName().toLowerCase(Locale.ROOT);
      int dot = name.contains(".") ? name.indexOf('.') : name.length();
      if (ENDINGS.contains(name.substring(dot)) && stem.test(name.substring(0, dot))) {
        found.add(entry);
      }
    }
    return found;
  }
}
