package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.input.PeriodCalendar;
import relot.model.input.PeriodCalendar.Unit;
import relot.model.input.ProblemFile;
import relot.solvers.Advice;
import relot.solvers.LineAdvice;
import relot.solvers.MonthOutlook;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.Progress;
import relot.solvers.testing.Cases;

/** A plan's totals by month. */
class MonthsTest {
  private static final String COSTS =
      "manufacturing: {setup_cost: 100}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 10}";

  @Test
  void aMonthsRangeIsFarNarrowerThanThoseOfItsLumpyWeeksAddedUp() {
    Advice advice =
        advice(
            "periods: 8, timing: decide_first, demand: {poisson: {mean: 30}}",
            Unit.WEEK,
            "2026-02-02");
    MonthOutlook march = advice.months().get(1);
    double ofWeeks =
        advice.chosen().simulation().periods().subList(4, 8).stream()
            .mapToDouble(week -> week.manufacture().high() - week.manufacture().low())
            .sum();

    assertThat(march.manufacture().band().high() - march.manufacture().band().low())
        .isBetween(1.0, ofWeeks / 2);
    assertThat(sum(advice.months(), MonthOutlook::cost))
        .isCloseTo(advice.chosen().simulation().meanCost(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "WEEK, decide_first, 2026-03-23, 6, 2026-03-23/2026-03-29, false, 2026-03-30/2026-05-03, true",
    "WEEK, observe_first, 2026-02-23, 6, 2026-03-02/2026-03-29, true, 2026-03-30/2026-04-12, false",
    "DAY, decide_first, 2026-02-01, 30, 2026-02-01/2026-02-28, true, 2026-03-01/2026-03-02, false",
    "MONTH, decide_first, 2026-02-01, 2, 2026-02-01/2026-02-28, true, 2026-03-01/2026-03-31, true"
  })
  void aMonthHoldsThePeriodsInWhichItsLotsAreMade(
      Unit unit,
      String timing,
      String start,
      int periods,
      String first,
      boolean firstIsWhole,
      String second,
      boolean secondIsWhole) {
    List<MonthOutlook> months =
        advice("periods: %d, timing: %s, demand: 20".formatted(periods, timing), unit, start)
            .months();

    assertThat(months)
        .extracting(month -> month.days().first() + "/" + month.days().last(), MonthOutlook::whole)
        .containsExactly(tuple(first, firstIsWhole), tuple(second, secondIsWhole));
    assertThat(sum(months, MonthOutlook::manufacture)).isEqualTo(20.0 * periods);
  }

  @Test
  void aLinesFamiliesAddUpToItWithTheirChangeoversAndOvertime() {
    LineAdvice advice =
        LinePlanner.recommend(
            Cases.parseLine(
                """
                {line: l, periods: 4, timing: decide_first, capacity: 20, overtime: {limit: 6, cost: 2},
                 families: {x: {setup_time: 3, setup_cost: 5}}, demand: {poisson: {mean: 7}},
                 holding_cost: {serviceable: 1}, shortage: {backlog_cost: 20},
                 items: [{item: a, family: x}, {item: b, family: x}, c]}
                """),
            options(Unit.WEEK, "2026-03-02"),
            bounds -> {});
    MonthOutlook line = advice.months().all().get(0);
    List<MonthOutlook> families =
        advice.months().byFamily().values().stream().flatMap(List::stream).toList();

    assertThat(advice.months().byFamily()).containsOnlyKeys("x", LineAdvice.Months.NO_FAMILY);
    assertThat(line.capacity()).isEqualTo(80);
    assertThat(line.load().band().high()).isLessThanOrEqualTo(80 + 24);
    assertThat(sum(families, MonthOutlook::load) - sum(families, MonthOutlook::manufacture))
        .isCloseTo(
            advice.periods().stream().mapToDouble(LineAdvice.Load::changeoverTime).sum(),
            within(1e-6))
        .isPositive();
    assertThat(sum(families, MonthOutlook::overtime))
        .isCloseTo(
            advice.periods().stream().mapToDouble(LineAdvice.Load::overtime).sum(), within(1e-6))
        .isPositive();
    assertThat(line.cost().moments().mean())
        .isCloseTo(advice.policy().split().total(), within(1e-6))
        .isCloseTo(sum(families, MonthOutlook::cost), within(1e-6));
  }

  private static Advice advice(String keys, Unit unit, String start) {
    return Planner.recommend(
            ProblemFile.parse("test", "{%s, %s}".formatted(keys, COSTS)).problem(),
            options(unit, start).only(PolicyName.GRID),
            Progress.NONE)
        .advice();
  }

  private static PlanOptions options(Unit unit, String start) {
    return PlanOptions.DEFAULTS
        .withPaths(400)
        .withDates(
            Optional.of(
                PeriodCalendar.of(unit, ZoneOffset.UTC)
                    .withStart(Optional.of(LocalDate.parse(start)))));
  }

  private static double sum(
      List<MonthOutlook> months, Function<MonthOutlook, MonthOutlook.Figure> figure) {
    return months.stream().map(figure).mapToDouble(each -> each.moments().mean()).sum();
  }
}
