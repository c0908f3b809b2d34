package relot.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.DatedHours;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.solvers.KnownDataSolver;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.PolicyName;

/** 1 March 2027 is a Monday. */
class RollingHorizonTest {
  private static final LocalDate MARCH = LocalDate.parse("2027-03-01");
  private static final String SHUTDOWN =
      """
      periods: 4
      demand: 70
      capacity: 100
      calendar: {closed: 2027-03-29/2027-04-11}
      manufacturing: {setup_cost: 1}
      holding_cost: {serviceable: 1}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          week  | [75, 0, 75]                         | 75 75 0 75 75 75 75 75
          week  | [0, 0, 0, 75]                       | 75 0 0 0 75 75 75 75
          week  | [80, 0, 0, 70, 70]                  | 70 80 0 0 70 70 70 70
          month | [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] | 12 1 2 3 4 5 6 7 8 9 10 11 12 1 2
          day   | [8, 8, 8, 8, 6, 4, 0]               | 0 8 8 8 8 6 4 0 8 8 8 8 6 4 0
          day   | [8, 8, 8, 8, 6, 4, 0, 8, 8, 8, 8, 6, 4, 0] | 0 8 8 8 8 6 4 0 8 8 8 8 6 4 0 8 8 8 8 6 4 0
          day   | [8, 8, 0, 8, 8, 4]                  | 0 8 8 0 8 8 4 0 8 8 8 8 8 0 0 8
          """)
  void aListHappensOnceUnlessItIsAWholeWeekOrYear(
      String unit, String list, String fromThePeriodBefore) {
    RollingHorizon horizon =
        horizon("periods: 3\ncalendar: {period: %s}\ncapacity: %s".formatted(unit, list));
    List<Double> expected = Stream.of(fromThePeriodBefore.split(" ")).map(Double::valueOf).toList();

    assertThat(
            LongStream.range(-1, expected.size() - 1)
                .mapToObj(ahead -> horizon.termsOf(horizon.anchor() + ahead)))
        .map(Period::capacity)
        .isEqualTo(expected);
  }

  @Test
  void aYearOfWeeksComesRoundAndAListOfCostsStillDoes() {
    var year = new ArrayList<>(Collections.nCopies(52, 75));
    year.set(30, 0);
    RollingHorizon horizon =
        horizon("periods: 3\nmanufacturing: {unit_cost: [1, 2, 3]}\ncapacity: " + year);

    Period later = horizon.termsOf(horizon.anchor() + 82);

    assertThat(later.capacity()).isZero();
    assertThat(later.manufacturing().unitCost()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"week", "day"})
  void hoursThatAreStatedFromALaterPeriodKeepTheirDates(String unit) {
    DatedHours hours =
        horizon(
                "periods: 3\ncalendar: {period: %s}\ncapacity: [8, 0, 0, 8, 8, 4]\novertime: {limit: [0, 0, 0, 2], cost: [0, 0, 0, 60]}"
                    .formatted(unit))
            .dated()
            .hours();
    long later = hours.anchor() + 2;

    assertThat(
            new DatedHours(hours.calendar(), hours.statedFrom(later), later, true).from(later, 20))
        .isEqualTo(hours.from(later, 20));
  }

  @Test
  void underObserveFirstDatesHoldForThePeriodInWhichTheLotsAreMade() {
    RollingHorizon horizon =
        horizon(
            "periods: 3\ntiming: observe_first\ndemand: 1\ncapacity: 100\ncalendar: {closed: 2027-03-17}\nmanufacturing: {lead_time: 5 working days}");

    // The week of 8 March has opened, so the plan's first lots are made in it.
    Problem problem =
        horizon
            .whenOpening(
                horizon.anchor() + 1,
                Stock.EMPTY,
                new Outcome(0, 0),
                horizon.learn(ItemPast.none(horizon.template().calendar())))
            .problem();

    assertThat(problem.periods()).map(Period::capacity).containsExactly(100.0, 80.0, 100.0);
    assertThat(problem.periods()).map(Period::leadTime).containsExactly(1, 2, 1);
  }

  @Test
  void aShutdownJustBeyondTheHorizonIsBuiltAheadFor() {
    PlanOptions quick = PlanOptions.DEFAULTS.withPaths(100).only(PolicyName.GRID);

    // The two weeks need 140, and the four before them have only 30 each to spare.
    assertThat(Planner.decision(problem(SHUTDOWN, 0), quick).manufacture()).isEqualTo(100);
    assertThat(Planner.decision(problem(SHUTDOWN, 6), quick).manufacture()).isEqualTo(70);
  }

  @Test
  void aShutdownDoesNotComeBackOnceItHasPassed() {
    Problem usual = problem(SHUTDOWN.replace("closed: 2027-03-29/2027-04-11", ""), 0);

    assertThat(problem(SHUTDOWN, 5).periods())
        .map(Period::capacity)
        .containsExactly(0.0, 100.0, 100.0, 100.0);
    assertThat(IntStream.range(6, 60)).allMatch(later -> problem(SHUTDOWN, later).equals(usual));
  }

  @Test
  void aShutdownOfMostOfAYearIsInTheTailToo() {
    assertThat(problem(SHUTDOWN.replace("04-11", "11-28"), 0).afterHorizon())
        .filteredOn(period -> period.capacity() == 0)
        .hasSize(35);
  }

  @ParameterizedTest
  @CsvSource({"lead-four-day-week.yaml, 1", "lead-over-weekend.yaml, 3"})
  void aLotStartsInTimeForItsWorkingDays(String file, int start) {
    Problem problem = ProblemFile.read(Path.of("src/test/resources", file)).problem();

    List<Lots> lots =
        new KnownDataSolver(PlanOptions.DEFAULTS.engine(), Duration.ofMinutes(1))
            .solve(problem)
            .lots();

    assertThat(lots.get(start).manufacture()).isEqualTo(20);
  }

  private static Problem problem(String keys, int later) {
    RollingHorizon horizon = horizon(keys);
    return horizon
        .startingWith(
            horizon.anchor() + later,
            Stock.EMPTY,
            horizon.learn(ItemPast.none(horizon.template().calendar())))
        .problem();
  }

  private static RollingHorizon horizon(String keys) {
    Template template =
        ProblemFile.parse("test", "item: a\nshortage: {backlog_cost: 50}\n" + keys)
            .rolling()
            .template();
    long first = template.calendar().indexOf(MARCH);
    return new RollingHorizon(template, first, first, OwnForecasts.NONE, true);
  }
}
