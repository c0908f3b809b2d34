package relot.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;

class ForecastCommandTest {
  @TempDir Path folder;

  /** 10 each weekday, from a Monday. */
  private String weekdays(String name, String monday, int days) throws IOException {
    String lines =
        LocalDate.parse(monday)
            .datesUntil(LocalDate.parse(monday).plusDays(days))
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .map(day -> day + ",pump,10\n")
            .collect(Collectors.joining());
    return file(name, "date,item,qty\n" + lines);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static JsonNode firstPeriod(String... arguments) {
    String[] line =
        Stream.concat(Stream.of("forecast", "--json"), Stream.of(arguments)).toArray(String[]::new);
    return Result.of(line).json().at("/items/0/forecast/0");
  }

  @Test
  void rowsDatedByAMonthsFirstOrLastDayAreForecastByWholeMonths() throws IOException {
    for (String days : List.of("01-01 02-01 03-01", "01-31 02-28 03-31")) {
      String sales =
          file("months.csv", "date,qty\n2025-" + days.replace(" ", ",400\n2025-") + ",400");
      assertThat(firstPeriod(sales).get("start").asText()).isEqualTo("2025-04-01");
      assertThat(firstPeriod(sales).get("demand").asDouble()).isEqualTo(400);
      assertThat(Result.of("forecast", sales, "--period", "week").err()).contains("--period month");
    }
  }

  @Test
  void daysThatNoFileCoversAreNotLearnedAsNoDemand() throws IOException {
    String early = weekdays("early.csv", "2025-01-06", 70);
    String late = weekdays("late.csv", "2025-09-01", 14);
    String back = file("back.csv", "date,item,qty\n2025-09-02,pump,1\n2025-10-31,pump,1");
    assertThat(firstPeriod(early, late, "--returns", back).get("demand").asDouble()).isEqualTo(50);
  }

  @Test
  void throughSaysThatTheLastSilenceWasReal() throws IOException {
    String sales = weekdays("sales.csv", "2025-01-06", 70);
    JsonNode later = firstPeriod(sales, "--through", "2025-04-27");
    assertThat(later.get("start").asText()).isEqualTo("2025-04-28");
    assertThat(later.get("demand").asDouble()).isLessThan(25);
    assertThat(Result.of("forecast", sales, "--through", "2024-12-31").exit()).isEqualTo(2);
  }

  @Test
  void throughLeavesAnUnfinishedMonthOut() throws IOException {
    String sales = file("months.csv", "month,demand\n2025-01,400\n2025-02,400\n2025-03,90");
    JsonNode next = firstPeriod(sales, "--through", "2025-03-07");
    assertThat(next.get("start").asText()).isEqualTo("2025-03-01");
    assertThat(next.get("demand").asDouble()).isEqualTo(400);
  }

  @Test
  void aHoldoutIsForecastUnseenAndScoredAgainstTheStepsBeforeIt() throws IOException {
    String earlier = "month,demand\n2025-01,10\n2025-02,14\n2025-03,10\n2025-04,14\n";
    double expected = firstPeriod(file("earlier.csv", earlier)).get("demand").asDouble();
    JsonNode result =
        Result.of(
                "forecast",
                file("all.csv", earlier + "2025-05,100\n2025-06,200"),
                "--holdout",
                "2",
                "--json")
            .json();
    assertThat(result.at("/items/0/forecast").findValues("demand"))
        .map(JsonNode::asDouble)
        .containsExactly(expected, expected);
    assertThat(result.at("/holdout/mase").asDouble())
        .isCloseTo((150 - expected) / 4, Offset.offset(1e-9));
  }

  @Test
  void anItemThatTheFileLacksIsAnError() throws IOException {
    Result result = Result.of("forecast", weekdays("sales.csv", "2025-01-06", 7), "--item", "PUMP");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("no lines for item 'PUMP'", "pump");
  }
}
