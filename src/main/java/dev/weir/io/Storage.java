package dev.weir.io;

import dev.weir.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;

/** The files that a job reads and writes: this machine's, or any that Hadoop can reach. */
public interface Storage extends Serializable {
  /** Returns the absolute form of a path, which is the same on the driver and the executors. */
  String absolute(String path);

  /** Returns the refusal of an input that is not there, which says where it was looked for. */
  default InputException missing(String path) {
    String resolved = path.isEmpty() ? path : absolute(path);
    return new InputException(
        path
            + ": there is no such file or folder"
            + (resolved.equals(path) ? "" : " at " + resolved)
            + "; check the path");
  }

  boolean exists(String path) throws IOException;

  boolean isFolder(String path) throws IOException;

  long size(String path) throws IOException;

  /** Returns the names of a folder's entries, sorted. */
  List<String> list(String folder) throws IOException;

  /** Opens a file, to be read from byte {@code offset} on. */
  InputStream open(String path, long offset) throws IOException;

  /** Creates or replaces a file, and its folders. Closing the stream makes it durable. */
  OutputStream create(String path) throws IOException;

  /** Returns whether {@link #rename} is one step there, as it is not on an object store. */
  boolean renamesAtomically(String path) throws IOException;

  /** Moves a file or a folder to a path where nothing is. */
  void rename(String from, String to) throws IOException;

  /** Removes a file, or a folder with all that it holds, if it is there. */
  void delete(String path) throws IOException;
}
