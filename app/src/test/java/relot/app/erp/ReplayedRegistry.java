package relot.app.erp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import relot.app.testing.SelfSigned;

/** Gives the answers that were captured from a real registry, over TLS and behind a login. */
final class ReplayedRegistry implements AutoCloseable {
  static final String LOGIN = "relot:secret-login";

  private static final ObjectMapper JSON = new ObjectMapper();

  volatile boolean isDown;
  final Map<String, Integer> subjects = new ConcurrentHashMap<>();
  final Map<String, String> configs = new ConcurrentHashMap<>();

  private final Map<Integer, String> answers = new ConcurrentHashMap<>();
  private final HttpsServer server;

  ReplayedRegistry(Path keys) throws Exception {
    JSON.readTree(Capture.SAVED.resolve("avro-schemas.json").toFile())
        .properties()
        .forEach(each -> answers.put(Integer.valueOf(each.getKey()), each.getValue().asText()));
    char[] password = SelfSigned.PASSWORD.toCharArray();
    var managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(KeyStore.getInstance(keys.toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "https://127.0.0.1:" + server.getAddress().getPort();
  }

  Schema schema(int id) throws IOException {
    return new Schema.Parser().parse(JSON.readTree(answers.get(id)).get("schema").asText());
  }

  /** Returns its id. */
  synchronized int add(String answer) {
    int id = 1000 + answers.size();
    answers.put(id, answer);
    return id;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange request) throws IOException {
    String[] path = request.getRequestURI().getPath().split("/", -1);
    String body = new String(request.getRequestBody().readAllBytes(), UTF_8);
    String login = "Basic " + Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8));
    int status =
        isDown
            ? 503
            : login.equals(request.getRequestHeaders().getFirst("Authorization")) ? 200 : 401;
    String reply =
        status != 200
            ? "{}"
            : switch (request.getRequestMethod() + " " + path[1]) {
              case "GET schemas" -> answers.get(Integer.valueOf(path[3]));
              case "GET subjects" -> subjects.containsKey(path[2]) ? "[1]" : null;
              case "POST subjects" ->
                  "{\"id\": %d}".formatted(subjects.computeIfAbsent(path[2], any -> add(body)));
              case "PUT config" -> configs.merge(path[2], body, (old, fresh) -> fresh);
              default -> null;
            };
    byte[] bytes = (reply == null ? "{\"error_code\": 40403}" : reply).getBytes(UTF_8);
    request.sendResponseHeaders(reply == null ? 404 : status, bytes.length);
    try (var out = request.getResponseBody()) {
      out.write(bytes);
    }
  }
}
