package relot.replanner;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.feeds.LotMovements;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotTotal;
import relot.schemas.avro.MonthPast;
import relot.schemas.avro.TrackRecord;

/** It is Monday, 2 March 2026, and 100 are in stock. */
class TrackRecordsTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final String STATED = Plant.BACKLOG + "demand: {poisson: {mean: 50}}\n";
  private static final LotTotal NO_LOTS = new LotTotal(0, 0.0);

  private Plant plant;
  private ErpImports imports;
  private List<MonthPast> months = List.of();

  @BeforeEach
  void open(@TempDir Path state, @TempDir Path files) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
    imports = new ErpImports(plant, files, "a");
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @Test
  void theForecastStaysAsItWasMadeWhileTheSalesFollowCorrections() {
    plant.register("a", Plant.BACKLOG);
    int history = imports.of(sales(-8, 0, 10));
    double forecast = plant.ledger("a").getOutlook().getPeriods().get(0).getForecast();
    plant.move("a", "2026-03-05", "order", 400);
    pass(7);
    assertThat(march().getPeriods()).isOne();
    assertThat(march().getScored()).as("before its sales are in").isZero();

    int week = imports.of(sales(0, 1, 11));
    assertThat(march().getSales()).isEqualTo(55);
    int correction = imports.of(sales(0, 1, 11) + "2026-03-04,late,a,20\n");
    imports.withdraw(history);

    assertThat(forecast).isBetween(45.0, 55.0);
    assertThat(march().getForecast()).isEqualTo(forecast);
    assertThat(march().getSales()).isEqualTo(75);
    assertThat(march().getError()).isEqualTo(75 - forecast);

    imports.withdraw(correction);
    imports.withdraw(week);
    assertThat(march().getScored()).isZero();
    assertThat(march().getForecast()).isZero();
  }

  @Test
  void aSlowSellersWeekIsNoZeroUntilAnExportCoversIt() {
    plant.register("a", Plant.BACKLOG);
    String rare = "Date,Item,Quantity\n2025-06-04,a,1\n2025-10-07,a,1\n2026-02-27,a,1\n";
    imports.of(rare);
    pass(7);
    assertThat(march().getScored()).isZero();

    imports.of(rare + "2026-03-09,a,1\n");
    assertThat(march().getScored()).isOne();
    assertThat(march().getSales()).isZero();
  }

  @Test
  void theRangeHoldsOrNotAndABacklogIsAStockOutUntilItIsServed() {
    plant.register("a", STATED);
    pass(0, 7, 7, 7, 7);
    imports.of(sales(0, 1, 10) + lines(1, 2, 20) + lines(2, 4, 10));
    plant.move("a", "2026-03-23", "manufactured", 200);

    assertThat(march().getWhole()).isTrue();
    assertThat(march().getRanged()).isEqualTo(4);
    assertThat(march().getHeld()).isEqualTo(3);
    assertThat(march().getStockOuts()).isEqualTo(2);
    assertThat(march().getFinished()).isEqualTo(new LotTotal(1, 200.0));
  }

  @Test
  void anEmptyShelfIsAStockOutOnlyIfSalesAreMissing() {
    plant.register("a", STATED);
    pass(0, 7, 7, 7);
    imports.of(sales(0, 2, 10) + lines(2, 3, 0));

    assertThat(march().getScored()).isEqualTo(3);
    assertThat(march().getStockOuts()).isOne();
  }

  @Test
  void aStatedStockOutCountsThoughTheLedgerShowsStock() {
    plant.register("a", STATED);
    pass(0, 7, 7, 7);
    imports.of(sales(0, 1, 10) + lines(1, 2, 0) + lines(2, 3, 10));
    assertThat(march().getStockOuts()).isZero();

    plant.move("a", "2026-03-09", "out_of_stock", 7);

    assertThat(march().getStockOuts()).isOne();
  }

  @Test
  void theRecommendationIsTheOneThatWasAcceptedAndNotWhatIsLeftOfIt() {
    plant.register("a", STATED);
    plant.answer(plant.latest("a"), 60, 0);
    pass(2);
    plant.move("a", "2026-03-04", "stock_count", 10);
    plant.answer(plant.latest("a"), 80, 0);
    plant.move(
        LotMovements.accepting(
            "a", MONDAY, new AcceptedLot(LotOperation.MANUFACTURE, plant.now(), 50.0)));
    plant.answer(plant.latest("a"), 30, 0);
    pass(5);

    assertThat(march().getRecommended()).isEqualTo(new LotTotal(1, 80.0));
    assertThat(march().getReleased()).isEqualTo(new LotTotal(1, 50.0));
    assertThat(march().getFinished()).isEqualTo(new LotTotal(1, 50.0));
  }

  @Test
  void anIgnoredRecommendationIsTheLastOfTheFirstWorkingDay() {
    plant.register("a", STATED + "capacity: 100");
    plant.answer(plant.latest("a"), 60, 0);
    plant.move("a", "2026-03-02", "stock_count", 10);
    plant.answer(plant.latest("a"), 80, 10);
    pass(5);
    plant.answer(plant.latest("a"), 0, 0);
    pass(2);

    assertThat(march().getRecommended()).isEqualTo(new LotTotal(2, 90.0));
    assertThat(march().getReleased()).isEqualTo(NO_LOTS);
  }

  @Test
  void weeksThatPassedUnplannedAreCountedButNotScored() {
    plant.register("a", STATED);
    pass(0, 35);
    imports.of(sales(0, 5, 1));

    assertThat(months())
        .extracting(
            MonthPast::getFirst, MonthPast::getWhole, MonthPast::getPeriods, MonthPast::getScored)
        .containsExactly(tuple(MONDAY, true, 4, 1), tuple(MONDAY.plusWeeks(4), false, 1, 0));
  }

  @Test
  void twoYearsAreKeptAndAnUnchangedRecordIsNotSentAgain() {
    plant.register("a", STATED + "calendar: {period: month}");
    for (int month = 0; month < 27; month++) {
      pass(0, plant.today().lengthOfMonth());
    }

    assertThat(months()).hasSize(24);
    assertThat(months().get(0).getMonth()).isEqualTo(LocalDate.parse("2026-06-01"));
    assertThat(Topics.TRACK_RECORDS.codec().encode(new TrackRecord("a", months())).length)
        .isLessThan(2_000);
    plant.move("a", plant.today().toString(), "stock_count", 5);
    assertThat(plant.settle()).hasSize(1);
    assertThat(plant.read(Topics.TRACK_RECORDS)).isEmpty();
  }

  private void pass(int... days) {
    for (int each : days) {
      plant.after(ofDays(each));
      plant.settle();
    }
  }

  private List<MonthPast> months() {
    plant.settle();
    plant.read(Topics.TRACK_RECORDS).forEach(record -> months = record.getMonths());
    return months;
  }

  private MonthPast march() {
    return months().get(0);
  }

  private static String sales(int fromWeek, int beforeWeek, int daily) {
    return "Date,Invoice,Item,Quantity\n" + lines(fromWeek, beforeWeek, daily);
  }

  /** One for each weekday. */
  private static String lines(int fromWeek, int beforeWeek, int daily) {
    return MONDAY
        .plusWeeks(fromWeek)
        .datesUntil(MONDAY.plusWeeks(beforeWeek))
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .map(day -> "%s,I%1$s,a,%d\n".formatted(day, daily))
        .collect(Collectors.joining());
  }
}
