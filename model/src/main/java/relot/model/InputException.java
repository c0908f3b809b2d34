package relot.model;

/** Bad input. The message is fit to show a user: the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** An error at one line of a named source, shown as {@code plant.yaml:7: message}. */
  public static InputException at(String source, long line, String message) {
    return new InputException(source + ":" + line + ": " + message);
  }
}
