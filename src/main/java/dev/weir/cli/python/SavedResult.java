package dev.weir.cli.python;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.io.MemoryStorage;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.Summary;
import dev.weir.io.write.folder.StagingFolder;
import dev.weir.io.write.tables.CsvTables;
import dev.weir.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Writes a result in memory as an ordinary result folder. Its inputs in memory go into a folder
 * within that, and the summary names them there, so that {@code verify} finds them.
 */
final class SavedResult {
  private static final String SUMMARY = "summary.json";

  private final Workspace workspace;
  private final MemoryStorage memory;
  private final String target;

  /** The inputs that have been written, by their paths in memory. */
  private final Map<String, InputDigest> moved = new HashMap<>();

  private SavedResult(Workspace workspace, MemoryStorage memory, String target) {
    this.workspace = workspace;
    this.memory = memory;
    this.target = target;
  }

  static void write(Workspace workspace, MemoryStorage memory, String result, String out) {
    Storage storage = workspace.storage(out);
    SavedResult saved = new SavedResult(workspace, memory, storage.absolute(out));
    ResultFolder.at(workspace.engine(), storage, out)
        .write(staging -> saved.writeResult(result, staging, saved.target));
  }

  private void writeResult(String result, StagingFolder staging, String home) throws IOException {
    Summary summary = Summary.read(memory, result);
    for (String role : summary.object("inputs").keys()) {
      Optional<String> path = summary.input(role).map(InputDigest::path);
      // A start is no part of the problem, and may well be the folder that is replaced.
      if (path.isPresent() && !role.equals("warm-start")) {
        writeInput(role, path.get(), staging, home + "/" + ResultFolder.SAVED_INPUTS);
      }
    }
    writeEntries(result, staging);
  }

  private void writeInput(String role, String path, StagingFolder staging, String home)
      throws IOException {
    if ((path + "/").startsWith(target + "/")) {
      throw new InputException(
          target + ": it holds an input of this result; choose another folder");
    }
    if (!path.startsWith(MemoryStorage.ROOT) || moved.containsKey(path)) {
      return;
    }
    String folder = staging.entry(ResultFolder.SAVED_INPUTS);
    String name = role;
    if (memory.exists(path + "/" + SUMMARY)) {
      writeResult(path, staging.folder(ResultFolder.SAVED_INPUTS, role), home + "/" + role);
    } else if (memory.isFolder(path)) {
      for (String file : memory.filesIn(path)) {
        writeFile(file, staging.storage(), folder + "/" + role);
      }
    } else {
      name = writeFile(path, staging.storage(), folder);
    }
    InputDigest written = InputDigest.of(workspace, role, folder + "/" + name);
    moved.put(path, new InputDigest(home + "/" + name, written.size(), written.digest()));
  }

  /** Returns the name that the file got. */
  private String writeFile(String path, Storage storage, String folder) throws IOException {
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (memory.held(path) instanceof SparkFile table) {
      name = name.replaceFirst("\\.csv$", ".parquet");
      table.writeTo(folder + "/" + name);
    } else {
      try (OutputStream out = storage.create(folder + "/" + name)) {
        out.write(memory.content(path));
      }
    }
    return name;
  }

  private void writeEntries(String result, StagingFolder staging) throws IOException {
    try (CsvTables csv = new CsvTables(workspace.engine(), staging)) {
      for (String name : memory.list(result)) {
        String path = result + "/" + name;
        if (memory.isFolder(path)) {
          for (String inner : memory.list(path)) {
            writeEntries(path + "/" + inner, staging.folder(name, inner));
          }
        } else if (memory.held(path) instanceof SparkFile table && table.result() != null) {
          table.result().writeTo(csv);
        } else if (!name.equals(SUMMARY) && !name.endsWith(CsvTables.TYPES)) {
          staging.write(name, memory.content(path));
        }
      }
    }
    // Last, since a folder that has its summary counts as whole.
    staging.write(SUMMARY, withMovedInputs(memory.content(result + "/" + SUMMARY)));
  }

  /** Returns a summary with each input's new path, and the size and the digest that follow it. */
  private byte[] withMovedInputs(byte[] summary) throws IOException {
    JsonFactory json = new JsonFactory();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonParser in = json.createParser(summary);
        JsonGenerator out = json.createGenerator(bytes).useDefaultPrettyPrinter()) {
      InputDigest input = null;
      for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
        InputDigest named = token == JsonToken.VALUE_STRING ? moved.get(in.getText()) : null;
        input = named != null || token.isStructEnd() ? named : input;
        String key = token.isScalarValue() ? in.currentName() : null;
        if (named != null) {
          out.writeString(named.path());
        } else if (input != null && "size".equals(key)) {
          out.writeNumber(input.size());
        } else if (input != null && "digest".equals(key)) {
          out.writeString(input.digest());
        } else {
          out.copyCurrentEventExact(in);
        }
      }
      out.writeRaw('\n');
    }
    return bytes.toByteArray();
  }
}
