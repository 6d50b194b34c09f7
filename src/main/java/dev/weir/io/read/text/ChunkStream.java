package dev.weir.io.read.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that cost work to make, by unzipping or recoding. A second thread makes the next chunk
 * while this one is parsed.
 */
final class ChunkStream extends InputStream {
  private final Maker maker;
  private final Closeable source;
  private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);
  private @Nullable CompletableFuture<byte[]> ahead;
  private int made;

  /** Makes the next bytes, and none at the end. */
  interface Maker {
    byte[] next() throws IOException;
  }

  ChunkStream(Maker maker, Closeable source) {
    this.maker = maker;
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return ready().read();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    return length == 0 ? 0 : ready().read(target, offset, length);
  }

  private InputStream ready() throws IOException {
    if (ready.available() == 0) {
      byte[] chunk;
      try {
        chunk = ahead == null ? maker.next() : ahead.join();
      } catch (CompletionException failure) {
        if (failure.getCause() instanceof UncheckedIOException unread) {
          throw unread.getCause();
        }
        throw failure;
      }
      // Whoever looks only at the start of a file needs no thread.
      ahead = chunk.length > 0 && ++made > 2 ? CompletableFuture.supplyAsync(this::make) : null;
      ready = new ByteArrayInputStream(chunk);
    }
    return ready;
  }

  private byte[] make() {
    try {
      return maker.next();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    if (ahead != null) {
      ahead.handle((chunk, failure) -> 0).join();
    }
    source.close();
  }
}
