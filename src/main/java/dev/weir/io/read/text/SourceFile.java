package dev.weir.io.read.text;

import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.model.InputException;
import dev.weir.table.Places;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A user's file, gzipped or not, that any task can open.
 *
 * @param name the path as the user gave it, for messages
 * @param path the absolute path
 * @param sheet the sheet of a workbook that FILE#SHEET names, or an empty name
 */
public record SourceFile(Storage storage, String name, String path, String sheet)
    implements Serializable {
  static final String ZIP = "PK\u0003\u0004";

  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\u001f\u008b";

  public SourceFile(Storage storage, String name, String path) {
    this(storage, name, path, "");
  }

  /** Returns the file, the folder or the FILE#SHEET at {@code path}, which must exist. */
  public static SourceFile of(Workspace workspace, String path) {
    try {
      Storage storage = workspace.storage(path);
      for (int end = path.length(); end > 0; end = path.lastIndexOf('#', end - 1)) {
        String file = path.substring(0, end);
        String sheet = path.substring(Math.min(end + 1, path.length()));
        if (storage.exists(file)) {
          SourceFile found = new SourceFile(storage, file, storage.absolute(file), sheet);
          if (end == path.length() || (!found.isFolder() && found.magic().startsWith(ZIP))) {
            return found;
          }
        }
      }
      throw storage.missing(path);
    } catch (InvalidPathException invalid) {
      throw new InputException(path + ": this is not a path; " + invalid.getReason(), invalid);
    } catch (IOException failure) {
      throw new InputException(path + ": it cannot be reached: " + failure.getMessage(), failure);
    }
  }

  public boolean isFolder() {
    return attempt(() -> storage.isFolder(path));
  }

  /** Returns whether a folder has a subfolder of this name, hidden or not. */
  boolean holds(String folder) {
    return attempt(() -> storage.isFolder(join(path, folder)));
  }

  public long size() {
    return attempt(() -> storage.size(path));
  }

  /** Returns a folder's entries, without the hidden ones and markers such as _SUCCESS. */
  public List<SourceFile> entries() {
    return attempt(() -> storage.list(path)).stream()
        .filter(entry -> !entry.startsWith(".") && !entry.startsWith("_"))
        .map(entry -> new SourceFile(storage, join(name, entry), join(path, entry)))
        .toList();
  }

  /** Returns the file itself, or the entries of a folder that hold data. */
  public List<SourceFile> parts() {
    return isFolder()
        ? entries().stream().filter(part -> part.isFolder() || part.size() > 0).toList()
        : List.of(this);
  }

  /** Returns the last part of the path. */
  public String baseName() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Returns whether the file can be read from the middle, with a byte for each line break. */
  public boolean isSplittable() {
    return !magic().startsWith(GZIP) && Encodings.wideCharset(bytes(BUFFER)) == null;
  }

  /** Opens the text, as UTF-8. */
  InputStream openText() throws IOException {
    InputStream in = unzipped();
    try {
      return Encodings.narrow(in);
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  /** Returns the start of the text, and refuses a file that is blank or is not text. */
  public String head() {
    String head = start(BUFFER);
    if (head.isBlank() && head.length() < BUFFER) {
      throw error("the file is empty; give a file that holds the data");
    }
    if (head.indexOf('\0') >= 0) {
      throw error("this is not a text file, or it is damaged; export it again");
    }
    return head;
  }

  /** Returns the text of the first {@code most} bytes. */
  public String start(int most) {
    return attempt(
        () -> {
          try (InputStream in = openText()) {
            byte[] bytes = in.readNBytes(most);
            return Encodings.decode(bytes, 0, bytes.length);
          }
        });
  }

  /** Warns if the start of the file is in a code page, which cannot be told from another. */
  public void warnOfCodePage(Consumer<String> warnings) {
    if (Encodings.needsCodePage(bytes(BUFFER))) {
      warnings.accept(
          name
              + " is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8");
    }
  }

  /** Returns the places of this file's lines. */
  public Places places() {
    return new Places(List.of(name), "line");
  }

  /** Returns a refusal of the whole file. */
  public InputException error(String cause, Object... gaps) {
    return new InputException(name + ": " + Text.fill(cause, gaps));
  }

  /** Returns a refusal of one line. */
  public InputException error(long line, String cause, Object... gaps) {
    return places().error(Places.of(0, line, 0), Text.fill(cause, gaps));
  }

  /** Returns what to throw for a failed read: a refusal where the fault is the file's. */
  public RuntimeException explain(IOException failure) {
    if (failure instanceof ZipException || failure instanceof EOFException) {
      return new InputException(
          name + ": the file is damaged or cut short; copy it again", failure);
    }
    if (failure instanceof FileSystemException || failure instanceof FileNotFoundException) {
      return new InputException(
          name + ": it cannot be opened; check that it is there and that you may read it", failure);
    }
    return new UncheckedIOException(name + ": " + failure.getMessage(), failure);
  }

  /** Returns the first bytes, one to a character, and refuses a file that has none. */
  String magic() {
    // A pipe has size 0 too, and would be empty when it is opened again.
    if (size() == 0) {
      throw error("the file is empty, or is a pipe; give a saved file that holds the data");
    }
    return attempt(
        () -> {
          try (InputStream in = storage.open(path, 0)) {
            return new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
          }
        });
  }

  /** Returns up to {@code most} bytes from the start, unzipped. */
  public byte[] bytes(int most) {
    return attempt(
        () -> {
          try (InputStream in = unzipped()) {
            return in.readNBytes(most);
          }
        });
  }

  private InputStream unzipped() throws IOException {
    InputStream in = new BufferedInputStream(storage.open(path, 0));
    try {
      in.mark(2);
      boolean zipped = in.read() == GZIP.charAt(0) && in.read() == GZIP.charAt(1);
      in.reset();
      return zipped ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  private static String join(String folder, String entry) {
    return folder.endsWith("/") ? folder + entry : folder + "/" + entry;
  }

  private <T> T attempt(Access<T> access) {
    try {
      return access.get();
    } catch (IOException failure) {
      throw explain(failure);
    }
  }

  private interface Access<T> {
    T get() throws IOException;
  }
}
