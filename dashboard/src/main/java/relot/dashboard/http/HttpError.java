package relot.dashboard.http;

import io.javalin.http.HttpStatus;

/** A request that is turned down, with a message for the caller. */
final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final HttpStatus status;

  HttpError(HttpStatus status, String message) {
    super(message);
    this.status = status;
  }

  HttpStatus status() {
    return status;
  }
}
