package relot.live.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.live.facts.Fact;
import relot.live.facts.Facts;
import relot.live.facts.OtherItems;
import relot.live.lots.LeadTimes;
import relot.live.lots.Lot;
import relot.live.lots.Work;
import relot.live.time.ItemClock;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.Problem;
import relot.model.input.DaySpan;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.planning.history.CoveredRanges;

/** 2 August 2027 is a Monday. */
class PlanRequestTest {
  private static final LocalDate REGISTERED = LocalDate.parse("2027-03-01");
  private static final String HALF_BACK = "returns_from_sales: {share: 50%, delay: 6 to 8 days}";

  @ParameterizedTest
  @ValueSource(strings = {"2027-08-11", "2027-08-16", "2027-08-24"})
  void aShutdownAndAHolidayAreNoGapInTheSales(String today) {
    Template template =
        template("calendar: {closed: [2027-07-12/2027-07-14, 2027-08-02/2027-08-15]}");
    List<Fact> sales =
        new DaySpan(REGISTERED, LocalDate.parse(today).minusDays(1))
            .days()
            .filter(template.calendar()::isOpen)
            .map(day -> fact(day, Fact.Kind.DEMAND, 10))
            .toList();

    PlanRequest request = request(template, sales, today);

    assertThat(request.problem().period(1).demand()).isEqualTo(new Distribution.Normal(50, 0));
    assertThat(request.notes()).map(Note::kind).doesNotContainAnyElementsOf(gapNotes());
    assertThat(request(template(""), sales, today).notes())
        .map(Note::kind)
        .containsAnyElementsOf(gapNotes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2027-07-12/2027-07-14,"})
  void aPlantThatMayShipWhileClosedIsAskedForThoseDaysSales(String earlier) {
    Template template =
        template("calendar: {closed: [%s 2027-08-02/2027-08-15]}".formatted(earlier));
    List<Fact> sales =
        new DaySpan(REGISTERED, LocalDate.parse("2027-07-30"))
            .days()
            .filter(template.calendar()::isWorkingDay)
            .map(day -> fact(day, Fact.Kind.DEMAND, 10))
            .toList();

    assertThat(request(template, sales, "2027-08-16").notes())
        .map(Note::kind)
        .contains(Note.Kind.STALE_SALES);
  }

  @ParameterizedTest
  @CsvSource({
    "2027-08-02, 0, 80, 8",
    "2027-08-04, 0, 40, 8",
    "2027-08-05, 0, 20, 8",
    "2027-08-06, 0, 20, 8",
    "2027-08-04, 15, 25, 8",
    "2027-08-04, 43, 0, 5"
  })
  void whatIsLeftOfAWeekLeavesOutItsClosedThursday(
      String today, double released, double left, double overtime) {
    Template template =
        template(
            "demand: 5\ncapacity: 100\novertime: {limit: 8, cost: 60}\ncalendar: {closed: 2027-08-05}");

    Period open =
        request(
                template,
                List.of(fact(LocalDate.parse(today), Fact.Kind.MANUFACTURING_ORDER, released)),
                today)
            .problem()
            .period(0);

    assertThat(open.capacity()).isCloseTo(left, within(1e-9));
    assertThat(open.overtime().limit()).isCloseTo(overtime, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "week, 2027-07-21, 2027-07-28",
    "week, 2027-07-26, 2027-08-23",
    "day, 2027-07-21, 2027-07-29",
    "day, 2027-07-23, 2027-08-16"
  })
  void aLotIsDueAfterItsWorkingDays(String unit, LocalDate start, LocalDate due) {
    Template template =
        template(
            "demand: 5\nmanufacturing: {lead_time: 5 working days}\ncalendar: {period: %s, closed: [2027-07-27, 2027-08-02/2027-08-15]}"
                .formatted(unit));

    assertThat(
            snapshot(
                    template,
                    List.of(fact(start, Fact.Kind.MANUFACTURING_ORDER, 30)),
                    start.toString())
                .lots()
                .underWay())
        .map(Lot::due)
        .containsExactly(due);
  }

  @Test
  void aLotThatAHolidayDelaysArrivesLaterButTakesTheLineOnlyOnce() {
    Template template =
        template(
            "demand: 5\ncapacity: 100\nmanufacturing: {lead_time: 5 working days}\ncalendar: {closed: 2027-07-27}");

    Problem problem =
        request(
                template,
                List.of(fact(LocalDate.parse("2027-07-26"), Fact.Kind.MANUFACTURING_ORDER, 30)),
                "2027-08-02")
            .problem();

    assertThat(problem.openingStock().underWay()).containsExactly(0.0, 30.0);
    assertThat(problem.periods()).map(Period::capacity).containsOnly(100.0);
  }

  @Test
  void aLotThatIsDueAfterAShutdownWasStartedBeforeIt() {
    var leadTimes =
        new LeadTimes(
            template(
                "manufacturing: {lead_time: 5 working days}\ncalendar: {closed: 2027-08-02/2027-08-15}"));

    assertThat(leadTimes.startFor(Work.MANUFACTURE, LocalDate.parse("2027-08-17")))
        .isEqualTo("2027-07-27");
  }

  @Test
  void aLineThatIsLimitedOnlyForAWeekLosesTimeEachDayOfIt() {
    Template template =
        template("capacity_changes: [{from: 2027-08-02, through: 2027-08-08, capacity: 50}]");

    assertThat(snapshot(template, List.of(), "2027-08-03").nextChange())
        .isEqualTo("2027-08-04T00:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({"ORDER, 2027-08-10", "DEMAND, 2027-08-03"})
  void anUnusualOrderBringsItsShareBackLater(Fact.Kind kind, LocalDate day) {
    List<Fact> sales = weekdaySales("2027-08-03");
    Fact order = fact(day, kind, 1000).withId("large");

    PlanRequest usual = request(template(HALF_BACK), sales, "2027-08-04");
    PlanRequest raised =
        request(
            template(HALF_BACK),
            Stream.concat(sales.stream(), Stream.of(order)).toList(),
            "2027-08-04");

    assertThat(returnsOf(usual)).isCloseTo(3 * 25 + 15, within(0.5));
    assertThat(returnsOf(raised) - returnsOf(usual)).isCloseTo(500, within(10.0));
    List<Double> withCustomers = raised.returnsOutlook().orElseThrow().withCustomers();
    assertThat(Collections.max(withCustomers)).isGreaterThan(500);
    assertThat(withCustomers.get(withCustomers.size() - 1)).isCloseTo(25, within(3.0));
  }

  @Test
  void salesThatACountHasOvertakenStillComeBack() {
    Fact count = fact(LocalDate.parse("2027-08-05"), Fact.Kind.STOCK_COUNT, 70);

    PlanRequest request =
        request(
            template(HALF_BACK),
            Stream.concat(weekdaySales("2027-07-30").stream(), Stream.of(count)).toList(),
            "2027-08-05");

    assertThat(request.problem().period(1).returns().mean()).isCloseTo(25, within(0.1));
  }

  private static List<Fact> weekdaySales(String through) {
    return new DaySpan(REGISTERED, LocalDate.parse(through))
        .days()
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .map(day -> fact(day, Fact.Kind.DEMAND, 10))
        .toList();
  }

  private static double returnsOf(PlanRequest request) {
    return request.problem().periods().stream()
        .mapToDouble(period -> period.returns().mean())
        .sum();
  }

  private static List<Note.Kind> gapNotes() {
    return List.of(
        Note.Kind.STALE_SALES,
        Note.Kind.SALES_GAP,
        Note.Kind.STOCK_MISSES_SALES,
        Note.Kind.UNKNOWN_PERIODS);
  }

  private static Template template(String keys) {
    return ProblemFile.parse("test", "item: a\nperiods: 4\nshortage: {backlog_cost: 5}\n" + keys)
        .live()
        .template();
  }

  private static Fact fact(LocalDate day, Fact.Kind kind, double quantity) {
    return Fact.of(
            day.atTime(8, 0).toInstant(ZoneOffset.UTC),
            ZoneOffset.UTC,
            kind,
            quantity,
            Fact.Origin.REPORTED)
        .withId(kind + "/" + day);
  }

  private static Snapshot snapshot(Template template, List<Fact> movements, String today) {
    var facts =
        new Facts(
            movements,
            List.of(),
            new CoveredRanges(List.of(), List.of()),
            List.of(),
            List.of(),
            REGISTERED,
            null,
            OtherItems.NONE);
    ItemClock clock =
        ItemClock.unset(template.calendar(), LocalDate.parse(today)).liveSince(REGISTERED);
    return Snapshot.latest(
        ItemHistory.of(template, facts, clock), Instant.parse(today + "T09:00:00Z"));
  }

  private static PlanRequest request(Template template, List<Fact> movements, String today) {
    Snapshot now = snapshot(template, movements, today);
    return new PlanRequest(
        now, DataWarnings.about(now), new PlanRequest.ListStarts(null, now.open()));
  }
}
