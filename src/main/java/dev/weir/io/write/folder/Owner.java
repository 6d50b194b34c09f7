package dev.weir.io.write.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tags that name the process behind a temporary file, so that a later run can tell if it is gone.
 */
public final class Owner {
  private static final Pattern TAG =
      Pattern.compile("(\\d{13})-([0-9a-f]{1,8})-(\\d{1,18})-[0-9a-f]+");
  private static final Duration LONGEST_WRITE = Duration.ofDays(1);
  // The start of a process is known only to a second or so.
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(5);
  private static final String MACHINE = Integer.toHexString(machineName().hashCode());

  private Owner() {}

  /** Returns a new tag of this process. Tags sort by their age. */
  public static String newTag() {
    String millis = Long.toString(10_000_000_000_000L + System.currentTimeMillis()).substring(1);
    return String.join(
        "-",
        millis,
        MACHINE,
        Long.toString(ProcessHandle.current().pid()),
        Integer.toHexString(ThreadLocalRandom.current().nextInt()));
  }

  public static boolean isTag(String text) {
    return TAG.matcher(text).matches();
  }

  /** Returns whether a tag's process has ended. Another machine's is given a day. */
  static boolean isGone(String tag) {
    Matcher fields = TAG.matcher(tag);
    if (!fields.matches()) {
      return false;
    }
    Instant made = Instant.ofEpochMilli(Long.parseLong(fields.group(1)));
    if (!fields.group(2).equals(MACHINE)) {
      return made.plus(LONGEST_WRITE).isBefore(Instant.now());
    }
    // A process that started after the tag was made has only inherited the number.
    return ProcessHandle.of(Long.parseLong(fields.group(3)))
        .map(process -> process.info().startInstant().orElse(made).isAfter(made.plus(CLOCK_SLACK)))
        .orElse(true);
  }

  /** Asks no name server, which can take seconds to answer. */
  private static String machineName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException e) {
      return System.getenv("COMPUTERNAME") + "/" + System.getenv("HOSTNAME");
    }
  }
}
