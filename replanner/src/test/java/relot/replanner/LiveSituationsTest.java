package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Distribution;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.DaySpan;
import relot.model.input.ProblemFile;
import relot.schemas.Covers;
import relot.schemas.Requests;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.RunRequest;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;

/**
 * Ordinary situations of a live item, planned by the real solver. Unless a test says otherwise it
 * has sold 10 each weekday for 26 weeks up to last Friday, has 20 in stock, and it is Monday
 * morning.
 */
class LiveSituationsTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final LocalDate FRIDAY = MONDAY.minusDays(3);
  private static final String ITEM = "pump";
  private static final String TERMS =
      """
      periods: 8
      timing: decide_first
      calendar: {period: week, working_days: 7}
      manufacturing: {unit_cost: 30, setup_cost: 120}
      remanufacturing: {unit_cost: 12, setup_cost: 40}
      holding_cost: {serviceable: 0.8, returns: 0.2}
      shortage: {backlog_cost: 15}
      opening_stock: {serviceable: 20, returns: 0}
      """;
  private static final String COSTS = TERMS + "production: assumed\n";
  private static final String REPORTED = TERMS + "production: reported\n";

  private Plant plant;
  private RunRequest request;
  private Problem problem;
  private Lots lots;
  private int plans;

  @BeforeEach
  void open(@TempDir Path state) {
    plant = new Plant(state, at(MONDAY, 8));
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void anOldExportStillForecastsItsLevelAndSaysWhenItEnded(int weeks) {
    begin(COSTS, FRIDAY.minusWeeks(weeks));

    send("stock_count", 35);

    assertThat(request.getLive().getPeriodStart()).isEqualTo(MONDAY);
    assertThat(demand()).containsOnly(50.0);
    assertThat(lots).isEqualTo(lotsFrom(35));
    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .contains("last received for " + FRIDAY.minusWeeks(weeks));
  }

  @Test
  void aFeedThatSkipsThreeWeeksIsWarnedOfUntilTheyCome() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofDays(28));
    export(MONDAY.plusWeeks(3), FRIDAY.plusWeeks(4));
    assertThat(demand()).containsOnly(50.0);
    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .contains("misses any sales from 2026-03-02 to 2026-03-22");
    double overstated = problem.openingStock().serviceable();

    export(MONDAY, FRIDAY.plusWeeks(3));

    assertThat(request.getWarnings()).isEmpty();
    assertThat(problem.openingStock().serviceable()).isEqualTo(overstated - 150);
  }

  @Test
  void aRecentGapFromBeforeTheItemWasRegisteredIsWarnedOfToo() {
    begin(COSTS, FRIDAY.minusWeeks(3));

    export(MONDAY.minusWeeks(1), FRIDAY);

    assertThat(problem.openingStock().serviceable()).isEqualTo(20);
    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .startsWith("No sales were received from 2026-02-09 to 2026-02-22");
  }

  @Test
  void aSilenceThatAnExportCoversIsLearnedAsNoDemand() {
    plant.register(ITEM, COSTS);
    plant.export(
        weekdays(MONDAY.minusWeeks(26), FRIDAY.minusWeeks(12)),
        new Covers(MONDAY.minusWeeks(26), FRIDAY, true, false));
    solve();

    assertThat(past().subList(14, 26)).containsOnly(0.0);
    assertThat(demand().get(1)).isLessThan(5);
    assertThat(request.getWarnings()).singleElement().asString().contains("learned as no demand");
  }

  @Test
  void aSlowPartsSilenceOfThreeWeeksIsLearnedAsNoDemand() {
    plant.register(ITEM, REPORTED);
    for (int daysAgo : List.of(180, 151, 139, 97, 88, 60, 25)) {
      plant.move(ITEM, MONDAY.minusDays(daysAgo).toString(), "demand", 1);
    }
    solve();

    assertThat(past()).hasSize(26).endsWith(1.0, 0.0, 0.0, 0.0);
    assertThat(request.getWarnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aWeekThatTheExportCoversInPartIsNotLearned(int daysShort) {
    begin(COSTS, FRIDAY.minusDays(daysShort));

    assertThat(problem.period(0).demand()).isEqualTo(new Distribution.Normal(50, 0));
  }

  @Test
  void countingTheReturnsAfterTheShelfLeavesTheShelfAsCounted() {
    begin(COSTS, FRIDAY);
    send("stock_count", 35);
    pass(Duration.ofMinutes(5));

    send("returns_count", 12);

    assertThat(problem.openingStock()).isEqualTo(new Stock(35, 12));
    assertThat(onHand()).isEqualTo(new Stock(35, 12));
  }

  @Test
  void aCountThatAgreesWithTheRecordLeavesThePlanAsItWas() {
    begin(COSTS.replace("returns: 0}", "returns: 120}"), FRIDAY);
    Lots before = lots;
    pass(Duration.ofHours(2));

    send("stock_count", 20);

    assertThat(before.remanufacture()).isPositive();
    assertThat(lots).isEqualTo(before);
    assertThat(problem.openingStock()).isEqualTo(new Stock(20, 120));
  }

  @Test
  void aCostEditedOnFridayDoesNotRewriteMondaysLot() {
    begin(COSTS, FRIDAY);
    assertThat(lots).isEqualTo(new Lots(80, 0));
    pass(Duration.ofDays(4));
    plant.register(ITEM, COSTS.replace("setup_cost: 120", "setup_cost: 900"));
    solve();
    pass(Duration.ofDays(3));

    export(MONDAY, FRIDAY.plusWeeks(1));

    assertThat(problem.openingStock().serviceable()).isEqualTo(50);
  }

  @Test
  void aNewerPlanChangesALotsSizeButNotItsMoment() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofHours(20));
    send("stock_count", 5);
    double resized = lots.manufacture();
    assertThat(resized).isPositive().isNotEqualTo(80);
    assertThat(plant.ledger(ITEM).getAhead())
        .singleElement()
        .matches(line -> line.getAssumed() && line.getQuantity() == resized);

    pass(Duration.ofHours(5));

    assertThat(onHand().serviceable()).isEqualTo(5 + resized);
  }

  @Test
  void onlyLotsThatWerePublishedInTheirTimeCountAfterAnOutage() {
    begin(COSTS, FRIDAY);
    plant.after(Duration.ofDays(18));

    export(MONDAY, MONDAY.plusDays(17));

    assertThat(request.getLive().getPeriodStart()).isEqualTo(MONDAY.plusWeeks(2));
    assertThat(problem.openingStock().serviceable()).isEqualTo(20 + 80 - 140);
  }

  @Test
  void aPlanThatComesAfterItsPeriodHasClosedMakesNothing() {
    plant.register(ITEM, COSTS);
    plant.export(
        weekdays(MONDAY.minusWeeks(26), FRIDAY),
        new Covers(MONDAY.minusWeeks(26), FRIDAY, true, false));
    RunRequest late = plant.latest(ITEM);
    plant.after(Duration.ofDays(8));

    plant.answer(late, 80, 0);
    plant.after(Duration.ofDays(2));

    assertThat(onHand().serviceable()).isEqualTo(20);
  }

  @Test
  void aPlanThatALotOvertakesIsMadeAgainAndDoesNotRepeatThatLot() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofHours(23));
    plant.move(ITEM, plant.now().toString(), "returns_count", 0);
    RunRequest slow = plant.latest(ITEM);
    plant.after(Duration.ofHours(2));

    plant.answer(slow, 80, 0);
    pass(Duration.ofDays(2));

    assertThat(lots).isEqualTo(Lots.NONE);
    assertThat(onHand().serviceable()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"period: week, zone: America/New_York", "period: month", "period: day"})
  void anotherCalendarAndBackLeavesTheStockAlone(String calendar) {
    begin(COSTS, FRIDAY);

    for (String costs : List.of(COSTS.replace("period: week", calendar), COSTS)) {
      plant.register(ITEM, costs);
      solve();
      assertThat(problem.openingStock().serviceable()).isEqualTo(20);
    }

    pass(Duration.ofDays(2));
    assertThat(onHand().serviceable()).isEqualTo(100);
  }

  @Test
  void reportingOnlyTheSecondOfAWeeksLotsIsWarnedOf() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofDays(2));
    export(MONDAY, MONDAY.plusDays(1));
    send("demand", 400);

    send("manufactured", lots.manufacture());

    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .contains("does not match the assumed lots");

    send("manufactured", 80);
    assertThat(request.getWarnings()).isEmpty();
  }

  @Test
  void aMonthlyCalendarDoesNotLetAReportReplaceAnotherWeeksLot() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofDays(7));
    send("manufactured", 9);

    plant.register(ITEM, COSTS.replace("period: week", "period: month"));
    solve();

    assertThat(problem.openingStock().serviceable()).isEqualTo(20 + 80 + 9);
  }

  @Test
  void aCountOnFridayPlansForFridaysDemandAlone() {
    begin(REPORTED, FRIDAY);
    pass(Duration.ofDays(4));
    export(MONDAY, MONDAY.plusDays(3));

    send("stock_count", 15);

    assertThat(demand()).startsWith(10.0, 50.0);
    assertThat(lots).isEqualTo(Lots.NONE);
  }

  @ParameterizedTest
  @CsvSource({"3, 140, 56", "5, 140, 0", "5, unlimited, Infinity"})
  void aFiveDayWeekLeavesOnlyTheHoursOfItsWorkingDays(int days, String capacity, double left) {
    String fiveDays = REPORTED.replace("working_days: 7", "working_days: 5");
    begin(fiveDays + "capacity: " + capacity, FRIDAY);
    pass(Duration.ofDays(days));

    send("returns_count", 0);

    assertThat(problem.period(0).capacity()).isEqualTo(left);
  }

  @Test
  void aPlanOnThursdayStillExpectsTheSalesThatHaveNotBeenReceived() {
    begin(REPORTED + "capacity: 140", FRIDAY);
    pass(Duration.ofDays(3));

    send("returns_count", 0);

    assertThat(demand()).containsOnly(50.0);
    assertThat(problem.period(0).capacity()).isEqualTo(80);
    assertThat(request.getWarnings()).isEmpty();
  }

  @Test
  void aReportReplacesTheAssumedLotAndBringsAPlanForTheLineTimeLeft() {
    begin(COSTS + "capacity: 130", FRIDAY);
    pass(Duration.ofHours(6));

    send("manufactured", 10);

    assertThat(problem.openingStock().serviceable()).isEqualTo(30);
    assertThat(problem.period(0).capacity()).isEqualTo(120);
    double rest = lots.manufacture();
    pass(Duration.ofDays(2));
    assertThat(rest).isPositive();
    assertThat(onHand().serviceable()).isEqualTo(30 + rest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"order", "demand"})
  void unusuallyLargeBookingsComeOnTopOfTheirPeriods(String kind) {
    begin(COSTS, FRIDAY);

    plant.move(ITEM, MONDAY.plusDays(3).toString(), kind, 400);
    plant.move(ITEM, MONDAY.plusDays(9).toString(), kind, 600);
    solve();

    assertThat(demand()).startsWith(450.0, 650.0, 50.0);
    assertThat(problem.openingStock().serviceable()).isEqualTo(20);
    assertThat(lots.manufacture()).isGreaterThanOrEqualTo(380);
  }

  @Test
  void anOrderThatItsDaysSalesLeaveOpenIsBacklogAndACancelledOneBringsAPlan() {
    begin(REPORTED, FRIDAY);
    plant.move("kept", ITEM, MONDAY.plusDays(1).toString(), "order", 400);
    plant.move("cancelled", ITEM, MONDAY.plusDays(4).toString(), "order", 70);
    pass(Duration.ofDays(2));
    export(MONDAY, MONDAY.plusDays(1));
    assertThat(plant.ledger(ITEM).getBacklog()).isEqualTo(400 - 10);
    assertThat(demand()).startsWith(30.0 + 70);

    plant.move("cancelled", ITEM, MONDAY.plusDays(4).toString(), "order", 0);
    solve();

    assertThat(demand()).startsWith(30.0);
  }

  @ParameterizedTest
  @CsvSource({"backlog_cost: 15, -280, 40", "lost_sale_cost: 90, 0, 320"})
  void aLargeSaleThisMorningIsCoveredWithTheRestOfTheWeek(
      String shortage, double stock, double rest) {
    begin(COSTS.replace("backlog_cost: 15", shortage), FRIDAY);

    send("demand", 300);

    assertThat(problem.openingStock().serviceable()).isEqualTo(stock);
    assertThat(demand()).startsWith(rest, 50.0);
    assertThat(lots.manufacture()).isGreaterThanOrEqualTo(320);
  }

  @Test
  void aWeekOfOrdinarySalesBringsNoPlan() {
    begin(COSTS, FRIDAY);

    for (int day = 0; day < 5; day++) {
      send("demand", 4);
      send("demand", 6);
      pass(Duration.ofDays(1));
    }

    assertThat(plans).isEqualTo(1);
    assertThat(onHand().serviceable()).isEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource({"5000, 20", "4950, -30"})
  void aReversalCorrectsAMistypedSaleAndIsNoReturn(double reversed, double stock) {
    begin(COSTS, FRIDAY);
    send("demand", 5000);
    pass(Duration.ofMinutes(10));

    send("return", reversed);

    assertThat(problem.openingStock()).isEqualTo(new Stock(stock, 0));
    assertThat(lots.manufacture()).isLessThan(200);
    assertThat(request.getNotes()).anyMatch(note -> note.contains("taken to correct the sale"));
    pass(Duration.ofDays(7));
    if (reversed == 5000) {
      export(MONDAY, FRIDAY.plusWeeks(1));
    }
    assertThat(demand()).containsOnly(50.0);
    assertThat(problem.period(1).returns().mean()).isZero();
  }

  @Test
  void oneUnitSoldAndOneCoreReturnedStayASaleAndAReturn() {
    begin(COSTS, FRIDAY);

    send("demand", 1);
    send("return", 1);

    assertThat(onHand()).isEqualTo(new Stock(19, 1));
  }

  @Test
  void aShutdownKeepsItsDateWhenACostIsEdited() {
    String costs = COSTS.replace("periods: 8", "periods: 4") + "capacity: [50, 60, 0, 80]";
    begin(costs, FRIDAY);
    pass(Duration.ofDays(7));

    plant.register(ITEM, costs.replace("unit_cost: 30", "unit_cost: 31"));
    solve();

    assertThat(problem.periods()).extracting(Period::capacity).endsWith(0.0, 80.0, 80.0);
  }

  @Test
  void anItemThatAllowsNoShortageIsStillPlannedOnceReturnsArrive() {
    plant.register(
        ITEM,
        "{periods: 4, demand: 100, timing: observe_first, production: assumed, manufacturing: {unit_cost: 2}}");
    for (int week = 0; week < 3; week++) {
      send("demand", 100);
      send("return", 3 + 4 * week);
      pass(Duration.ofDays(7));
    }

    assertThat(request.getLive().getPeriodStart()).isEqualTo(MONDAY.plusWeeks(2));
    assertThat(onHand().serviceable()).isZero();
    assertThat(request.getNotes()).anyMatch(note -> note.contains("returns that have arrived"));
  }

  @Test
  void remakingMoreThanThereWereReturnsIsWarnedOf() {
    begin(COSTS.replace("returns: 0}", "returns: 5}"), FRIDAY);

    send("remanufactured", 20);

    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .startsWith("15 more were remanufactured");
  }

  @Test
  void movementsForANameThatIsNotRegisteredArePublishedUntilTheyAreMended() {
    plant.move("m", "valve", MONDAY.toString(), "demand", 3);
    plant.settle();
    assertThat(plant.ledger("valve").getStatus()).isEqualTo(LedgerStatus.UNREGISTERED);

    plant.move("m", "VALVE", MONDAY.toString(), "demand", 3);
    plant.settle();

    assertThat(plant.ledger("valve").getStatus()).isEqualTo(LedgerStatus.REMOVED);
  }

  @Test
  void underObserveFirstACountIsShownAsCounted() {
    begin(COSTS.replace("decide_first", "observe_first"), FRIDAY);

    send("stock_count", 35);

    assertThat(problem.openingStock().serviceable()).isEqualTo(35);
    assertThat(demand()).startsWith(0.0, 50.0);
  }

  @Test
  void noPlanStandsInWhileThereIsNothingToPlanFrom() {
    plant.register(ITEM, COSTS);

    pass(Duration.ofDays(9));

    assertThat(plans).isZero();
    assertThat(plant.ledger(ITEM).getWarnings())
        .singleElement()
        .asString()
        .contains("nothing to plan from");
  }

  @ParameterizedTest
  @CsvSource({"0, true", "80, false", "50, false"})
  void aCountThatFallsShortByTheAssumedLotIsWarnedOf(double count, boolean warned) {
    begin(COSTS, FRIDAY);
    pass(Duration.ofDays(2));

    send("stock_count", count);

    assertThat(request.getWarnings().stream().anyMatch(warning -> warning.contains("lot of 80")))
        .isEqualTo(warned);
  }

  @Test
  void theLedgerShowsHowTheStockWasReached() {
    begin(COSTS, FRIDAY);
    send("demand", 4);
    send("demand", 6);
    pass(Duration.ofDays(1).plusHours(1));
    send("return", 2);

    ItemLedger ledger = plant.ledger(ITEM);

    assertThat(ledger.getLines())
        .map(
            line ->
                "%s %s %s %s"
                    .formatted(
                        line.getKind(),
                        line.getQuantity(),
                        line.getAssumed(),
                        line.getStock().getServiceable()))
        .containsExactly(
            "OPENING 0.0 false 20.0",
            "DEMAND 10.0 false 10.0",
            "MANUFACTURED 80.0 true 90.0",
            "RETURN 2.0 false 90.0");
    assertThat(ledger.getSalesLastReceived()).isEqualTo(MONDAY);
  }

  @Test
  void periodTotalsAreSpreadOverTheirDaysAroundACount() {
    plant.register(ITEM, REPORTED);
    weeklyTotals(0);
    pass(Duration.ofDays(2));
    send("stock_count", 60);
    assertThat(demand()).startsWith(50.0, 70.0);
    pass(Duration.ofDays(5));

    weeklyTotals(1);

    assertThat(problem.openingStock().serviceable()).isEqualTo(60 - 50);
  }

  @Test
  void aLargeSaleWithoutATimeOnTheDayOfACountIsWarnedOf() {
    begin(COSTS, FRIDAY);
    send("stock_count", 5);

    plant.move(ITEM, MONDAY.toString(), "demand", 300);
    solve();

    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .contains("300 on 2026-03-02 have no time");
  }

  @ParameterizedTest
  @CsvSource({"12, is not learned from", "60, having had no demand"})
  void aLumpyItemsOldExportIsWarnedOf(int daysBetweenSales, String warning) {
    var days = new DaySpan(MONDAY.minusWeeks(60), MONDAY.minusWeeks(9).minusDays(1));
    plant.register(ITEM, COSTS);
    plant.export(
        weekdays(days.first(), days.last()).stream()
            .filter(sale -> sale.getTime().getEpochSecond() / 86_400 % daysBetweenSales == 0)
            .toList(),
        new Covers(days.first(), days.last(), true, false));
    solve();

    send("stock_count", 35);

    assertThat(request.getWarnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aLotThatWasRecommendedForASaleSinceReversedLeavesNothingBehind() {
    begin(TERMS, FRIDAY);
    send("demand", 5000);
    pass(Duration.ofHours(26));

    send("return", 5000);

    assertThat(problem.openingStock()).isEqualTo(new Stock(20, 0));
    assertThat(lots.manufacture()).isLessThan(200);
  }

  @Test
  void anInvoiceThatIsCancelledAndIssuedAgainLeavesNoReturns() {
    begin(COSTS, FRIDAY);

    List.of("demand", "return", "demand").forEach(kind -> send(kind, 500));

    assertThat(problem.openingStock()).isEqualTo(new Stock(-480, 0));
  }

  @ParameterizedTest
  @CsvSource({"400, 0, 0, still planned for", "10, 2, 380,", "400, 1, 0,"})
  void anOrderThatShipsEarlyIsAskedAboutAndOneThatIsLateIsBacklog(
      double sold, int day, double backlog, String warning) {
    begin(COSTS, FRIDAY);
    plant.move(ITEM, MONDAY.plusDays(1).toString(), "order", 400);
    solve();
    for (int earlier = 0; earlier < day; earlier++) {
      send("demand", 10);
      pass(Duration.ofDays(1));
    }

    send("demand", sold);

    assertThat(request.getWarnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(text -> text.contains(warning));
    assertThat(plant.ledger(ITEM).getBacklog()).isEqualTo(backlog);
  }

  @Test
  void lastWeeksLotReportedThisWeekIsWarnedOf() {
    begin(COSTS, FRIDAY);
    pass(Duration.ofDays(7));
    export(MONDAY, FRIDAY.plusWeeks(1));

    send("manufactured", 80);

    assertThat(request.getWarnings())
        .singleElement()
        .asString()
        .contains("does not match the assumed lots");
  }

  @Test
  void lotsOfAReplayAreWarnedOfUntilTheStockIsCounted() {
    begin(COSTS, FRIDAY.minusWeeks(10));
    export(MONDAY.minusWeeks(10), FRIDAY);
    assertThat(request.getWarnings()).singleElement().asString().contains("nobody was told");

    send("stock_count", 500);

    assertThat(request.getWarnings()).isEmpty();
  }

  @Test
  void theNewestOwnForecastStandsForItsPeriodAndMovesNoStock() {
    begin(COSTS, FRIDAY);
    plant.move("guess", ITEM, MONDAY.plusDays(8).toString(), "forecast", 200);
    solve();
    assertThat(demand().subList(0, 3)).containsExactly(50.0, 200.0, 50.0);

    pass(Duration.ofMinutes(1));
    plant.move("better", ITEM, MONDAY.plusDays(7).toString(), "forecast", 120);
    solve();
    plant.move("guess", ITEM, MONDAY.plusDays(8).toString(), "forecast", 200);
    solve();
    assertThat(demand().subList(0, 3)).containsExactly(50.0, 120.0, 50.0);
    assertThat(onHand().serviceable()).isEqualTo(20);

    pass(Duration.ofDays(7));
    export(MONDAY, FRIDAY.plusWeeks(1));
    assertThat(demand().subList(0, 2)).containsExactly(120.0, 50.0);
    assertThat(past()).containsOnly(50.0);
  }

  @Test
  void anItemGoesOnAfterItsHorizonUnlessItSaysStop() {
    begin(COSTS, FRIDAY);
    assertThat(problem.afterHorizon()).singleElement().isEqualTo(problem.period(7));

    plant.register(ITEM, COSTS + "after_horizon: stop");
    solve();
    assertThat(problem.continues()).isFalse();
  }

  /** 70 a week, dated Monday, up to so many weeks after last week. */
  private void weeklyTotals(int later) {
    LocalDate first = MONDAY.minusWeeks(26);
    plant.export(
        IntStream.range(0, 26 + later)
            .mapToObj(first::plusWeeks)
            .map(
                day ->
                    new Movement(
                        "pump~" + day,
                        ITEM,
                        at(day, 0),
                        MovementKind.DEMAND,
                        70.0,
                        true,
                        true,
                        null,
                        null,
                        null,
                        false,
                        null))
            .toList(),
        new Covers(first, MONDAY.plusWeeks(later - 1), true, false));
    solve();
  }

  private void begin(String costs, LocalDate end) {
    plant.register(ITEM, costs);
    export(end.with(DayOfWeek.MONDAY).minusWeeks(25), end);
  }

  private void export(LocalDate first, LocalDate last) {
    plant.export(weekdays(first, last), new Covers(first, last, true, false));
    solve();
  }

  private void send(String kind, double quantity) {
    plant.move(ITEM, plant.now().toString(), kind, quantity);
    solve();
  }

  /** A day at most at a time, so that each period's plan is published in its time. */
  private void pass(Duration time) {
    Instant until = plant.now().plus(time);
    while (plant.now().isBefore(until)) {
      plant
          .after(Collections.min(List.of(Duration.ofDays(1), Duration.between(plant.now(), until))))
          .forEach(this::answer);
      solve();
    }
  }

  private void solve() {
    for (List<RunRequest> next = plant.settle(); !next.isEmpty(); next = plant.settle()) {
      next.forEach(this::answer);
    }
  }

  private void answer(RunRequest asked) {
    request = asked;
    problem = Requests.problemOf(asked);
    lots = decide(problem);
    plans++;
    plant.answer(asked, lots.manufacture(), lots.remanufacture());
  }

  /** Of an item with a steady 50 a week and this stock. */
  private static Lots lotsFrom(double stock) {
    return decide(
        ProblemFile.parse("test", TERMS + "demand: 50\nafter_horizon: continue")
            .problem()
            .withOpeningStock(new Stock(stock, 0)));
  }

  private static Lots decide(Problem problem) {
    return Planner.decision(problem, PlanOptions.DEFAULTS);
  }

  private List<Double> demand() {
    return problem.periods().stream().map(period -> period.demand().mean()).toList();
  }

  private List<Double> past() {
    return request.getLive().getPast().stream().map(PastPeriod::getDemand).toList();
  }

  private Stock onHand() {
    return plant.onHand(ITEM);
  }

  private static List<Movement> weekdays(LocalDate first, LocalDate last) {
    return new DaySpan(first, last)
        .days()
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .map(
            day ->
                new Movement(
                    "pump~" + day,
                    ITEM,
                    at(day, 12),
                    MovementKind.DEMAND,
                    10.0,
                    true,
                    true,
                    null,
                    null,
                    null,
                    false,
                    null))
        .toList();
  }

  private static Instant at(LocalDate day, int hour) {
    return day.atTime(hour, 0).toInstant(ZoneOffset.UTC);
  }
}
