package dev.weir.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Times Weir beside PDLP, HiGHS, SCS and Clarabel, on generated programs and on real ones. */
final class Programs {
  /** For Weir and for each peer; a run that is not solved counts with this. */
  private static final int LIMIT_SECONDS = 60;

  /** A peer's process also reads and builds its model, and is ended after so many limits. */
  private static final int LIMITS_A_PROCESS = 5;

  /** Above this many variables, only first-order peers are tried. */
  private static final int MID_SIZE = 100_000;

  enum Peer {
    PDLP,
    HIGHS,
    SCS,
    CLARABEL,
    NONE
  }

  @Option(
      names = "--generator",
      description =
          "For families: a Python script that takes NAME SIZE SEED DIR, and writes DIR/tables and, if the program is linear, DIR/program.mps.")
  @Nullable Path generator;

  @Option(names = "--family", split = ",", description = "Its names. Default: ${DEFAULT-VALUE}.")
  List<String> families =
      List.of(
          "delivery",
          "transport",
          "charging",
          "production",
          "recourse",
          "portfolio",
          "raking",
          "logistic",
          "scheduling");

  @Option(names = "--size", description = "Their variables. Default: ${DEFAULT-VALUE}.")
  int size = 1_000_000;

  @Option(names = "--seed", description = "Their seed. Default: ${DEFAULT-VALUE}.")
  int seed = 1;

  @Option(names = "--heap", description = "Weir's heap for families and real, such as 2g.")
  String heap = "";

  @Option(
      names = "--executors",
      description =
          "For families: run on two executors of so many MB, for up to 15 minutes, with no peer.")
  int executors;

  @Option(names = "--real", split = ",", description = "MPS files, or folders of them, for real.")
  List<Path> real = List.of();

  @Option(
      names = "--peers",
      split = ",",
      description = "In place of those two sections' own: any of ${COMPLETION-CANDIDATES}.")
  List<Peer> peers = List.of();

  private record Timing(Peer peer, boolean solved, double seconds, double objective) {
    static Timing unsolved(Peer peer) {
      return new Timing(peer, false, LIMIT_SECONDS, Double.NaN);
    }
  }

  /** A program as Weir and the conic peers read it, and as MPS if it is linear. */
  private record Entry(String name, Path program, @Nullable Path mps, List<Peer> peers) {}

  void families(Launcher weir, String python) throws IOException, InterruptedException {
    if (generator == null) {
      return;
    }
    List<Entry> entries = new ArrayList<>();
    for (String family : families) {
      Path folder = weir.work().resolve(family + "-" + size + "-" + seed);
      if (!Files.exists(folder)) {
        Path unfinished = folder.resolveSibling(folder.getFileName() + ".part");
        output(List.of(python, generator + "", family, size + "", seed + "", unfinished + ""));
        Files.move(unfinished, folder);
      }
      Path mps = folder.resolve("program.mps");
      boolean linear = Files.exists(mps);
      List<Peer> usual =
          size > MID_SIZE
              ? List.of(linear ? Peer.PDLP : Peer.SCS)
              : List.of(Peer.PDLP, Peer.HIGHS, Peer.SCS, Peer.CLARABEL);
      entries.add(new Entry(family, folder.resolve("tables"), linear ? mps : null, usual));
    }
    String title = "Families of about " + size + " variables";
    if (executors > 0) {
      onExecutors(title, entries, weir);
    } else {
      race(title, entries, weir, python);
    }
  }

  private void onExecutors(String title, List<Entry> entries, Launcher weir)
      throws IOException, InterruptedException {
    Table table = AtScale.table(title + ", with a 1 GB driver and two executors");
    for (Entry entry : entries) {
      List<String> command =
          new ArrayList<>(List.of("solve", entry.program + "", "--time-limit", "900"));
      command.addAll(List.of(AtScale.executors(executors).split(" ")));
      AtScale.row(table, entry.name, weir, weir.once(command, "", true));
    }
  }

  void real(Launcher weir, String python) throws IOException, InterruptedException {
    List<Entry> entries = new ArrayList<>();
    for (Path path : real) {
      try (Stream<Path> files = Files.walk(path, 1)) {
        for (Path file : files.filter(StandardSets::isProgram).sorted().toList()) {
          Path mps = LinearProgram.read(file) == null ? null : file;
          entries.add(new Entry(file.getFileName() + "", file, mps, List.of(Peer.HIGHS)));
        }
      }
    }
    if (!entries.isEmpty()) {
      race("Real programs, with integers relaxed", entries, weir, python);
    }
  }

  private void race(String title, List<Entry> entries, Launcher weir, String python)
      throws IOException, InterruptedException {
    Table table =
        new Table(
            title,
            "program",
            "status",
            "verify",
            "iterations",
            "interior-point steps",
            "Weir, s",
            "the fastest peer, s",
            "times as fast",
            "objectives apart");
    List<Double> logs = new ArrayList<>();
    for (Entry entry : entries) {
      List<String> command =
          new ArrayList<>(List.of("solve", entry.program + "", "--time-limit", "" + LIMIT_SECONDS));
      if (!Files.isDirectory(entry.program)) {
        command.add("--relax-integers");
      }
      Launcher.Run run = weir.median(command, heap.isEmpty() ? "" : "-Xmx" + heap);
      String status = run.summary().text("status");
      double seconds = status.equals("optimal") ? run.seconds("solve") : LIMIT_SECONDS;
      String verified = verifies(weir) ? "accepts" : "REJECTS";
      Timing best = fastest(entry, weir, python);
      if (best != null) {
        logs.add(Math.log(best.seconds / seconds));
      }
      table.row(
          entry.name,
          status,
          verified,
          run.iterations(),
          (long) run.summary().number("interior_point_steps"),
          seconds,
          best == null ? "" : best.peer + ", " + Table.atLeast(best.seconds, best.solved),
          best == null ? "" : (Object) (best.seconds / seconds),
          best == null || !best.solved
              ? ""
              : (Object) Math.abs(run.objective() / best.objective - 1));
    }
    logs.stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .ifPresent(mean -> table.row("geometric mean", "", "", "", "", "", "", Math.exp(mean), ""));
  }

  private static boolean verifies(Launcher weir) throws IOException, InterruptedException {
    return new ProcessBuilder(weir.script() + "", "verify", weir.result() + "")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor()
        == 0;
  }

  /** Returns the best of the peers that can take a program, or null if none can. */
  private @Nullable Timing fastest(Entry entry, Launcher weir, String python)
      throws IOException, InterruptedException {
    List<Timing> timings = new ArrayList<>();
    double limit = LIMIT_SECONDS;
    for (Peer peer : peers.isEmpty() ? entry.peers : peers) {
      Path input =
          switch (peer) {
            case PDLP, HIGHS -> entry.mps;
            case SCS, CLARABEL -> Files.isDirectory(entry.program) ? entry.program : null;
            case NONE -> null;
          };
      if (input != null) {
        Timing timing =
            peer == Peer.PDLP ? pdlp(input, weir) : inPython(peer, input, limit, weir, python);
        timings.add(timing);
        // A peer that takes longer cannot be the fastest.
        limit = Math.min(limit, timing.seconds);
      }
    }
    return timings.stream().min(Comparator.comparingDouble(Timing::seconds)).orElse(null);
  }

  private static Timing pdlp(Path mps, Launcher weir) {
    LinearProgram program = Objects.requireNonNull(LinearProgram.read(mps));
    PeerComparison.Timing timing = PeerComparison.pdlp(program.model(), weir.runs());
    return timing.x().isEmpty()
        ? Timing.unsolved(Peer.PDLP)
        : new Timing(Peer.PDLP, true, timing.seconds(), program.objective(timing.x()));
  }

  private static Timing inPython(Peer peer, Path input, double limit, Launcher weir, String python)
      throws IOException, InterruptedException {
    Path script = weir.script().resolveSibling("../src/benchmark/python/program_peers.py");
    String[] words =
        output(List.of(python, script + "", peer + "", input + "", limit + "")).strip().split(" ");
    return words[0].equals("True")
        ? new Timing(peer, true, Double.parseDouble(words[1]), Double.parseDouble(words[2]))
        : Timing.unsolved(peer);
  }

  /** Returns the line that a command prints, or nothing if it had to be ended. */
  private static String output(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    if (!process.waitFor(LIMITS_A_PROCESS * LIMIT_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly();
      return "";
    }
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed, as is printed above");
    }
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
