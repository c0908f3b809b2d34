package relot.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;

/** All that the commands do without a broker. */
class LiveCommandsTest {
  @TempDir Path folder;
  private String costs;
  private String sales;

  @BeforeEach
  void writeFiles() throws IOException {
    costs =
        write(
            "costs.yaml",
            """
            periods: 2
            timing: decide_first
            calendar: {period: month}
            manufacturing: {unit_cost: 4, setup_cost: 10}
            holding_cost: {serviceable: 1}
            shortage: {lost_sale_cost: 30}
            """);
    sales =
        write(
            "sales.csv",
            """
            month,item,demand,returns
            2024-01,007,5,0
            2024-02,007,9,1
            2024-04,007,6,0
            2024-01,b,2,0
            """);
  }

  @Test
  void backtestTotalsCoverTheWholeHistoryAndCostsThePeriodsAfterTheWarmUp() throws IOException {
    String dated =
        write(
            "dated.yaml",
            Files.readString(Path.of(costs)).replace("month}", "month, start: 2024-03-01}"));
    JsonNode result = Result.of("backtest", dated, sales, "--warm-up", "2", "--json").json();

    JsonNode item = result.at("/items/0");
    assertThat(result.get("items").findValuesAsText("item")).containsExactly("007", "b");
    assertThat(item.get("demand").asDouble()).isEqualTo(20);
    assertThat(item.get("returns").asDouble()).isEqualTo(1);
    // One setup and 6 units for April; the warm-up's return is not in stock.
    assertThat(item.get("hindsight_cost").asDouble()).isEqualTo(10 + 6 * 4);
    assertThat(item.at("/periods/2/cost").asDouble() + item.at("/periods/3/cost").asDouble())
        .isEqualTo(item.get("cost").asDouble());
    assertThat(result.at("/items/1/hindsight_cost").asDouble()).isZero();
  }

  @Test
  void aBacktestOfOneItemSaysWhatWasFittedAndWritesItsReport() {
    Path out = folder.resolve("out");

    Result result =
        Result.of("backtest", costs, sales, "--warm-up=2", "--item=007", "--out=" + out);

    assertThat(result.out())
        .contains("Replanned 2 months from 2024-03-01", "Demand: about", "too little data")
        .doesNotContain("Total");
    assertThat(result.err()).contains("read 4 rows");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void badInputIsRefusedBeforeAnyBrokerIsLookedFor() throws IOException {
    String json = write("moves.jsonl", "{\"id\": \"1\", \"item\": \"a\"}");
    String weekly = write("weekly.yaml", "periods: 2\nshortage: {backlog_cost: 1}");

    assertRefused(Result.of("backtest", costs, sales, "--item=7"), "no lines for item '7'");
    assertRefused(Result.of("backtest", costs, sales), "--warm-up 3");
    assertRefused(Result.of("item", costs), "--for HISTORY");
    assertRefused(Result.of("item", weekly, "--for", sales), "calendar: {period: month}");
    assertRefused(Result.of("feed", json), "moves.jsonl:1: time is missing");
    assertRefused(Result.of("feed", sales, "--item=c"), "no lines for item 'c'");
  }

  private static void assertRefused(Result result, String message) {
    assertThat(result.err()).contains(message);
    assertThat(result.exit()).isEqualTo(2);
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
