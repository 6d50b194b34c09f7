package dev.weir.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The files of this machine, with no need for Hadoop. */
public final class LocalStorage implements Storage {
  private static final long serialVersionUID = 1;

  @Override
  public String absolute(String path) {
    return resolve(path).toAbsolutePath().normalize().toString();
  }

  @Override
  public boolean exists(String path) {
    return Files.exists(resolve(path));
  }

  @Override
  public boolean isFolder(String path) {
    return Files.isDirectory(resolve(path));
  }

  @Override
  public long size(String path) throws IOException {
    return Files.size(resolve(path));
  }

  @Override
  public List<String> list(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(resolve(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    InputStream in = Files.newInputStream(resolve(path));
    in.skipNBytes(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    Path file = resolve(path).toAbsolutePath();
    Files.createDirectories(file.getParent());
    return new java.io.FileOutputStream(file.toFile()) {
      @Override
      public void close() throws IOException {
        try {
          if (getFD().valid()) {
            getFD().sync();
          }
        } finally {
          super.close();
        }
      }
    };
  }

  @Override
  public boolean renamesAtomically(String path) {
    return true;
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(resolve(from), resolve(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String path) throws IOException {
    Path entry = resolve(path);
    if (Files.isDirectory(entry, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(path)) {
        delete(entry.resolve(name).toString());
      }
    }
    Files.deleteIfExists(entry);
  }

  private static Path resolve(String path) {
    return Path.of(path.replaceFirst("^file:(//)?(?=/)", ""));
  }
}
