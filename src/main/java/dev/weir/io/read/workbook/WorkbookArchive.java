package dev.weir.io.read.workbook;

import dev.weir.io.read.text.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A workbook's zip archive, held in memory and within its limits. */
final class WorkbookArchive {
  private static final int MAX_BYTES = 1 << 28;
  private static final long MAX_UNPACKED = 1L << 29;

  private final SourceFile file;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
  private final ZipFile zip;

  WorkbookArchive(SourceFile file) throws IOException {
    this.file = file;
    byte[] bytes = file.bytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw file.error("the workbook has over %s bytes; save its tables as CSV", MAX_BYTES);
    }
    // It reads from memory, so it holds nothing that needs closing.
    this.zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    Collections.list(zip.getEntries()).forEach(entry -> entries.put(key(entry.getName()), entry));
    if (!has("xl/workbook.xml")) {
      throw file.error(
          has("content.xml") || has("xl/workbook.bin")
              ? "Weir does not read this format: it is an OpenDocument (.ods) or binary (.xlsb) workbook; save it as .xlsx"
              : "Weir does not read this format: it is a zip archive; unpack it (only gzip is read)");
    }
    requireSmall();
  }

  /** The sizes that an archive states may be false, so its bytes are counted. */
  private void requireSmall() throws IOException {
    long unpacked = 0;
    byte[] chunk = new byte[1 << 16];
    for (ZipArchiveEntry entry : entries.values()) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
          unpacked += count;
          if (unpacked > MAX_UNPACKED) {
            throw file.error(
                "the workbook unpacks to over %s bytes; save its tables as CSV", MAX_UNPACKED);
          }
        }
      }
    }
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  /** Opens one of the archive's documents, which must be there. */
  Tags open(String part) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(key(part));
    if (entry == null) {
      throw new IOException("it has no " + part);
    }
    return new Tags(zip.getInputStream(entry));
  }

  private static String key(String part) {
    return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }
}
