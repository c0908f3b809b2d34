package relot.runtime.cluster;

import org.jspecify.annotations.Nullable;

/**
 * A failure that is not the input's fault, such as a broker that cannot be reached. The message is
 * fit to show a user: the cause and the remedy.
 */
public final class OperationalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OperationalException(String message) {
    super(message);
  }

  public OperationalException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
