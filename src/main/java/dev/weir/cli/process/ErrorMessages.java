package dev.weir.cli.process;

import dev.weir.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit code. */
public final class ErrorMessages {
  private static final int MAX_CAUSES = 20;
  private static final String SPARK_MEMORY =
      "raise --conf spark.executor.memory=8g or spark.driver.memory, or give more --partitions";

  private ErrorMessages() {}

  public static String describeUsage(ParameterException refusal) {
    String message = String.valueOf(refusal.getMessage());
    if (refusal instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += "; did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    String command = refusal.getCommandLine().getCommandSpec().qualifiedName();
    return message + " (see '" + command + " --help')";
  }

  public static int report(Throwable failure, Console console) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    Optional<Throwable> refusal =
        causes.stream().filter(InputException.class::isInstance).findFirst();
    Optional<String> message = refusal.map(Throwable::getMessage).or(() -> explain(causes));
    console.error(message.orElse("this is a fault in Weir; please report it with what follows"));
    if (message.isEmpty() || System.getenv("WEIR_DEBUG") != null) {
      failure.printStackTrace(console.err());
    }
    return refusal.isPresent() ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
  }

  /** Goes by names and texts, since Spark's classes may be absent, and its causes come as text. */
  private static Optional<String> explain(List<Throwable> causes) {
    Throwable failure = causes.get(0);
    String all = causes.toString();
    String first = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    boolean spark = failure.getClass().getName().startsWith("org.apache.spark.");
    if (all.contains("OutOfMemoryError") || all.contains("exited with code 52")) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return Optional.of(
          spark || System.getProperty("spark.master") != null
              ? "out of memory; " + SPARK_MEMORY
              : "out of memory with a heap of "
                  + megabytes
                  + " MB; raise it, as in WEIR_JAVA_OPTS=-Xmx16g, or run on Spark with --master");
    }
    if (all.contains("No space left on device") || all.contains("quota exceeded")) {
      return Optional.of("the disk is full; free some space and run again: " + first);
    }
    if (failure instanceof NoClassDefFoundError && first.matches("(org.apache|scala|breeze).*")) {
      return Optional.of(
          "this run needs Spark's libraries, which were not found;"
              + " set SPARK_HOME, or add --master 'local[*]' for jobs/weir to fetch them");
    }
    if (spark || all.contains("SparkContext")) {
      return Optional.of("Spark failed: " + first + " (WEIR_SPARK_LOG=info shows its log)");
    }
    boolean io = failure instanceof UncheckedIOException || failure instanceof IOException;
    return io ? Optional.of(first) : Optional.empty();
  }
}
