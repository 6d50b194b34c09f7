package dev.weir.io;

import dev.weir.engine.spark.SparkEngine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Any file system that Hadoop can reach. */
public final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;

  /** Makes a storage that carries the settings of {@code configuration} to wherever it is sent. */
  public HadoopStorage(Configuration configuration) {
    configuration.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    this.configuration = configuration;
  }

  static Storage of(SparkEngine spark) {
    return new HadoopStorage(spark.session().sparkContext().hadoopConfiguration());
  }

  @Override
  public String absolute(String path) {
    try {
      return system(path).makeQualified(resolve(path)).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public boolean exists(String path) throws IOException {
    return system(path).exists(resolve(path));
  }

  @Override
  public boolean isFolder(String path) throws IOException {
    return exists(path) && system(path).getFileStatus(resolve(path)).isDirectory();
  }

  @Override
  public long size(String path) throws IOException {
    return system(path).getFileStatus(resolve(path)).getLen();
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return Arrays.stream(system(folder).listStatus(resolve(folder)))
        .map(status -> status.getPath().getName())
        .sorted()
        .toList();
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    if (isOnThisMachine(path)) {
      return new LocalStorage().open(plain(path), offset);
    }
    FSDataInputStream in = system(path).open(resolve(path));
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return isOnThisMachine(path)
        ? new LocalStorage().create(plain(path))
        : system(path).create(resolve(path), true);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    // Hadoop would move the entry into a folder that is already there.
    if (exists(to)) {
      throw new FileAlreadyExistsException(to);
    }
    if (isOnThisMachine(from)) {
      new LocalStorage().rename(plain(from), plain(to));
    } else if (!system(from).rename(resolve(from), resolve(to))) {
      throw new IOException("could not move " + from + " to " + to);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    if (isOnThisMachine(path)) {
      new LocalStorage().delete(plain(path));
    } else if (!system(path).delete(resolve(path), true) && exists(path)) {
      throw new IOException("could not remove " + path);
    }
  }

  /** Hadoop's own local files are not synced, and its rename falls back on a copy. */
  private boolean isOnThisMachine(String path) throws IOException {
    return "file".equals(system(path).getUri().getScheme());
  }

  private String plain(String path) throws IOException {
    return system(path).makeQualified(resolve(path)).toUri().getPath();
  }

  private FileSystem system(String path) throws IOException {
    FileSystem system = resolve(path).getFileSystem(configuration());
    // Checksum files beside a result would be litter, and would refuse a file that a user edits.
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  private static Path resolve(String path) {
    int colon = path.indexOf(':');
    boolean hasScheme = colon > 0 && path.indexOf('/') == colon + 1;
    return hasScheme ? new Path(path) : new Path(null, null, path);
  }

  private synchronized Configuration configuration() {
    if (configuration == null) {
      Configuration rebuilt = new Configuration(false);
      settings.forEach(rebuilt::set);
      configuration = rebuilt;
    }
    return configuration;
  }
}
