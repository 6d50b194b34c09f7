package dev.weir.io.read.parquet;

import dev.weir.io.read.text.SourceFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** A file of any storage, as the Parquet library wants it. */
record StoredFile(SourceFile file, long length) implements InputFile {
  @Override
  public long getLength() {
    return length;
  }

  @Override
  public SeekableInputStream newStream() {
    Cursor cursor = new Cursor(file);
    return new DelegatingSeekableInputStream(cursor) {
      @Override
      public long getPos() {
        return cursor.position;
      }

      @Override
      public void seek(long position) throws IOException {
        if (position != cursor.position) {
          cursor.close();
          cursor.position = position;
        }
      }
    };
  }

  @Override
  public String toString() {
    return file.baseName();
  }

  /** Opens the file at its position when it is next read. */
  private static final class Cursor extends InputStream {
    private final SourceFile file;
    private @Nullable InputStream in;
    private long position;

    Cursor(SourceFile file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      if (in == null) {
        in = new BufferedInputStream(file.storage().open(file.path(), position));
      }
      int count = in.read(into, offset, most);
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
        in = null;
      }
    }
  }
}
