package relot.runtime;

import java.util.Optional;

/**
 * Where a process listens for HTTP.
 *
 * @param port 0 for any free port
 * @param token what callers of the dashboard must present; present whenever the dashboard's host is
 *     not loopback
 * @param readToken what lets a caller read, and change nothing
 * @param userHeader where a trusted proxy names the caller
 */
public record HttpSettings(
    String host,
    int port,
    Optional<String> token,
    Optional<String> readToken,
    Optional<String> userHeader) {
  public static HttpSettings loopback(int port) {
    return new HttpSettings(
        "127.0.0.1", port, Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** Leaves the tokens out, so that they reach no log. */
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
