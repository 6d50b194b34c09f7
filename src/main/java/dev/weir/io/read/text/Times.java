package dev.weir.io.read.text;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;

/** Stored times as text, in the form that pandas and Spark print. */
public final class Times {
  private Times() {}

  /** Returns text such as 2026-03-02 06:15:00. */
  public static String text(LocalDateTime time) {
    return time.toLocalDate() + " " + text(time.toLocalTime());
  }

  /** Returns text such as 06:15:00. */
  public static String text(LocalTime time) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }
}
