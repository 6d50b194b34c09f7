package dev.weir.io;

import dev.weir.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Files in the driver's memory, through which a command takes a caller's tables and hands back its
 * result folder. A file may stand for a table that is held in another form than bytes.
 */
public final class MemoryStorage implements Storage {
  /** What each of its paths starts with. */
  public static final String ROOT = "memory:/";

  private static final long serialVersionUID = 1;
  private static final long LARGEST_FILE = Integer.MAX_VALUE - 16;
  private static final byte[] STAND_IN = "table\n".getBytes(StandardCharsets.UTF_8);

  private final ConcurrentSkipListMap<String, Entry> files = new ConcurrentSkipListMap<>();

  private static final class Entry implements Serializable {
    private static final long serialVersionUID = 1;

    final byte[] bytes;
    final transient @Nullable Object table;

    Entry(byte[] bytes, @Nullable Object table) {
      this.bytes = bytes;
      this.table = table;
    }
  }

  public void put(String path, byte[] content) {
    files.put(path, new Entry(content, null));
  }

  /** Makes a file that stands for a table. */
  public void hold(String path, Object table) {
    files.put(path, new Entry(STAND_IN, table));
  }

  /** Returns the table that a file stands for, if it stands for one. */
  public @Nullable Object held(String path) {
    Entry file = files.get(path);
    return file == null ? null : file.table;
  }

  /** Returns a file's own array. */
  public byte[] content(String path) throws IOException {
    Entry file = files.get(path);
    if (file == null) {
      throw new NoSuchFileException(path);
    }
    return file.bytes;
  }

  /** Returns the paths of the files in a folder, at any depth. */
  public List<String> filesIn(String folder) {
    return List.copyOf(within(folder).keySet());
  }

  @Override
  public String absolute(String path) {
    return path;
  }

  @Override
  public boolean exists(String path) {
    return files.containsKey(path) || isFolder(path);
  }

  @Override
  public boolean isFolder(String path) {
    return !within(path).isEmpty();
  }

  @Override
  public long size(String path) throws IOException {
    return content(path).length;
  }

  @Override
  public List<String> list(String folder) {
    int start = withSlash(folder).length();
    return filesIn(folder).stream()
        .map(path -> path.substring(start).replaceFirst("(?s)/.*", ""))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    InputStream in = new ByteArrayInputStream(content(path));
    in.skipNBytes(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) {
    return new ByteArrayOutputStream() {
      @Override
      public synchronized void write(byte[] bytes, int from, int length) {
        if ((long) size() + length > LARGEST_FILE) {
          throw new InputException(
              "a table of the result takes over 2 GB; run the command on files, or use Spark");
        }
        super.write(bytes, from, length);
      }

      @Override
      public void close() {
        put(path, toByteArray());
      }
    };
  }

  @Override
  public boolean renamesAtomically(String path) {
    return true;
  }

  @Override
  public void rename(String from, String to) {
    Entry file = files.get(from);
    Map<String, Entry> moved = file == null ? Map.copyOf(within(from)) : Map.of(from, file);
    delete(from);
    moved.forEach((path, entry) -> files.put(to + path.substring(from.length()), entry));
  }

  @Override
  public void delete(String path) {
    files.remove(path);
    within(path).clear();
  }

  private NavigableMap<String, Entry> within(String folder) {
    String prefix = withSlash(folder);
    return files.subMap(prefix, prefix + Character.MAX_VALUE);
  }

  private static String withSlash(String folder) {
    return folder.endsWith("/") ? folder : folder + "/";
  }
}
