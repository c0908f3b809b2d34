package relot.app.host;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import relot.model.InputException;
import relot.runtime.cluster.OperationalException;

/** Finds and checks ports for servers that cannot be handed an open socket. */
public final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  // Below the range that systems give to outgoing connections, one of which could otherwise take
  // the port between our look and the server's bind.
  private static final int FIRST = 20_000;
  private static final int LAST = 32_000;
  private static final int ATTEMPTS = 100;

  private Ports() {}

  /** A loopback port on which nothing listens now. */
  public static int free() {
    return ThreadLocalRandom.current()
        .ints(ATTEMPTS, FIRST, LAST)
        .filter(port -> isFree(LOOPBACK, port))
        .findFirst()
        .orElseThrow(() -> new OperationalException("No port on loopback can be listened on."));
  }

  static int checked(int port, String option) {
    if (port < 0 || port > 65_535) {
      throw new InputException(
          "%s is %d. Give a port from 1 to 65535, or 0 for any free one.".formatted(option, port));
    }
    return port;
  }

  static boolean isFree(String host, int port) {
    try {
      tryBind(host, port);
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  /** Fails with a message that names the option to change, before anything slow has started. */
  static void requireFree(String host, int port, String option) {
    try {
      tryBind(host, port);
    } catch (IOException e) {
      throw new OperationalException(
          "Cannot listen on %s:%d (%s). Is relot running already? Otherwise choose another %s."
              .formatted(host, port, e.getMessage(), option),
          e);
    }
  }

  private static void tryBind(String host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
    }
  }
}
