package dev.weir.io.write;

import dev.weir.engine.Engine;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/**
 * An input as it was when it was read.
 *
 * @param path its absolute path, or {@link #ALL_PAIRS}
 * @param size its bytes; for a folder, those of all its data files
 * @param digest the SHA-256 of the SHA-256s of its pieces, so that tasks can share the work
 */
public record InputDigest(String path, long size, String digest) {
  /** What stands for the demands' path when there is one demand for each pair of nodes. */
  public static final String ALL_PAIRS = "all-pairs";

  private static final long PIECE_BYTES = 1 << 24;
  private static final int MAX_DEPTH = 32;

  /**
   * Takes the size and the digest of a file or a folder.
   *
   * @param role "network", "demands", "paths", "nodes", "program" or "warm-start"
   */
  public static InputDigest of(Workspace workspace, String role, String path) {
    if (role.equals("demands") && path.equals(ALL_PAIRS)) {
      return new InputDigest(ALL_PAIRS, 0, "");
    }
    SourceFile file = SourceFile.of(workspace, path);
    try {
      List<Piece> pieces = new ArrayList<>();
      cut(file.storage(), file.path(), entriesOf(role), 0, pieces);
      // A job costs more than the digest of a small file.
      long size = pieces.stream().mapToLong(Piece::length).sum();
      List<byte[]> digests = new ArrayList<>();
      if (size <= PIECE_BYTES) {
        pieces.forEach(piece -> piece.forEach(digests::add));
      } else {
        digests.addAll(workspace.engine().<byte[]>parts(pieces).collect());
      }
      MessageDigest whole = sha256();
      digests.forEach(whole::update);
      String absolute = file.sheet().isEmpty() ? file.path() : file.path() + "#" + file.sheet();
      return new InputDigest(absolute, size, HexFormat.of().formatHex(whole.digest()));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          path + ": it cannot be read (" + e.getMessage() + "); check its permissions", e);
    }
  }

  /** A program's folder may hold notes and results too, and a result's summary stands for it. */
  private static String entriesOf(String role) {
    return switch (role) {
      case "program" ->
          "(?i)(variables|constraints|terms|blocks)(\\.(csv|tsv|txt|parquet|xlsx|gz))*";
      case "result" -> "(rates|flows|policies)\\.(csv|parquet)";
      case "warm-start" -> "summary\\.json";
      default -> "[^._].*";
    };
  }

  private static void cut(Storage storage, String path, String entries, int depth, List<Piece> out)
      throws IOException {
    if (!storage.isFolder(path)) {
      long size = storage.size(path);
      for (long offset = 0; offset < size; offset += PIECE_BYTES) {
        out.add(new Piece(storage, path, offset, Math.min(PIECE_BYTES, size - offset)));
      }
    } else if (depth < MAX_DEPTH) {
      for (String name : storage.list(path)) {
        if (name.matches(entries)) {
          cut(storage, path + "/" + name, entriesOf("part"), depth + 1, out);
        }
      }
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private record Piece(Storage storage, String path, long offset, long length)
      implements Engine.Source<byte[]> {
    @Override
    public void forEach(Consumer<byte[]> sink) {
      MessageDigest digest = sha256();
      byte[] buffer = new byte[1 << 16];
      try (InputStream in = storage.open(path, offset)) {
        for (long left = length; left > 0; left -= buffer.length) {
          digest.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      sink.accept(digest.digest());
    }
  }
}
