package dev.weir.io.read.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.compress.compressors.brotli.BrotliCompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;

/** Parquet's own codecs, and Brotli, which pandas offers and Spark lacks. */
final class Decompressors implements CompressionCodecFactory {
  private final CompressionCodecFactory usual;

  Decompressors(Configuration settings) {
    this.usual = HadoopCodecs.newFactory(settings, 0);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return usual.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.BROTLI ? new Brotli() : usual.getDecompressor(codec);
  }

  @Override
  public void release() {
    usual.release();
  }

  private static final class Brotli implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput bytes, int size) throws IOException {
      return BytesInput.from(unpack(bytes, size));
    }

    @Override
    public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
        throws IOException {
      byte[] packed = new byte[packedSize];
      input.get(packed);
      output.put(unpack(BytesInput.from(packed), size));
    }

    private static byte[] unpack(BytesInput bytes, int size) throws IOException {
      try (InputStream in = new BrotliCompressorInputStream(bytes.toInputStream())) {
        return in.readNBytes(size);
      }
    }

    @Override
    public void release() {
      // It holds nothing between pages.
    }
  }
}
