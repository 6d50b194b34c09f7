package dev.weir.cli.python;

import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.MemoryStorage;
import dev.weir.io.Workspace;
import dev.weir.model.InputException;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The JVM of a Python process without Spark. It answers the requests on its standard input, one at
 * a time, and ends when that closes: also in the middle of a solve, and also if Python was killed.
 */
public final class StreamServer {
  /** A heap hardly shrinks, so one that has grown by this much is not kept for the next call. */
  private static final long MOST_GROWTH = 1L << 30;

  private final DataOutputStream replies =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  private final long firstHeap = Runtime.getRuntime().totalMemory();
  private volatile boolean writesFiles;

  private StreamServer() {}

  public static void main(String[] args) {
    System.setOut(System.err);
    // Python then reports the failure, and does not wait for a reply.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          System.err.println(failure);
          Runtime.getRuntime().halt(1);
        });
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new Thread(StreamServer::warmUp, "weir-warm-up").start();
    }
    new StreamServer().serve(new DataInputStream(System.in));
  }

  /** Python starts the JVM before it packs its tables, and this loads the classes meanwhile. */
  private static void warmUp() {
    String toy = MemoryStorage.ROOT + "toy.lp";
    Map<String, byte[]> request =
        Map.of(
            "command",
            Messages.bytes("solve"),
            "out",
            Messages.bytes(MemoryStorage.ROOT + "result"),
            "--program",
            Messages.bytes(toy + "\0"),
            "--max_iterations",
            Messages.bytes("10\0"),
            toy,
            Messages.bytes("Maximize\n x + y\nSubject To\n x + 2 y <= 4\n 3 x + y <= 6\nEnd\n"));
    answer(new Call(request), line -> {});
  }

  private void serve(DataInputStream requests) {
    try {
      while (true) {
        start(new Call(Messages.read(requests)));
      }
    } catch (IOException closed) {
      if (writesFiles) {
        // As on a signal, the shutdown hook lets a checkpoint or a folder be finished.
        System.exit(0);
      }
      Runtime.getRuntime().halt(0);
    }
  }

  private void start(Call call) {
    writesFiles = call.writesFiles();
    new Thread(() -> reply(call), "weir-python").start();
  }

  private void reply(Call call) {
    Map<String, byte[]> reply =
        answer(call, line -> send(Map.of("progress", Messages.bytes(line))));
    if (Runtime.getRuntime().totalMemory() > firstHeap + MOST_GROWTH) {
      reply.put("retire", new byte[0]);
    }
    send(reply);
  }

  private static Map<String, byte[]> answer(Call call, Consumer<String> progress) {
    List<LocalEngine> engines = new ArrayList<>();
    try {
      return call.run(
          threads -> {
            engines.add(new LocalEngine(threads));
            return Workspace.local(engines.get(0), StreamServer::refuseSpark);
          },
          progress);
    } finally {
      engines.forEach(LocalEngine::close);
    }
  }

  private static SparkEngine refuseSpark() {
    throw new InputException("a URL needs Spark; give a local path, or a Spark DataFrame");
  }

  private synchronized void send(Map<String, byte[]> message) {
    try {
      Messages.write(message, replies);
    } catch (IOException closed) {
      // Python has gone, which the end of the requests shows too.
    }
  }
}
