package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.program.ProgramFile;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.ProgramInput;
import java.util.function.Consumer;

/** Reads a program from a folder or a workbook of tables, or from an MPS, QPS or LP file. */
public final class ProgramReader {
  private ProgramReader() {}

  /**
   * Reads the program at {@code path}. The rows of tables are read, and refused, when they are
   * used.
   */
  public static ProgramInput read(
      Workspace workspace,
      String path,
      boolean maximize,
      boolean relaxIntegers,
      Consumer<String> warnings) {
    SourceFile input = SourceFile.of(workspace, path);
    if (!input.isFolder() && Format.of(input) != Format.WORKBOOK) {
      return ProgramFile.read(input, maximize, relaxIntegers, warnings).toInput(workspace.engine());
    }
    TableFolder folder = new TableFolder(workspace, input, warnings);
    return ProgramSchemas.read(
        workspace.engine(),
        folder.required(ProgramSchemas.VARIABLES),
        folder.optional(ProgramSchemas.CONSTRAINTS),
        folder.required(ProgramSchemas.TERMS),
        folder.optional(ProgramSchemas.BLOCKS),
        maximize);
  }
}
