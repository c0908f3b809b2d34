package relot.app.dashboard;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.TestCluster;
import relot.model.input.ProblemFile;
import relot.runtime.HttpSettings;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;

class DashboardIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @BeforeEach
  void connect() {
    api = new Api(kafka.http());
  }

  private String submit(String query, String problem) throws Exception {
    return api.send("POST", "/api/runs" + query, problem).json().path("run").asText();
  }

  @Test
  void runsAndFailuresAreRebuiltAfterARestartEvenWhenTooOldToBeHeld() throws Exception {
    ServiceHost workers =
        kafka.start("scenario-generator", "milp-fixer", "sddp-service", "gap-evaluator");
    ServiceHost dashboard = kafka.start("dashboard");
    String run = submit("", Api.PROBLEM);
    JsonNode result = api.awaitEnd(run);
    assertThat(result.at("/decision/manufacture").asInt()).isEqualTo(Api.FIRST_LOT);
    assertThat(result.at("/study/counted").asInt()).isEqualTo(20);
    String infeasible =
        submit("?study=false", "{\"periods\": 1, \"demand\": 50, \"capacity\": 10}");
    assertThat(api.awaitEnd(infeasible).at("/failure/message").asText())
        .contains("period 1 falls 40 units short");
    workers.close();
    String cancelled = submit("", Api.PROBLEM);
    api.send("DELETE", "/api/runs/" + cancelled, "");
    assertThat(api.awaitEnd(cancelled).at("/failure/kind").asText()).isEqualTo("cancelled");

    dashboard.close();
    kafka.start("dashboard");
    assertThat(api.get("/api/runs/" + run).json()).isEqualTo(result);
    assertThat(api.get("/api/failures").json().findValuesAsText("run"))
        .containsExactly(cancelled, infeasible);

    for (int newer = 0; newer < 200; newer++) {
      submit("", "periods: 1\ndemand: 1");
    }
    assertThat(api.get("/api/runs").json().findValuesAsText("run"))
        .hasSize(200)
        .doesNotContain(run);
    assertThat(api.get("/api/runs/" + run).json()).isEqualTo(result);
  }

  @Test
  void itemsOfAnyNameGetPlansThatFollowTheirMovements() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    for (String item : Api.AWKWARD_NAMES) {
      assertThat(api.send("PUT", "/api/items/" + Api.encoded(item), Api.PROBLEM).status())
          .isEqualTo(200);
    }
    for (String item : Api.AWKWARD_NAMES) {
      String path = "/api/items/" + Api.encoded(item);
      assertThat(api.awaitJson(path + "/plan", plan -> plan.has("decision")).path("item").asText())
          .isEqualTo(item);
      assertThat(
              api.get(path + "/files/plan.csv")
                  .headers()
                  .firstValue("Content-Disposition")
                  .orElseThrow())
          .matches(
              "attachment; filename=\"\\w[\\w-]*plan.csv\"; filename\\*=UTF-8''\\w[\\w%-]*plan.csv");
    }

    String count =
        "{\"id\": \"c\", \"item\": \"../a\", \"time\": \"2020-01-06T00:00:00Z\", \"kind\": \"stock_count\", \"quantity\": 500}";
    assertThat(api.send("POST", "/api/movements", count).json().path("accepted").asInt())
        .isEqualTo(1);
    JsonNode replanned =
        api.awaitJson(
            "/api/items/..%2Fa/plan", plan -> plan.at("/opening_stock/serviceable").asInt() == 500);
    assertThat(replanned.at("/decision/manufacture").asInt(-1)).isZero();

    api.send("DELETE", "/api/items/..%2Fa", "");
    assertThat(api.get("/api/items/..%2Fa/plan").status()).isEqualTo(404);
    assertThat(api.get("/api/items").json().findValuesAsText("item"))
        .hasSize(Api.AWKWARD_NAMES.length - 1);
  }

  @Test
  void badRequestsAreRefusedWithTheirCauseAndChangeNothing() throws Exception {
    kafka.start("dashboard");
    assertRefused(
        api.send("POST", "/api/runs", "periods: 2\ndemand: [1]"),
        400,
        "problem:2: demand has 1 value but periods is 2");
    assertRefused(
        api.send("POST", "/api/runs", "periods: 2\ntable: periods.csv"), 400, "names a file");
    assertRefused(api.send("POST", "/api/runs?policy=best", Api.PROBLEM), 400, "auto, sddp, grid");
    assertRefused(api.send("PUT", "/api/items/a", "item: b\n" + Api.PROBLEM), 400, "names another");
    assertRefused(api.send("POST", "/api/movements", "{\"id\": \"1\"}"), 400, "item is missing");
    assertRefused(
        api.send("POST", "/api/runs", "#".repeat(3 * ProblemFile.MAX_BYTES)), 413, "10 MB");
    assertRefused(
        api.send("POST", "/api/runs", Api.PROBLEM, "Origin", "https://other.example"),
        403,
        "Another site");
    assertRefused(
        api.send("PUT", "/api/items/a", Api.PROBLEM, "Sec-Fetch-Site", "same-site"),
        403,
        "Another site");
    assertRefused(api.get("/api/runs/unknown"), 404, "no such run");
    assertRefused(api.get("/assets/..%2FAssets.class"), 404, "no such file");
    assertThat(answerToHost("other.example")).startsWith("HTTP/1.1 403");
    assertThat(answerToHost("localhost")).startsWith("HTTP/1.1 200");

    assertThat(api.get("/api/runs").json().path("runs")).isEmpty();
    assertThat(api.get("/api/items").json().path("items")).isEmpty();
    for (var path : api.get("/api/openapi.json").json().path("paths").properties()) {
      for (String method : List.of("get", "put", "post", "delete")) {
        Api.Answer answer =
            api.send(method.toUpperCase(Locale.ROOT), path.getKey().replaceAll("[{}]", ""), "");
        boolean routed = answer.status() != 405 && !answer.body().contains("Endpoint");
        assertThat(routed)
            .as("%s %s is served as described", method, path.getKey())
            .isEqualTo(path.getValue().has(method));
      }
    }
  }

  @Test
  void aTokenGuardsAllButHealth(@TempDir Path data) throws Exception {
    var http =
        new HttpSettings(
            "127.0.0.1",
            kafka.http().getPort(),
            Optional.of("s3:cret"),
            Optional.empty(),
            Optional.empty());
    ServiceHost host =
        kafka.start(
            ServiceHost.named(List.of("dashboard")), new Settings(kafka.cluster(), 1, data, http));
    String basic = Base64.getEncoder().encodeToString("anyone:s3:cret".getBytes(US_ASCII));

    for (String path : List.of("/", "/api/items", "/metrics")) {
      assertRefused(api.get(path), 401, "token");
      assertRefused(api.get(path, "Authorization", "Bearer s3:cre"), 401, "token");
      assertThat(api.get(path, "Authorization", "Bearer s3:cret").status()).isEqualTo(200);
      assertThat(api.get(path, "Authorization", "Basic " + basic).status()).isEqualTo(200);
    }
    assertRefused(api.send("POST", "/api/runs", Api.PROBLEM), 401, "token");
    for (String path : List.of("histories", "items", "lots", "counts", "items/a/changes")) {
      assertRefused(api.send("POST", "/api/" + path, ""), 401, "token");
    }
    assertThat(api.get("/health").status()).isEqualTo(200);
    host.close();
  }

  private String answerToHost(String host) throws IOException {
    return api.answerToHead("GET /api/items HTTP/1.1\r\nHost: " + host);
  }
}
