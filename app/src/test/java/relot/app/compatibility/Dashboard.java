package relot.app.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.Predicate;
import relot.app.testing.TestCluster;

/** A caller of the HTTP routes. A request is written as {@code GET /api/runs}. */
record Dashboard(URI base, HttpClient client) {
  Dashboard(URI base) {
    this(base, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
  }

  HttpResponse<byte[]> send(String request, String body) throws IOException, InterruptedException {
    String[] methodAndPath = request.split(" ", 2);
    return client.send(
        HttpRequest.newBuilder(base.resolve(methodAndPath[1]))
            .timeout(TestCluster.PATIENCE)
            .method(methodAndPath[0], HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  /** The answer to a request that must succeed. */
  JsonNode json(String request, String body) throws IOException, InterruptedException {
    HttpResponse<byte[]> response = send(request, body);
    String answer = new String(response.body(), UTF_8);
    assertThat(response.statusCode()).as("%s, answered by %s", request, answer).isEqualTo(200);
    return Json.parse(answer);
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return json("GET " + path, "");
  }

  JsonNode awaitAnswer(String path, Predicate<JsonNode> condition) {
    return await(path)
        .atMost(TestCluster.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .until(() -> Json.parse(new String(send("GET " + path, "").body(), UTF_8)), condition);
  }

  String submit(String problem) throws IOException, InterruptedException {
    return json("POST /api/runs", problem).get("run").asText();
  }

  JsonNode awaitEnd(String run) {
    return awaitAnswer(
        "/api/runs/" + run, json -> json.path("status").asText().matches("done|failed"));
  }
}
