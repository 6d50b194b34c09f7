package dev.weir.cli.python;

import dev.weir.engine.LocalEngine;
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
    new StreamServer().serve(new DataInputStream(System.in));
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
    new Thread(() -> send(answer(call)), "weir-python").start();
  }

  private Map<String, byte[]> answer(Call call) {
    List<LocalEngine> engines = new ArrayList<>();
    Map<String, byte[]> reply =
        call.run(
            threads -> {
              engines.add(new LocalEngine(threads));
              return Workspace.local(
                  engines.get(0),
                  () -> {
                    throw new InputException(
                        "a URL needs Spark; give a local path, or a pandas or Spark DataFrame");
                  });
            },
            line -> send(Map.of("progress", Messages.bytes(line))));
    engines.forEach(LocalEngine::close);
    if (Runtime.getRuntime().totalMemory() > firstHeap + MOST_GROWTH) {
      reply.put("retire", new byte[0]);
    }
    return reply;
  }

  private synchronized void send(Map<String, byte[]> message) {
    try {
      Messages.write(message, replies);
    } catch (IOException closed) {
      // Python has gone, which the end of the requests shows too.
    }
  }
}
