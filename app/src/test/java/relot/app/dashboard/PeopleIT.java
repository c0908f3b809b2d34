package relot.app.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.runtime.HttpSettings;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.schemas.Topics;

/** Who did what, and who may only look. */
class PeopleIT {
  private static final String[] READER = {"Authorization", "Bearer look"};

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path data;
  private Api api;
  private Optional<String> userHeader = Optional.empty();

  @BeforeEach
  void connect() {
    api = new Api(kafka.http());
  }

  @Test
  void anItemsHistoryNamesWhoDidEachThingAndOutlastsARestart() throws Exception {
    start("replanner", "sddp-service");
    ServiceHost dashboard = start("dashboard");
    as(
        "setter",
        "PUT",
        "/api/lines/hall",
        "line: hall\ncapacity: 900\nitems: [a]\n" + Api.PROBLEM.replace("[20, 40, 60, 40]", "40"));
    as(
        "importer",
        "POST",
        "/api/histories?name=sales.csv",
        "date,item,quantity\n%s,a,5\n".formatted(LocalDate.now(ZoneOffset.UTC).minusDays(1)));
    as("Zoë <b>", "POST", "/api/counts", "{\"item\": \"a\", \"serviceable\": 3}");
    JsonNode row =
        api.awaitJson(
            "/api/items/a/lots",
            lots -> lots.path("status").asText().equals("recommended"),
            READER);
    as(
        "planner",
        "POST",
        "/api/lots",
        "{\"item\": \"a\", \"revision\": %s, \"manufacture\": 50}".formatted(row.get("revision")));
    dashboard.close();
    userHeader = Optional.of("X-User");
    dashboard = start("dashboard");
    api.send(
        "POST",
        "/api/lines/hall/changes",
        "{\"problem\": {\"capacity\": 800}}",
        "Authorization",
        basic("ignored"),
        "X-User",
        "from-proxy");
    as(
        "typed past the proxy",
        "POST",
        "/api/movements",
        "{\"id\": 1, \"item\": \"a\", \"time\": \"2026-01-05\", \"kind\": \"true_demand\", \"quantity\": 7, \"by\": \"somebody else\"}");
    api.send("DELETE", "/api/imports/2", "", "Authorization", "Bearer change");

    dashboard.close();
    start("dashboard");

    assertThat(api.get("/api/items/a/activity", READER).json().path("activity"))
        .map(
            each ->
                each.path("by").asText()
                    + ": "
                    + each.path("text").asText().replaceAll(" on \\d.*", ""))
        .containsExactly(
            "dashboard: Withdrew “sales.csv”",
            "dashboard: Set the demand of the period of 2026-01-05 to 7",
            "from-proxy: Changed a: capacity",
            "planner: Released 50 to make",
            "Zoë <b>: Counted 3 in stock",
            "importer: Imported sales.csv",
            "setter: Set up the line hall");
    assertThat(api.get("/api/imports", READER).json().at("/imports/0").toString())
        .contains("\"by\":\"importer\"", "\"withdrawn_by\":\"dashboard\"");
    assertThat(kafka.relot("watch", "lots", "--once").out()).contains("\"by\":\"planner\"");
  }

  @Test
  void theReadOnlyTokenReadsEveryRouteAndChangesNothingOnAny() throws Exception {
    start("dashboard");
    as("setter", "PUT", "/api/items/item", Api.PROBLEM);
    String before = allThatIsStored();

    JsonNode paths = api.get("/api/openapi.json", READER).json().path("paths");
    assertThat(paths).isNotEmpty();
    for (var path : paths.properties()) {
      for (String method : List.of("GET", "POST", "PUT", "PATCH", "DELETE")) {
        Api.Answer answer =
            api.send(
                method,
                path.getKey().replace("{id}", "1").replaceAll("[{}]", ""),
                method.equals("GET") ? "" : Api.PROBLEM,
                "Authorization",
                "Bearer look",
                "Prefer",
                "errors=inline",
                "X-HTTP-Method-Override",
                "GET");
        if (!method.equals("GET")) {
          assertRefused(answer, 403, "only to read");
        } else if (path.getValue().has(method.toLowerCase(Locale.ROOT))) {
          assertThat(answer.status()).as(path.getKey()).isEqualTo(200);
        }
      }
    }
    for (String overridden : List.of("DELETE", "POST")) {
      api.get(
          "/api/items/item", "Authorization", "Bearer look", "X-HTTP-Method-Override", overridden);
      api.get(
          "/api/stop-assuming",
          "Authorization",
          "Bearer look",
          "X-HTTP-Method-Override",
          overridden);
    }

    assertThat(allThatIsStored()).contains("setter").isEqualTo(before);
    assertThat(api.get("/api/me", READER).json().path("read_only").asBoolean()).isTrue();
  }

  @Test
  void aReadOnlyTokenNeedsAnotherBesideIt() {
    for (String token : List.of("", "look")) {
      Result refused =
          kafka.relot("service", "dashboard", "--read-token", "look", "--token", token);

      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("Set RELOT_TOKEN");
    }
  }

  private String allThatIsStored() {
    var all = new StringBuilder();
    Topics.ALL.forEach(
        topic -> all.append(kafka.relot("watch", topic.name(), "--once", "--envelope").out()));
    return all.toString();
  }

  private ServiceHost start(String... services) {
    var http =
        new HttpSettings(
            "127.0.0.1",
            kafka.http().getPort(),
            Optional.of("change"),
            Optional.of("look"),
            userHeader);
    return kafka.start(
        ServiceHost.named(List.of(services)), new Settings(kafka.cluster(), 2, data, http));
  }

  private void as(String name, String method, String path, String body) throws Exception {
    Api.Answer answer = api.send(method, path, body, "Authorization", basic(name));
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
  }

  private static String basic(String name) {
    return "Basic " + Base64.getEncoder().encodeToString((name + ":change").getBytes(UTF_8));
  }
}
