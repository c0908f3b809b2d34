package relot.runtime;

import java.util.Optional;

/**
 * Where a process listens for HTTP.
 *
 * @param port 0 for any free port
 * @param token what callers of the dashboard must present; present whenever the dashboard's host is
 *     not loopback
 */
public record HttpSettings(String host, int port, Optional<String> token) {
  public static HttpSettings loopback(int port) {
    return new HttpSettings("127.0.0.1", port, Optional.empty());
  }

  /** Leaves the token out, so that it reaches no log. */
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
