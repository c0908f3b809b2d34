package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;

/** Overtime, changeovers and {@code --line}, in the commands that need no broker. */
class OvertimeOutputTest {
  private static final String TERMS =
      """
      periods: 2
      capacity: 10
      overtime: {limit: 6, cost: 1}
      holding_cost: {serviceable: 3}
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String words(Result result) {
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out().replaceAll("\\s+", " ");
  }

  @Test
  void solveSaysWhatOvertimeSavesAndIsSilentWhereNoneIsBooked() throws IOException {
    // Four hours at 1 spare four units a period in stock at 3.
    assertThat(words(Result.of("solve", file("peak.yaml", TERMS + "demand: [5, 14]"))))
        .contains("setups 0.00, overtime 4.00, holding 0.00", "Book 4 hours", "saves 8.00");
    assertThat(words(Result.of("solve", file("full.yaml", TERMS + "demand: 14"))))
        .contains("Book 8 hours", "No plan was found that does without");
    assertThat(words(Result.of("solve", file("calm.yaml", TERMS + "demand: 5"))))
        .doesNotContainIgnoringCase("overtime");
  }

  @Test
  void solveTakesOneLineOfSeveral() throws IOException {
    String master =
        file(
            "lines.yaml",
            TERMS
                + """
            families: {cast: {setup_time: 2}}
            items:
              - {item: pump, line: lathe, family: cast, demand: [2, 6]}
              - {item: seal, line: lathe, family: cast, demand: [2, 5]}
              - {item: lid, line: paint, demand: 1}
            """);

    assertThat(Result.of("solve", master).err()).contains("lathe, paint", "--line NAME");
    assertThat(Result.of("solve", master, "--line", "mill").err())
        .contains("Give one of lathe, paint");
    assertThat(words(Result.of("solve", master, "--line", "lathe")))
        .contains("2 10 13 3 cast (2 hours)", "Book 3 hours", "saves 6.00")
        .doesNotContain("lid");
  }

  @Test
  void aBacktestsHoursAndCostPartsAddUp() throws IOException {
    var sales = new StringBuilder("date,item,quantity\n");
    for (int week = 0; week < 6; week++) {
      sales.append(
          "%1$s,pump,7\n%1$s,seal,6\n%1$s,lid,1\n"
              .formatted(LocalDate.of(2025, 1, 6).plusWeeks(week)));
    }
    String master =
        file(
            "lines.yaml",
            TERMS
                + """
            shortage: {backlog_cost: 20}
            after_horizon: stop
            items: [{item: pump, line: lathe}, {item: seal, line: lathe}, {item: lid, line: paint}]
            """);

    Result result =
        Result.of(
            "backtest",
            master,
            file("sales.csv", sales.toString()),
            "--line",
            "lathe",
            "--warm-up",
            "4",
            "--json",
            "--out",
            folder.toString());

    JsonNode items = result.json().get("items");
    assertThat(result.err()).doesNotContain("lacks");
    assertThat(items).hasSize(2);
    double hours = 0;
    double cost = 0;
    for (JsonNode item : items) {
      assertThat(item.get("split").valueStream().mapToDouble(JsonNode::asDouble).sum())
          .isCloseTo(item.get("cost").asDouble(), within(1e-9));
      hours +=
          item.get("periods")
              .valueStream()
              .mapToDouble(period -> period.path("overtime").asDouble())
              .sum();
      cost += item.at("/split/overtime").asDouble();
    }
    assertThat(hours).isPositive().isCloseTo(cost, within(1e-9));
    assertThat(Files.readString(folder.resolve("items.csv"))).contains("shortage,overtime,");
  }
}
