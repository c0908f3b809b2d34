package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.desk.view.ClusterView;

/** Lines are added, changed and withdrawn through the routes. JSON here has single quotes. */
class LineEditsIT {
  private static final String ITEM = "periods: 4, demand: 5, shortage: {backlog_cost: 9}";
  private static final String HALL =
      "{%s, capacity: 100, families: {f: {setup_time: 3}}, items: [{item: a, family: f, manufacturing: {unit_cost: 7, lead_time: 5 working days, min_lot: 4}}, b]}"
          .formatted(ITEM);

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @BeforeEach
  void start() throws Exception {
    kafka.start("dashboard");
    api = new Api(kafka.http());
    edit("PUT /api/lines/hall", HALL);
  }

  @Test
  void eachEditDoesWhatItSaysAndItsWithdrawalLeavesAllAsItWas() throws Exception {
    JsonNode first = all();
    ObjectNode a = get("/api/items/a").deepCopy();
    int added =
        edit("PUT /api/lines/shed", "{periods: 6, capacity: 40, overtime: {limit: 8, cost: 60}}");
    assertThat(get("/api/lines").findValuesAsText("line")).containsExactly("hall", "shed");
    JsonNode withShed = all();

    int moved = edit("POST /api/moves", "{'items': ['a'], 'line': 'shed'}");
    assertThat(get("/api/items/a"))
        .isEqualTo(
            a.deepCopy()
                .put("line", "shed")
                .put("capacity", 40)
                .set("overtime", get("/api/lines/shed").get("overtime")));
    withdraw(moved);
    assertThat(all()).isEqualTo(withShed);
    withdraw(added);

    int off = edit("POST /api/moves", "{'items': ['a'], 'line': null}");
    assertThat(get("/api/items/a"))
        .isEqualTo(a.deepCopy().remove(List.of("line", "family", "families")));
    withdraw(off);
    int renamed = edit("POST /api/lines/hall/rename", "{'name': 'press'}");
    assertThat(all().toString()).isEqualTo(first.toString().replace("hall", "press"));
    withdraw(renamed);
    int removed = edit("DELETE /api/lines/hall", "");
    assertThat(all()).isEmpty();
    withdraw(removed);
    assertThat(all()).isEqualTo(first);

    String master = "item,line\na,new\n";
    assertThat(
            api.form(
                    "/api/items?update=true",
                    "problem",
                    "p.yaml",
                    "{%s, capacity: 30}".formatted(ITEM),
                    "master",
                    "m.csv",
                    master)
                .status())
        .isEqualTo(200);
    assertThat(get("/api/lines/new").at("/items/0/manufacturing"))
        .isEqualTo(a.get("manufacturing"));
    assertThat(get("/api/items/a").path("capacity").asInt()).isEqualTo(30);
    withdraw(newestImport());
    assertThat(all()).isEqualTo(first);
  }

  @Test
  void aWithdrawalKeepsWhatHasBeenChangedSince() throws Exception {
    int firstWeek = close("hall", "2040-01-02/2040-01-08");
    int secondWeek = close("hall", "2040-01-02/2040-01-15");
    int off = edit("POST /api/moves", "{'items': ['b'], 'line': null}");
    int renamed = edit("POST /api/lines/hall/rename", "{'name': 'press'}");
    edit("POST /api/lines/press/changes", "{'problem': {'capacity': 120, 'periods': 5}}");

    withdraw(firstWeek);
    assertThat(get("/api/items/a").at("/calendar/closed"))
        .extracting(JsonNode::asText)
        .containsExactly("2040-01-09/2040-01-15");
    withdraw(off);
    assertThat(get("/api/lines").findValuesAsText("line")).containsExactly("press");
    try (var view = ClusterView.read(kafka.cluster(), Clock.systemUTC())) {
      assertThat(view.items().all())
          .as("the items' own records")
          .allMatch(item -> item.record().getProblem().getPeriods().size() == 5);
    }

    JsonNode press = all();
    withdraw(renamed);
    assertThat(all().toString()).isEqualTo(press.toString().replace("press", "hall"));
    withdraw(secondWeek);
    assertThat(get("/api/lines/hall").get("calendar").has("closed")).isFalse();

    close("hall", "2040-01-02/2040-01-08");
    JsonNode closedAgain = all();
    withdraw(edit("POST /api/lines/hall/changes", "{'problem': {'capacity': 19}}"));
    assertThat(all()).isEqualTo(closedAgain);

    edit("PUT /api/items/c", "{%s, capacity: 50}".formatted(ITEM));
    JsonNode alone = get("/api/items/c");
    int joined = edit("POST /api/moves", "{'items': ['c'], 'line': 'hall', 'family': 'f'}");
    edit("POST /api/lines/hall/changes", "{'problem': {'capacity': 90, 'families': {'g': {}}}}");
    withdraw(joined);
    assertThat(get("/api/items/c")).isEqualTo(alone);
  }

  @Test
  void staleAndImpossibleEditsAreRefused() throws Exception {
    edit("PUT /api/lines/shed", "{periods: 4, calendar: {period: day}}");
    for (String line : List.of("hall", "shed")) {
      String path = "/api/lines/" + line;
      String seen = api.get(path).etag();
      close(line, "2040-01-02");
      for (String body : List.of("{periods: 4}", HALL)) {
        assertRefused(send("PUT " + path, body, "If-Match", seen), 409, "somebody else");
        assertRefused(send("PUT " + path, body, "If-None-Match", "*"), 409, "already");
      }
      assertRefused(
          send("POST " + path + "/changes", "{'problem': {'capacity': 11}}", "If-Match", seen),
          409,
          "somebody else");
      assertRefused(send("DELETE " + path, "", "If-Match", seen), 409, "somebody else");
    }
    assertRefused(send("POST /api/lines/hall/rename", "{'name': 'shed'}"), 409, "already");
    assertRefused(
        send("POST /api/moves", "{'items': ['a'], 'line': 'shed'}"), 400, "has the period 'week'");
    assertRefused(
        send("POST /api/moves", "{'items': ['a'], 'line': 'hall', 'family': 'x'}"), 400, "family");

    int renamed = edit("POST /api/lines/hall/rename", "{'name': 'press'}");
    edit("PUT /api/lines/hall", "{periods: 4}");
    assertRefused(send("DELETE /api/imports/" + renamed, ""), 409, "another line is now named");
    edit("POST /api/lines/press/rename", "{'name': 'mill'}");
    assertRefused(send("DELETE /api/imports/" + renamed, ""), 409, "renamed again");
  }

  /** Every line's and every item's problem. */
  private JsonNode all() throws Exception {
    ArrayNode all = JsonNodeFactory.instance.arrayNode();
    for (String kind : List.of("line", "item")) {
      for (JsonNode row : get("/api/%ss".formatted(kind)).get(kind + "s")) {
        all.add(get("/api/%ss/%s".formatted(kind, row.get(kind).asText())));
      }
    }
    return all;
  }

  private int close(String line, String days) throws Exception {
    return edit(
        "POST /api/lines/%s/changes".formatted(line),
        "{'problem': {'calendar': {'closed': ['%s']}}}".formatted(days));
  }

  private void withdraw(int id) throws Exception {
    edit("DELETE /api/imports/" + id, "");
  }

  /** Returns its id. */
  private int edit(String request, String body) throws Exception {
    Api.Answer answer = send(request, body);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return newestImport();
  }

  private int newestImport() throws Exception {
    return get("/api/imports").findValues("id").stream()
        .mapToInt(JsonNode::asInt)
        .max()
        .orElseThrow();
  }

  private JsonNode get(String path) throws Exception {
    return api.get(path).json();
  }

  private Api.Answer send(String request, String body, String... headers) throws Exception {
    String[] parts = request.split(" ", 2);
    return api.send(parts[0], parts[1], body.replace('\'', '"'), headers);
  }
}
