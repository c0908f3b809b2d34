package relot.live.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.model.Cost;
import relot.model.Distribution;
import relot.model.PeriodResult;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.planning.rolling.History;
import relot.solvers.PlanOptions;

class LineBacktestTest {
  /** Six weeks are scored, from 12 April. The second has a holiday, and the fourth is shut. */
  private static final String LINE =
      """
      line: l
      periods: 3
      capacity: 20
      calendar: {start: 2027-04-12, closed: [2027-03-17, 2027-04-21, 2027-05-03/2027-05-09]}
      overtime: {limit: 6, cost: 2}
      families: {x: {setup_time: 3, setup_cost: 11}, y: {setup_time: 2, setup_cost: 7}}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 9}
      items: [{item: a, family: x}, {item: b, family: x}, {item: c, family: y}]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"decide_first, 20 16 20 0 20 20", "observe_first, 16 20 0 20 20 20"})
  void allThreePayExactlyTheirChangeoversAndOvertime(String timing, String capacities)
      throws IOException {
    List<ItemResult> items = run(LINE + "timing: " + timing, List.of()).items();

    for (Function<ItemResult, List<PeriodResult>> plan : plans()) {
      double overtimePaid = 0;
      for (int week = 0; week < 6; week++) {
        int at = week;
        List<PeriodResult> own = items.stream().map(item -> plan.apply(item).get(at)).toList();
        double x = own.get(0).lots().units() + own.get(1).lots().units();
        double y = own.get(2).lots().units();
        double time = x + y + 3 * Math.signum(x) + 2 * Math.signum(y);
        double capacity = Double.parseDouble(capacities.split(" ", -1)[week]);
        Cost cost = own.stream().map(PeriodResult::cost).reduce(Cost.ZERO, Cost::plus);

        assertThat(time).isLessThanOrEqualTo(capacity == 0 ? 0 : capacity + 6);
        assertThat(cost.setups()).isCloseTo(11 * Math.signum(x) + 7 * Math.signum(y), within(1e-9));
        assertThat(cost.overtime()).isCloseTo(2 * Math.max(0, time - capacity), within(1e-9));
        overtimePaid += cost.overtime();
      }
      assertThat(overtimePaid).isPositive();
    }
    assertThat(BacktestResult.hindsightCost(items))
        .isCloseTo(
            items.stream()
                .flatMap(item -> item.hindsight().periods().stream())
                .mapToDouble(period -> period.cost().total())
                .sum(),
            within(1e-6))
        .isLessThanOrEqualTo(BacktestResult.cost(items, ItemResult::recommended) + 1e-6)
        .isLessThanOrEqualTo(BacktestResult.cost(items, ItemResult::mrp) + 1e-6);
    assertThat(items.get(0).recommended().forecasts()).containsOnly(new Distribution.Normal(5, 0));
  }

  @Test
  void anItemThatIsReplayedAloneStillPaysItsChangeover() throws IOException {
    ItemResult item = run(LINE, List.of("c")).items().get(0);

    assertThat(plans().stream().flatMap(plan -> plan.apply(item).stream()))
        .anyMatch(period -> period.lots().units() > 0)
        .allMatch(period -> period.cost().setups() == 7 * Math.signum(period.lots().units()));
  }

  private static List<Function<ItemResult, List<PeriodResult>>> plans() {
    return List.of(
        item -> item.recommended().periods(),
        item -> item.mrp().periods(),
        item -> item.hindsight().periods());
  }

  /** Each item sells one on each open day. */
  private BacktestResult run(String keys, List<String> items) throws IOException {
    ProblemFile file = ProblemFile.parse("test", keys).rolling();
    PeriodCalendar calendar = file.items().get(0).template().calendar();
    String sales =
        new DaySpan(LocalDate.parse("2027-03-01"), LocalDate.parse("2027-05-21"))
            .days()
            .filter(calendar::isOpen)
            .flatMap(day -> Stream.of("a", "b", "c").map(item -> day + "," + item + ",1\n"))
            .collect(Collectors.joining("", "date,item,quantity\n", ""));
    History history =
        History.read(
            new HistorySource(
                List.of(Files.writeString(folder.resolve("sales.csv"), sales)),
                SheetOptions.DETECT),
            calendar,
            Clock.fixed(Instant.parse("2027-06-01T00:00:00Z"), ZoneOffset.UTC));
    var options =
        new BacktestOptions(
            items, 6, PlanOptions.DEFAULTS.withPaths(200), Duration.ofMinutes(1), 2);
    return Backtest.run(file, history, options, share -> {});
  }
}
