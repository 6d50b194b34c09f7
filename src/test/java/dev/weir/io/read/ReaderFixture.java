package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.TestSpark;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Rows;
import dev.weir.table.Series;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Files in a temporary folder, and a local workspace to read them with. */
abstract class ReaderFixture {
  static final double INF = Double.POSITIVE_INFINITY;
  static final String LINKS = "link,from,to,capacity\nab,a,b,10.5\nbc,b,c,4\n";

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();
  final Engine engine = new LocalEngine(2);
  Workspace workspace = Workspace.local(engine, () -> new SparkEngine(TestSpark.session()));
  double defaultCapacity = Double.NaN;
  double scale = 1;
  boolean duplex;

  @AfterEach
  void closeEngines() {
    workspace.engine().close();
    engine.close();
  }

  String file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  String file(String name, byte[] bytes) {
    try {
      Path path = folder.resolve(name);
      Files.createDirectories(path.getParent());
      return Files.write(path, bytes).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static byte[] gzip(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  NetworkInput read(String network, @Nullable String demands, @Nullable String paths) {
    return NetworkReader.read(
        workspace,
        new NetworkFiles(network, demands, paths, null, scale, defaultCapacity, duplex, 0.25, 10),
        warnings::add);
  }

  Series series(String demands) {
    return NetworkReader.series(
        workspace,
        new NetworkFiles(
            file("links.csv", LINKS),
            demands,
            null,
            null,
            scale,
            defaultCapacity,
            duplex,
            0.25,
            10),
        warnings::add);
  }

  NetworkInput network(String text) {
    return read(file("network", text), NetworkFiles.ALL_PAIRS, null);
  }

  List<Link> links(String text) {
    return links(network(text));
  }

  static List<Link> links(NetworkInput input) {
    return input.links().stream().map(Located::value).toList();
  }

  List<Demand> demands(String text) {
    return values(read(file("links.csv", LINKS), file("demands.csv", text), null).demands());
  }

  /** Returns a table's rows in the order of its parts. */
  static <T> List<T> values(Rows<T> rows) {
    return rows.parts().map(Located::value).collect();
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }
}
