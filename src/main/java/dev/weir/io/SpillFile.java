package dev.weir.io;

import dev.weir.engine.ByteStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps bytes on the heap up to a limit, and the rest in a temporary file that ends with it. */
public final class SpillFile implements ByteStore, AutoCloseable {
  private long roomOnHeap;
  private long end;
  private @Nullable FileChannel file;

  public SpillFile(long roomOnHeap) {
    this.roomOnHeap = roomOnHeap;
  }

  @Override
  public synchronized Supplier<byte[]> keep(byte[] bytes) {
    if (bytes.length <= roomOnHeap) {
      roomOnHeap -= bytes.length;
      return () -> bytes;
    }
    try {
      FileChannel channel = open();
      long start = end;
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        end += channel.write(rest, end);
      }
      int length = bytes.length;
      return () -> read(channel, start, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private FileChannel open() throws IOException {
    if (file == null) {
      // On Unix this removes the name at once, so not even a kill leaves the file behind.
      file =
          FileChannel.open(
              Files.createTempFile("weir-", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private static byte[] read(FileChannel channel, long start, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, start + bytes.position()) < 0) {
          throw new IOException("the file has been cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.array();
  }

  private static UncheckedIOException failure(IOException cause) {
    String message =
        "rows that outgrow the heap cannot be kept in %s (%s); name a folder with room, as in WEIR_JAVA_OPTS=-Djava.io.tmpdir=DIR"
            .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage());
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
