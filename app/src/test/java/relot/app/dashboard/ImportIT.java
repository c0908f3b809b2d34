package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;

/** Exports and item masters, through the routes. */
class ImportIT {
  private static final String PREVIEW = "/api/histories?preview=true&name=sales.csv";
  private static final String COSTS = "{periods: 4, shortage: {backlog_cost: 9}%s}";

  /** Each leaves something open, and sells 12 once the first answer to each question is given. */
  private static final List<String> DOUBTFUL =
      List.of(
          "date,item,quantity\n01/02/2026,a,5\n03/02/2026,a,7\n",
          "date;item;quantity\n2026-02-01;a;12.000\n",
          "date,item,Movement type,quantity\n2026-02-01,a,601,5\n2026-02-02,a,651,7\n",
          "date,item,Type,quantity\n2026-02-01,a,Order,5\n2026-02-02,a,Invoice,7\n",
          "date,item,UoM,quantity\n2026-02-01,a,EA,6\n2026-02-02,a,BOX,2\n",
          "date,item,quantity\n2026-02-01,a,12\n2026-02-02,a,many\n",
          "date,item,quantity\n2026-02-01,a,-4\n2026-02-02,a,-4\n2026-02-03,a,-4\n",
          "Stuff,date,item\n12,2026-02-01,a\n",
          "date,item,quantity,demand\n2026-02-01,a,1,12\n",
          "date,quantity\n2026-02-01,12\n");

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @BeforeEach
  void start() {
    kafka.start("dashboard");
    api = new Api(kafka.http());
  }

  @Test
  void eachDoubtComesWithAnswersThatSettleItAndAPreviewSendsNothing() throws Exception {
    for (String export : DOUBTFUL) {
      JsonNode doubt = api.send("POST", PREVIEW, export).json().path("doubt");
      assertThat(doubt.path("finding").asText())
          .as(export)
          .startsWith("sales.csv")
          .doesNotContain("--");
      var settled = new StringBuilder(PREVIEW);
      for (JsonNode question : doubt.path("questions")) {
        JsonNode answer = question.at("/answers/0");
        settled.append(
            "&%s=%s"
                .formatted(
                    answer.path("setting").asText(),
                    Api.encoded(answer.path("value").asText().replaceFirst("(?<=^|=)$", "3"))));
      }
      JsonNode reading = api.send("POST", settled.toString(), export).json();
      assertThat(reading.at("/items/0/demand").asInt())
          .as("%s: %s", settled, reading)
          .isEqualTo(12);
    }
    for (String topic : List.of("movements", "statements", "imports")) {
      assertThat(kafka.relot("watch", topic, "--once").out()).isEmpty();
    }
  }

  @Test
  void anUploadIsFedAsTheCommandFeedsItAndMayBeLargerThanAProblem() throws Exception {
    String row = "2026-02-02,a,1," + "x".repeat(11_000) + "\n";
    JsonNode fed =
        api.send("POST", "/api/histories", "date,item,quantity,comment\n" + row.repeat(1_000))
            .json();
    assertThat(fed.path("movements").asInt()).isEqualTo(1_000);

    JsonNode both =
        api.form(
                PREVIEW,
                "export",
                "a.csv",
                "date,item,quantity\n2026-02-01,a,9\n",
                "returns",
                "../b.csv",
                "date,item,quantity\n2026-02-01,a,4\n")
            .json();
    assertThat(both.at("/items/0").toString())
        .isEqualTo("{\"item\":\"a\",\"demand\":9.0,\"returns\":4.0}");
    assertThat(both.path("notes").toString()).contains("\"b.csv: ");

    assertRefused(api.send("POST", PREVIEW + "&returns=b.csv", row), 400, "no setting 'returns'");
    assertRefused(api.send("POST", PREVIEW, ""), 400, "sales.csv:1: the file is empty");
    assertRefused(
        api.send("POST", PREVIEW, row, "Content-Type", "multipart/form-data; boundary=x"),
        400,
        "form");
    assertRefused(
        api.send("POST", PREVIEW, row, "Origin", "https://other.example"), 403, "Another site");
    assertThat(
            api.answerToHead(
                "POST /api/histories HTTP/1.1\r\nHost: localhost\r\nContent-Length: 600000000\r\nExpect: 100-continue"))
        .contains("HTTP/1.1 413", "500 MB");
  }

  @Test
  void aConnectionIsKeptOrItsCloseIsAnnounced() throws Exception {
    String upload = "POST /api/histories HTTP/1.1\r\n";
    String brokenForm = upload + "Content-Type: multipart/form-data; boundary=x";
    assertThat(api.answersAfterSlowBody("GET /api/items HTTP/1.1"))
        .containsExactly("200", "200", "close");
    assertThat(api.answersAfterSlowBody(upload + "Origin: https://a.example"))
        .containsExactly("403", "close");
    assertThat(api.answersAfterSlowBody("POST /api/nowhere HTTP/1.1"))
        .containsExactly("404", "close");
    assertThat(api.answersAfterSlowBody(brokenForm)).containsExactly("400", "close");
    assertThat(api.answersAfterSlowBody(brokenForm + "\r\nPrefer: errors=inline"))
        .containsExactly("200", "close");
  }

  @Test
  void aMasterIsAskedAboutItsHeadingsAndReplacesNoItemUnseen() throws Exception {
    String[] parts = {
      "problem",
      "p",
      COSTS.formatted(""),
      "master",
      "m.csv",
"""
SKU,Description,On hand,Cores on hand,Unit cost,Reman cost,Setup cost,Setup hours,Minutes per unit,Lead time (days),Min lot,Pack size
a,Motor,20,60,80,35,200,1,4,0,,10
b,Valve,10,30,7,5,50,0.5,6,8,24,12
"""
    };
    var guesses = new ArrayList<String>();
    api.form("/api/items?ask=true", parts)
        .json()
        .at("/doubt/questions")
        .forEach(
            question ->
                guesses.add("columns=" + Api.encoded(question.at("/answers/0/value").asText())));
    String settled = "/api/items?ask=true&" + String.join("&", guesses);
    String revision = api.form(settled + "&preview=true", parts).json().path("revision").asText();
    assertThat(api.get("/api/items").json().path("items")).isEmpty();

    api.send("PUT", "/api/items/b", COSTS.formatted(""));
    assertRefused(
        api.send("POST", "/api/items", COSTS.formatted(", items: [a, b]"), "If-Match", revision),
        409,
        "somebody else");
    assertThat(api.form(settled, parts).status()).isEqualTo(200);
    assertThat(api.get("/api/items/b").json().path("manufacturing").toString())
        .isEqualTo(
            "{\"unit_cost\":7,\"setup_cost\":50,\"unit_time\":0.1,\"setup_time\":0.5,\"min_lot\":24,\"lot_multiple\":12,\"lead_time\":2}");
    assertThat(api.get("/api/items/b").body())
        .contains("\"remanufacturing\":{\"unit_cost\":5,", "{\"serviceable\":10,\"returns\":30}");
    assertRefused(
        api.form(
            "/api/items",
            "problem",
            "p",
            COSTS.formatted(""),
            "master",
            "m.csv",
            "item,holding_cost.serviceable (a fortnight)\na,8\n"),
        400,
        "'fortnight', which is not a unit");
    JsonNode yearly =
        api.form(
                "/api/items?update=true&preview=true",
                "problem",
                "p",
                COSTS.formatted(""),
                "master",
                "m.csv",
                "item,manufacturing.setup_time (min),holding_cost.serviceable (a year)\nb,45,26\n")
            .json()
            .at("/items/0");
    assertThat(yearly.at("/holding_cost/serviceable").asDouble()).isEqualTo(0.5);
    assertThat(yearly.at("/manufacturing/setup_time").asDouble()).isEqualTo(0.75);
    assertThat(yearly.get("was")).isEqualTo(api.get("/api/items/b").json());
    api.send(
        "PUT",
        "/api/items/b",
        COSTS.formatted(", production: reported, opening_stock: {serviceable: 3}"));
    JsonNode updated =
        api.form(
                "/api/items?update=true",
                "problem",
                "p",
                COSTS.formatted(""),
                "master",
                "m.csv",
                "item,holding_cost.serviceable,opening_stock.serviceable\nb,2,99\nc,1,0\nd,1,\n")
            .json();
    assertThat(
            updated
                .get("items")
                .valueStream()
                .skip(1)
                .map(row -> row.get("opening_stock"))
                .toList()
                .toString())
        .isEqualTo("[{\"serviceable\":0}, {}]");
    assertThat(api.get("/api/items/b").body())
        .contains(
            "\"production\":\"reported\"",
            "\"holding_cost\":{\"serviceable\":2",
            "\"opening_stock\":{\"serviceable\":3");
    for (String named :
        List.of(
            ", items: m.csv",
            ", items: [a], history: h.csv",
            ", items: [{item: a, table: t.csv}]")) {
      assertRefused(api.send("POST", "/api/items", COSTS.formatted(named)), 400, "names a file");
    }
  }
}
