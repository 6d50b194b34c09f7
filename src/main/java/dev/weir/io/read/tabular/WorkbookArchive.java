package dev.weir.io.read.tabular;

import dev.weir.io.read.text.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * A pass over a workbook's zip archive before it is parsed. It holds the archive to its limits, and
 * notes the merged cells, which the parser does not report.
 */
final class WorkbookArchive {
  /** The most bytes in the file. */
  static final int MAX_BYTES = 1 << 28;

  private static final long MAX_UNPACKED = 1L << 29;
  private static final int CHUNK = 1 << 16;
  private static final int OVERLAP = 64;
  private static final Pattern MERGED_DOWN =
      Pattern.compile("mergeCell ref=\"(([A-Z]{1,3})\\d{1,7}):\\2(\\d{1,7})\"");
  private static final Pattern PAST_LAST_COLUMN =
      Pattern.compile("\\sr\\s*+=\\s*+[\"'][A-Za-z$]{4}");

  private final Map<String, Map<String, Integer>> merged = new HashMap<>();
  private long unpacked;
  private boolean computedText;

  private WorkbookArchive() {}

  static WorkbookArchive inspect(SourceFile file, byte[] bytes) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw file.error("the workbook has over %s bytes; save its tables as CSV", MAX_BYTES);
    }
    WorkbookArchive archive = new WorkbookArchive();
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      if (zip.getEntry("xl/workbook.xml") == null) {
        boolean sheets =
            zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null;
        throw file.error(
            sheets
                ? "Weir does not read this format: it is an OpenDocument (.ods) or binary (.xlsb) workbook; save it as .xlsx"
                : "Weir does not read this format: it is a zip archive; unpack it (only gzip is read)");
      }
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          archive.read(file, entry.getName(), in);
        }
      }
    }
    return archive;
  }

  /** Returns the last row of each range of one column, by its first cell, such as A2. */
  Map<String, Integer> mergedDown(int sheet) {
    return merged.getOrDefault("xl/worksheets/sheet" + (sheet + 1) + ".xml", Map.of());
  }

  /** Returns whether any formula has given text, as one that leaves its cell empty does. */
  boolean hasComputedText() {
    return computedText;
  }

  /** The sizes that an archive states may be false, so its bytes are counted. */
  private void read(SourceFile file, String name, InputStream in) throws IOException {
    String text = "";
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      unpacked += chunk.length;
      if (unpacked > MAX_UNPACKED) {
        throw file.error(
            "the workbook unpacks to over %s bytes; save its tables as CSV", MAX_UNPACKED);
      }
      text =
          text.substring(Math.max(0, text.length() - OVERLAP))
              + new String(chunk, StandardCharsets.ISO_8859_1);
      if (!name.contains("worksheets/")) {
        continue;
      }
      if (PAST_LAST_COLUMN.matcher(text).find()) {
        throw new IOException("a cell lies past the last column");
      }
      computedText |= text.contains(" t=\"str\"");
      for (Matcher range = MERGED_DOWN.matcher(text); range.find(); ) {
        merged
            .computeIfAbsent(name, none -> new HashMap<>())
            .put(range.group(1), Integer.parseInt(range.group(3)));
      }
    }
  }
}
