package dev.weir.io.read;

import dev.weir.io.LocalStorage;
import dev.weir.io.read.mps.MpsFile;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Program;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads an MPS or QPS file of this machine as a model. */
public final class MpsReader {
  private MpsReader() {}

  /** Reads a file, fixed or free, gzipped or not. */
  public static Program read(Path path, boolean relaxIntegers, Consumer<String> warnings) {
    SourceFile file =
        new SourceFile(new LocalStorage(), path.toString(), path.toAbsolutePath().toString());
    if (file.isFolder()) {
      throw file.error("this is a folder; give an MPS or QPS file");
    }
    return MpsFile.read(file, false, relaxIntegers, warnings).toProgram();
  }
}
