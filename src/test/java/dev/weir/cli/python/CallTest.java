package dev.weir.cli.python;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.engine.LocalEngine;
import dev.weir.io.Workspace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands work on files in memory. src/test/python tests the module that relies on that. */
class CallTest {
  private static final String LINKS = "memory:/1/links.csv";
  private static final String DEMANDS = "memory:/1/demands.csv";
  private static final String RESULT = "memory:/1/result";

  private final Map<String, byte[]> files =
      new HashMap<>(Map.of(LINKS, Messages.bytes("from,to,capacity\na,b,4\n")));

  @Test
  void aRoutingInMemoryIsVerifiedThereAndOnceItIsSaved(@TempDir Path folder) {
    files.put(DEMANDS, Messages.bytes("from,to,volume\na,b,3\n"));
    files.putAll(route());
    String saved = folder.resolve("saved").toString();

    Map<String, byte[]> inMemory = call("verify", "dir", RESULT);
    call("save", "result", RESULT, "folder", saved);
    files.clear();

    assertThat(inMemory.get("verdict")).asString().contains("holds");
    assertThat(call("verify", "dir", saved).get("verdict")).asString().contains("holds");
  }

  @Test
  void packedColumnsAreATableWhosePlacesCountRows() {
    files.put("columns " + DEMANDS, demandOf(3));
    assertThat(route().get(RESULT + "/loads.csv")).asString().contains("a,b,4.0,3.0,0.75");

    files.put("columns " + DEMANDS, demandOf(-3));
    assertThat(route().get("refusal")).asString().startsWith("demands, row 1: volume is -3.0");
  }

  @Test
  void aRefusalNamesTheKeywordAndNotTheFlag() {
    assertThat(call("route", "network", LINKS, "max_paths", "few").get("refusal"))
        .asString()
        .contains("`max_paths`")
        .doesNotContain("--");
  }

  private Map<String, byte[]> route() {
    return call("route", "network", LINKS, "demands", DEMANDS, "objective", "utilization");
  }

  private Map<String, byte[]> call(String command, String... keywordsAndValues) {
    Map<String, byte[]> request = new HashMap<>(files);
    request.put("command", Messages.bytes(command));
    request.put("out", Messages.bytes(command.equals("route") ? RESULT : "memory:/2/result"));
    for (int at = 0; at < keywordsAndValues.length; at += 2) {
      request.put("--" + keywordsAndValues[at], Messages.bytes(keywordsAndValues[at + 1] + "\0"));
    }
    try (LocalEngine engine = new LocalEngine(1)) {
      Workspace workspace =
          Workspace.local(
              engine,
              () -> {
                throw new AssertionError("files in memory need no Spark");
              });
      return new Call(request).run(threads -> workspace, line -> {});
    }
  }

  private static byte[] demandOf(double volume) {
    ByteBuffer out = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN).putInt(3).putInt(1);
    out.putInt(1).put(Messages.bytes("from\0")).putInt(1).put(Messages.bytes("a\0")).putInt(0);
    out.putInt(1).put(Messages.bytes("to\0")).putInt(1).put(Messages.bytes("b\0")).putInt(0);
    out.putInt(1).put(Messages.bytes("volume\0")).putInt(-1).putDouble(volume);
    return Arrays.copyOf(out.array(), out.position());
  }
}
