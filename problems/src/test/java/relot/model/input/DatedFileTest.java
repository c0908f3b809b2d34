package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;

/** Plans that are made once. 1 March 2027 is a Monday. */
class DatedFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          period: week, closed: 2027-03-10                        | 100 80 100
          period: week, closed: 2027-03-10, working_days: 4       | 100 75 100
          period: week, closed: 2027-03-13/2027-03-14             | 100 100 100
          period: week, closed: [2027-03-05/2027-03-16, 2027-03-08] | 80 0 60
          period: month, closed: 2027-04-01/2027-04-15            | 100 50 100
          period: day, closed: 2027-03-02                         | 100 0 100 100 100 0 0 100
          period: day, working_days: 6                            | 100 100 100 100 100 100 0 100
          period: day                                             | 100 100 100 100 100 100 100 100
          """)
  void eachClosedWorkingDayTakesItsShare(String calendar, String capacities) {
    List<Double> expected = numbers(capacities);

    assertThat(periods(expected.size(), calendar, "capacity: 100"))
        .map(Period::capacity)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          period: week                     | 03-04 | 03-14 | 120 150 100
          period: week, closed: 2027-03-05 | 03-04 | 03-14 | 90 150 100
          period: month                    | 04-01 | 04-15 | 100 125 100
          period: day                      | 03-05 | 03-08 | 100 100 100 100 150 0 0 150 100
          """)
  void changedHoursHoldOnTheirWorkingDays(
      String calendar, String from, String through, String capacities) {
    List<Double> expected = numbers(capacities);
    String keys =
        "capacity: 100\ncapacity_changes: [{from: 2027-%s, through: 2027-%s, capacity: 150}]"
            .formatted(from, through);

    assertThat(periods(expected.size(), calendar, keys)).map(Period::capacity).isEqualTo(expected);
  }

  @Test
  void aLaterChangeWins() {
    String keys =
        """
        capacity: 100
        capacity_changes:
          - {from: 2027-03-01, through: 2027-03-14, capacity: 50}
          - {from: 2027-03-08, through: 2027-03-21, capacity: 150}
        """;

    assertThat(periods(4, "period: week", keys))
        .map(Period::capacity)
        .containsExactly(50.0, 150.0, 150.0, 100.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          period: week, closed: 2027-03-05/2027-03-12 | 8                     | 0 0 8
          period: week, closed: 2027-03-05            | 8                     | 8 8
          period: week, closed: 2027-03-13            | 8                     | 8 0 8
          period: month, closed: 2027-03-13           | 32                    | 24 32
          period: day, closed: 2027-03-02             | 2                     | 2 0 2 2 2 0 0
          period: day, closed: 2027-03-13             | [0, 0, 0, 0, 0, 8, 0] | 0 0 0 0 0 8 0 0 0 0 0 0 0
          """)
  void overtimeNeedsAnOpenDayOrAListThatNamesTheDayOff(
      String calendar, String limit, String limits) {
    List<Double> expected = numbers(limits);

    assertThat(
            periods(
                expected.size(),
                calendar,
                "capacity: 40\novertime: {cost: 60, limit: %s}".formatted(limit)))
        .map(period -> period.overtime().limit())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          period: week                                | 5 | 1 1 1
          period: week, working_days: 4               | 5 | 2 2 2
          period: week, closed: 2027-03-10            | 5 | 1 2 1
          period: week, closed: 2027-03-10            | 4 | 1 1 1
          period: week, closed: 2027-03-08/2027-03-21 | 6 | 4 4 3 2
          period: month                               | 23 | 1 2 2
          period: day, working_days: 5                | 2 | 2 2 2 4 4 4 3 2
          period: day, closed: 2027-03-08             | 1 | 1 1 1 1 4 4 3 2 1
          """)
  void aLeadTimeInWorkingDaysFollowsTheCalendar(String calendar, int days, String leadTimes) {
    List<Double> expected = numbers(leadTimes);

    assertThat(
            periods(
                expected.size(),
                calendar,
                "manufacturing: {lead_time: %d working days}".formatted(days)))
        .map(period -> (double) period.leadTime())
        .isEqualTo(expected);
  }

  @Test
  void aClosedWeekHasNoRoomEvenForLotsThatTakeNoTime() {
    assertThat(periods(3, "closed: 2027-03-08/2027-03-12", "manufacturing: {unit_time: 0}"))
        .map(period -> period.lineTime(new Lots(5, 0)) <= period.mostTime())
        .containsExactly(true, false, true);
  }

  @Test
  void aFileThatSaysNothingOfDaysComesRoundAsItIsListed() {
    Problem problem =
        ProblemFile.parse(
                "p", "{periods: 3, demand: 9, capacity: [20, 0, 20], after_horizon: continue}")
            .problem();

    assertThat(problem.afterHorizon()).isEqualTo(problem.periods());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          calendar: {closed: [2027-02-30]}            | calendar.closed entry 1 is '2027-02-30'. Give a date such as
          calendar: {closed: [2027-01-01, 02.08.2027]} | calendar.closed entry 2 is '02.08.2027'
          calendar: {closed: [2027-08-15/2027-08-02]} | ends on 2027-08-02, before it begins on 2027-08-15
          calendar: {closed: [2027-08-02/2028-08-15]} | closes the line for 380 days
          calendar: {closed: [2027-08-02/15]}         | the first and last as 2027-08-02/2027-08-15
          calendar: {closed: [0027-08-02]}            | a year from 1970 to 2200
          calendar: {closed: [2027-08-02]}            | calendar.closed needs dates
          calendar: {period: day, working_days: 5}    | calendar.working_days needs dates
          closed: [2027-08-02]                        | Did you mean calendar.closed?
          capacity: [1, 2]                            | capacity has 2 values but periods is 3
          capacity: []                                | capacity has 0 values
          capacity: [8, 8, 8, 8, 8, 8, 8]~calendar: {period: day, working_days: 5} | the same hours for every day
          capacity_changes: [{from: 2027-03-01, through: 2027-03-05, capacity: 9}] | capacity_changes needs dates
          capacity_changes: [{from: 2027-03-09, through: 2027-03-05, capacity: 9}] | entry 1.through ends on 2027-03-05
          capacity_changes: [{from: 2027-03-06, through: 2027-03-07, capacity: 9}] | holds no working day
          capacity_changes: [{from: 2027-13-01, through: 2027-03-05, capacity: 9}] | entry 1.from is '2027-13-01'
          capacity_changes: [{from: 2027-03-01, through: 2027-03-05}]              | entry 1.capacity is missing
          capacity_changes: [{from: 2027-03-01, to: 2027-03-05, capacity: 9}]      | unknown key 'to'
          overtime: {limit: 8, cost: 60}              | overtime is time beyond the capacity, but there is none
          overtime: {limit: 8}~capacity: 9            | overtime.cost is missing
          overtime: {limit: -8, cost: 1}~capacity: 9  | overtime.limit is '-8'
          overtime: {limit: [8, 0], cost: 1}~capacity: 9 | overtime.limit has 2 values but periods is 3
          overtime: 8~capacity: 9                     | Give a section with limit or cost
          family: x                                   | family is 'x', but there are no families
          families: {x: {setup_time: 3}}              | families are a line's, but there is none
          manufacturing: {firm_lots: [1, 7]}~calendar: {start: 2027-03-01, closed: 2027-03-08/2027-03-12} | firm_lots in period 2 takes 7 of line time, but the capacity is 0
          """)
  void aFaultNamesItsPlace(String keys, String message) {
    assertThatThrownBy(
            () ->
                ProblemFile.parse("p", "periods: 3\ndemand: 5\n" + keys.replace('~', '\n'))
                    .problem())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p:3: ")
        .hasMessageContaining(message);
  }

  private static List<Period> periods(int count, String calendar, String keys) {
    return ProblemFile.parse(
            "p",
            "periods: %d\ndemand: 1\ncalendar: {start: 2027-03-01, %s}\n%s"
                .formatted(count, calendar, keys))
        .problem()
        .periods();
  }

  private static List<Double> numbers(String spaced) {
    return Stream.of(spaced.split(" ")).map(Double::valueOf).toList();
  }
}
