package dev.weir.model;

/** Input or options that Weir refuses. The message names the place, the cause and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes a refusal. */
  public InputException(String message) {
    super(message);
  }

  /** Makes a refusal that has a cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
