package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;

/**
 * A reading is confirmed once, and then serves its source's later files, on the page and in the
 * terminal.
 */
class ReadingIT {
  private static final String HEADER = "Date;Doklad;Plant;Item;Qty\n";
  private static final String FIRST =
      HEADER + "13/01/2026;<b>F;N;a;30\n14/01/2026;<b>F;S;a;9\n15/01/2026;D;N;a;3\n";
  private static final String SECOND =
      HEADER + "02/02/2026;<b>F;N;a;5\n03/02/2026;<b>F;S;a;7\n03/02/2026;D;N;a;1\n";
  private static final String THIRD = HEADER + "09/02/2026;<b>F;N;a;6\n10/02/2026;V;N;a;2\n";

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void thePageAsksOnceAndThenOnlyAboutWhatIsNew() throws Exception {
    kafka.start("dashboard");
    new Api(kafka.http())
        .send(
            "PUT",
            "/api/items/a",
            "{periods: 2, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}}");
    try (var browser = new Browser()) {
      drop(browser, file("week1.csv", FIRST));
      browser.awaitText("main", "42 sold and 0 returned");
      assertThat(browser.texts(".first-rows .used b"))
          .containsExactly("Date", "Doklad", "Plant", "Item", "Qty");
      assertThat(browser.texts("[name=import]")).isEmpty();
      browser.click("[name='value Doklad D'] [value=return]");
      browser.click("[name='value Plant S'] [value=none]");
      browser.click("[name=confirm]");
      browser.awaitText("main", "30 sold and 3 returned");
      browser.click("[name=import]");
      browser.awaitText(".outcome", "The files are in");

      drop(browser, file("week2.csv", SECOND));
      browser.awaitText("main", "from 2 Feb 2026 to 3 Feb 2026: 5 sold and 1 returned");
      assertThat(browser.texts("[name=confirm]")).isEmpty();

      browser.click("[aria-label='Remove week2.csv']");
      browser.find("[name=export]").sendKeys(file("week3.csv", THIRD));
      browser.awaitText("[role=alert]", "Doklad is 'V'");
      assertThat(browser.texts(".table-reading > .meanings .value"))
          .singleElement()
          .asString()
          .startsWith("V new");
      browser.click("[name='value Doklad V'] [value=none]");
      browser.click("[name=confirm]");
      browser.awaitText("main", "6 sold and 0 returned");
      assertThat(browser.complaints()).isEmpty();
    }
    assertThat(sold("feed", file("week2.csv", SECOND))).isEqualTo(5);
    assertThat(kafka.relot("feed", file("week3.csv", THIRD)).err()).contains("Doklad is 'V'");
  }

  @Test
  void aReadingBelongsToItsSourceAndGoesWithItsImport() throws Exception {
    kafka.start("dashboard");
    String first = file("week1.csv", FIRST);
    String second = file("week2.csv", SECOND);
    assertThat(sold("feed", first, "--kinds=D=return", "--skip=Plant=S")).isEqualTo(30);
    assertThat(kafka.relot("feed", second).err())
        .as("settings alone are not kept")
        .contains("--date-order");

    JsonNode confirmed =
        kafka
            .relot("feed", first, "--kinds=D=return", "--skip=Plant=S", "--confirm", "--json")
            .json();
    assertThat(sold("feed", second, "--preview")).isEqualTo(5);
    assertThat(kafka.relot("feed", second, "--source=shop").err()).contains("--date-order");
    String withPrice = file("priced.csv", SECOND.replace("\n", ";Price\n"));
    Result stopped = kafka.relot("feed", withPrice);
    assertThat(stopped.exit()).isEqualTo(2);
    assertThat(stopped.err()).contains("The column 'Price' is new", "--confirm");

    kafka.relot("imports", "--withdraw", confirmed.path("import").asText());
    assertThat(kafka.relot("feed", second).err()).contains("--date-order");
  }

  @Test
  void theFileThatForecastWritesServesEveryCommand() throws Exception {
    kafka.start("dashboard");
    String saved = folder.resolve("erp.yaml").toString();
    Result asked =
        Result.of(
            "forecast",
            file("week1.csv", FIRST.replace("Doklad", "Entry type")),
            "--date-order=dmy",
            "--save-reading",
            saved);
    assertThat(asked.exit()).isEqualTo(2);
    String draft = Files.readString(Path.of(saved));
    assertThat(draft).contains("<b>F: '?'", "D: '?'", "S: counts");
    file(
        "erp.yaml",
        draft
            .replace("<b>F: '?'", "<b>F: demand")
            .replace("D: '?'", "D: return")
            .replace("S: counts", "S: none"));
    String second = file("week2.csv", SECOND.replace("Doklad", "Entry type"));
    String problem =
        file(
            "plant.yaml",
            "{periods: 2, history: {file: week2.csv, reading: erp.yaml}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}}");

    assertThat(
            Result.of("forecast", second, "--reading", saved, "--json")
                .json()
                .at("/items/0/demand")
                .asInt())
        .isEqualTo(5);
    assertThat(Result.of("solve", problem).err()).contains("as 1 demand line and 1 return line");
    assertThat(sold("feed", second, "--reading", saved)).isEqualTo(5);
    JsonNode kept =
        new Api(kafka.http())
            .send("POST", "/api/histories?preview=true", Files.readString(Path.of(second)))
            .json();
    assertThat(kept.at("/items/0/demand").asInt()).isEqualTo(5);
    assertThat(Result.of("forecast", second, "--save-reading", second).err())
        .contains("ends in .yaml");
  }

  private int sold(String... command) {
    String[] asJson = Stream.concat(Stream.of(command), Stream.of("--json")).toArray(String[]::new);
    return kafka.relot(asJson).json().at("/changes/0/demand").asInt();
  }

  private void drop(Browser browser, String file) {
    browser.open("about:blank");
    browser.open(kafka.http() + "/#/import");
    browser.find("[name=export]").sendKeys(file);
  }
}
