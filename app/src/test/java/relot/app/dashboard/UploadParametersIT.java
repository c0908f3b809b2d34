package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;

/** The query and a form's plain fields, which are one set of parameters. */
class UploadParametersIT {
  private static final String SALES = "date,item,quantity\n01/02/2026,Ø12,5\n03/02/2026,b,7\n";
  private static final String EXPORT = file("export", SALES);
  private static final String PROBLEM = file("problem", Api.PROBLEM + "items: [{item: a}]\n");
  private static final String CALENDAR = file("calendar", "date\n01/02/2027\n");
  private static final String PREVIEW = field("preview", "true");
  private static final String DAY_FIRST = field("date-order", "dmy");

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @BeforeEach
  void start() {
    kafka.start("dashboard");
    api = new Api(kafka.http());
  }

  @Test
  void aFieldActsAsTheQueryDoesAndNoPartIsDropped() throws Exception {
    JsonNode read =
        post("histories?preview=false", EXPORT, PREVIEW, DAY_FIRST, field("item", "Ø12")).json();
    assertThat(read.path("items").findValuesAsText("item")).as("%s", read).containsExactly("Ø12");
    assertThat(read.path("history_start").asText()).isEqualTo("2026-02-01");
    assertThat(post("items", PREVIEW, PROBLEM).json().at("/items/0/item").asText()).isEqualTo("a");
    assertThat(post("closed-days", CALENDAR, DAY_FIRST).json().at("/closed/0").asText())
        .isEqualTo("2027-02-01");

    String slip = field("preveiw", "true");
    assertRefused(post("histories", EXPORT, DAY_FIRST, slip), 400, "no setting 'preveiw'");
    assertRefused(post("items", PROBLEM, slip), 400, "no setting 'preveiw'");
    assertRefused(post("closed-days", CALENDAR, slip), 400, "no setting 'preveiw'");
    assertRefused(post("histories", EXPORT, field("returns", SALES)), 400, "-F returns=@FILE");
    assertRefused(
        post("histories", EXPORT, field("units", SALES.repeat(10_000))), 400, "with its name");
    assertRefused(post("items", PROBLEM, PROBLEM), 400, "2 files under problem");
    assertRefused(
        post("histories?source=a", EXPORT, DAY_FIRST, field("source", "b")), 400, "Give one");
    for (String topic : List.of("items", "statements", "imports")) {
      assertThat(kafka.relot("watch", topic, "--once").out()).isEmpty();
    }
  }

  @Test
  void theQueryIsUtf8WhateverTheBodyIs() throws Exception {
    String path = "/api/histories?preview&date_order=dmy&item=";
    for (String charset : List.of("windows-1252", "utf-16", "unheard-of")) {
      JsonNode read =
          api.send("POST", path + "%C3%9812", SALES, "Content-Type", "text/csv; charset=" + charset)
              .json();
      assertThat(read.at("/items/0/item").asText()).as("%s: %s", charset, read).isEqualTo("Ø12");
    }
    assertRefused(
        api.send("POST", "/api/runs?policy=x", Api.PROBLEM, "Content-Type", "a/b; charset=utf-16"),
        400,
        "policy must be");
    assertRefused(api.send("POST", path + "%D812", SALES), 400, "Percent-encode it as UTF-8");
  }

  private Api.Answer post(String route, String... parts) throws IOException, InterruptedException {
    return api.send(
        "POST",
        "/api/" + route,
        String.join("", parts) + "--cut--\r\n",
        "Content-Type",
        "multipart/form-data; boundary=cut");
  }

  private static String file(String name, String content) {
    return field(name + "\"; filename=\"" + name, content);
  }

  private static String field(String name, String value) {
    return "--cut\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
        .formatted(name, value);
  }
}
