package relot.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import relot.runtime.cluster.OperationalException;

/** Serves {@code /health} and {@code /metrics} for a process that has no dashboard to do it. */
public final class MonitorServer implements AutoCloseable {
  private static final String PLAIN_TEXT = "text/plain; charset=utf-8";

  private final HttpServer server;
  // One client that stalls in mid-request must not hold up the health checks of others.
  private final ExecutorService handlers = Executors.newCachedThreadPool();

  public MonitorServer(HttpSettings http, Monitor monitor) {
    try {
      server = HttpServer.create(new InetSocketAddress(http.host(), http.port()), 0);
    } catch (IOException e) {
      throw new OperationalException(
          "Cannot listen on %s (%s). Choose another --port or --host."
              .formatted(http, e.getMessage()),
          e);
    }
    server.createContext("/", exchange -> answer(exchange, monitor));
    server.setExecutor(handlers);
    server.start();
  }

  private static void answer(HttpExchange exchange, Monitor monitor) throws IOException {
    try (exchange) {
      switch (exchange.getRequestURI().getPath()) {
        case "/health" -> {
          Monitor.HealthReply health = monitor.healthReply();
          send(exchange, health.httpStatus(), "application/json", health.json());
        }
        case "/metrics" -> send(exchange, 200, Monitor.METRICS_CONTENT_TYPE, monitor.scrape());
        default -> send(exchange, 404, PLAIN_TEXT, "This service has /health and /metrics.\n");
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] body = text.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    handlers.shutdownNow();
  }
}
