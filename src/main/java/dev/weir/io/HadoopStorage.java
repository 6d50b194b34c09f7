package dev.weir.io;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;
import org.jspecify.annotations.Nullable;

/** Any file system that Hadoop can reach. */
public final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1;

  private static final Set<String> ATOMIC_RENAMES =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  private final HashMap<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;

  /** Makes a storage that carries the settings of {@code configuration} to wherever it is sent. */
  public HadoopStorage(Configuration configuration) {
    configuration.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    this.configuration = configuration;
  }

  static Storage of(SparkEngine spark) {
    return new HadoopStorage(spark.session().sessionState().newHadoopConf());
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
  public boolean renamesAtomically(String path) throws IOException {
    return ATOMIC_RENAMES.contains(system(path).getUri().getScheme());
  }

  @Override
  public void rename(String from, String to) throws IOException {
    // Hadoop would move the entry into a folder that is already there.
    if (exists(to)) {
      throw new FileAlreadyExistsException(to);
    }
    if (isOnThisMachine(from)) {
      new LocalStorage().rename(plain(from), plain(to));
    } else if (!system(to).mkdirs(resolve(to).getParent())
        || !system(from).rename(resolve(from), resolve(to))) {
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
    FileSystem system;
    try {
      system = resolve(path).getFileSystem(configuration());
    } catch (UnsupportedFileSystemException | RuntimeException | NoClassDefFoundError failure) {
      throw new InputException(path + ": " + explain(path, failure), failure);
    }
    // Checksum files beside a result would be litter, and would refuse a file that a user edits.
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  private static String explain(String path, Throwable failure) {
    String reason = Objects.requireNonNullElse(failure.getCause(), failure).toString();
    if (!(failure instanceof UnsupportedFileSystemException)
        && !reason.matches("(?s).*(ClassNotFound|NoClassDefFound).*")) {
      return "its file system cannot be opened ("
          + reason
          + "); check the path and Hadoop's settings";
    }
    return path.matches("(?s)s3[an]?:.*")
        ? "Spark lacks the S3 connector ("
            + reason
            + "); use s3a://, and submit with --packages org.apache.hadoop:hadoop-aws:"
            + VersionInfo.getVersion()
        : "Spark has no connector for this file system ("
            + reason
            + "); check the path, or submit with the connector's jar in --jars";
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
