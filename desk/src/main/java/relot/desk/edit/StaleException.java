package relot.desk.edit;

/** An edit was made on figures that no longer hold, so nothing of it was sent. */
public final class StaleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StaleException(String message) {
    super(message);
  }
}
