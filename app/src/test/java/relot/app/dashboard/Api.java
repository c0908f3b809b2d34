package relot.app.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Predicate;
import relot.app.testing.TestCluster;

/** A caller of the dashboard's routes. */
public record Api(URI base, HttpClient client) {
  static final String[] AWKWARD_NAMES = {
    "<b>x</b>", "=1+1", "../a", "Pompe à eau/Ø12", "a\\b%41;c?"
  };

  /** Small enough to plan in a moment. It has no item, so that any can be given. */
  static final String PROBLEM =
      """
      periods: 4
      timing: decide_first
      demand: {poisson: {mean: [20, 40, 60, 40]}}
      manufacturing: {setup_cost: 100}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 10}
      scenarios: 20
      """;

  /** The first lot of that problem, which is a classical (s, S) case. */
  static final int FIRST_LOT = 67;

  public record Answer(int status, String body, HttpHeaders headers) {
    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(body);
    }

    String etag() {
      return headers.firstValue("ETag").orElseThrow();
    }
  }

  public Api(URI base) {
    this(base, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
  }

  static String encoded(String item) {
    return URLEncoder.encode(item, UTF_8).replace("+", "%20");
  }

  public Answer get(String path, String... headers) throws IOException, InterruptedException {
    return send("GET", path, "", headers);
  }

  public Answer send(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(TestCluster.PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  /** Each part is a field, a file's name and its content. */
  Answer form(String path, String... parts) throws IOException, InterruptedException {
    var body = new StringBuilder();
    for (int at = 0; at < parts.length; at += 3) {
      body.append(
          "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n%s\r\n"
              .formatted(parts[at], parts[at + 1], parts[at + 2]));
    }
    return send(
        "POST", path, body + "--cut--\r\n", "Content-Type", "multipart/form-data; boundary=cut");
  }

  /** For headers that Java's HTTP client will not set itself. */
  String answerToHead(String head) throws IOException {
    try (var socket = new Socket(base.getHost(), base.getPort())) {
      socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /**
   * The status and any announced close of a request whose body comes late, and then those of
   * another on its connection.
   */
  List<String> answersAfterSlowBody(String head) throws IOException, InterruptedException {
    try (var socket = new Socket(base.getHost(), base.getPort())) {
      OutputStream out = socket.getOutputStream();
      out.write((head + "\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n").getBytes(UTF_8));
      Thread.sleep(300);
      out.write(
          "{}GET /api/items HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
              .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("HTTP/1.1 ") || line.startsWith("Connection: "))
          .map(line -> line.split(" ", -1)[1])
          .toList();
    }
  }

  static void assertRefused(Answer answer, int status, String message) throws IOException {
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    assertThat(answer.json().path("error").asText()).contains(message);
  }

  public JsonNode awaitJson(String path, Predicate<JsonNode> condition, String... headers) {
    return await().atMost(TestCluster.PATIENCE).until(() -> get(path, headers).json(), condition);
  }

  JsonNode awaitEnd(String run) {
    return awaitJson("/api/runs/" + run, json -> !json.path("status").asText().equals("running"));
  }
}
