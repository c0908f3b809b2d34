package relot.planning.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.solvers.Moments;

class SalesHistoryTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final PeriodCalendar WEEKS = PeriodCalendar.DEFAULT;
  private static final PeriodCalendar MONTHS =
      PeriodCalendar.of(PeriodCalendar.Unit.MONTH, ZoneOffset.UTC);
  private static final CoveredRanges NO_FILES = new CoveredRanges(List.of(), List.of());

  private final DailyTotals days = new DailyTotals();

  @Test
  void aFirstWeekThatBeginsOnWednesdayIsNotLearned() {
    sellOnWeekdays(MONDAY.minusWeeks(12).plusDays(2), MONDAY.minusDays(1));

    assertThat(known(salesHistory(NO_FILES))).hasSize(11).containsOnly(50.0);
  }

  @Test
  void aFileVouchesOnlyForTheKindsThatItHolds() {
    var old = new DaySpan(MONDAY.minusWeeks(20), MONDAY.minusWeeks(4).minusDays(1));
    var all = List.of(new DaySpan(old.first(), MONDAY.minusDays(1)));
    sellOnWeekdays(old.first(), old.last());
    old.days().forEach(day -> days.addReturns(day, 1, 1));

    SalesHistory returnsOnly = salesHistory(new CoveredRanges(List.of(), all));
    SalesHistory salesOnly = salesHistory(new CoveredRanges(all, List.of()));

    assertThat(known(returnsOnly)).hasSize(16).containsOnly(50.0);
    assertThat(returnsOnly.lastReceived()).contains(old.last().minusDays(2));
    assertThat(known(salesOnly)).hasSize(20).endsWith(0.0, 0.0, 0.0, 0.0);
    assertThat(salesOnly.before(WEEKS.indexOf(MONDAY)))
        .filteredOn(ClosedPeriod::returnsKnown)
        .hasSize(16);
  }

  @Test
  void monthlyTotalsThatStopLeaveTheirLastMonthWholeAndTheRestUnknown() {
    for (int ago = 3; ago < 20; ago++) {
      days.addSales(MONDAY.withDayOfMonth(1).minusMonths(ago), 200, 200);
    }

    var salesHistory = new SalesHistory(days, NO_FILES, MONTHS, MONDAY, MONTHS.indexOf(MONDAY));

    assertThat(salesHistory.unknownSales())
        .containsExactly(new DaySpan(LocalDate.parse("2026-01-01"), LocalDate.parse("2026-02-28")));
  }

  @Test
  void anItemThatHasSlowedDownIsBelievedFromItsThirdLongGap() {
    sellOnWeekdays(MONDAY.minusWeeks(70), MONDAY.minusWeeks(20));
    for (int ago = 16; ago > 0; ago -= 4) {
      days.addSales(MONDAY.minusWeeks(ago), 1, 1);
    }

    SalesHistory salesHistory = salesHistory(NO_FILES);

    assertThat(salesHistory.unknownSales()).hasSize(2);
    assertThat(known(salesHistory)).endsWith(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0);
  }

  /** The level that is learned must not drift up for want of the silences that really happened. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1, 0.3, 0.7})
  void completeStreamsOfRandomSalesAreLearnedAlmostWhole(double dailyChance) {
    var random = new Random(5);
    Moments ratios = Moments.EMPTY;
    for (int item = 0; item < 100; item++) {
      var sales = new DailyTotals();
      new DaySpan(MONDAY.minusWeeks(100), MONDAY.minusDays(1))
          .days()
          .filter(day -> random.nextDouble() < dailyChance)
          .forEach(day -> sales.addSales(day, 1, 1));
      var whole =
          new CoveredRanges(List.of(new DaySpan(LocalDate.EPOCH, MONDAY.minusDays(1))), List.of());
      ratios = ratios.plus(level(sales, NO_FILES) / level(sales, whole));
    }

    assertThat(ratios.mean()).isBetween(0.98, 1.1);
  }

  private static double level(DailyTotals sales, CoveredRanges coveredRanges) {
    return known(new SalesHistory(sales, coveredRanges, WEEKS, MONDAY, WEEKS.indexOf(MONDAY)))
        .stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .orElseThrow();
  }

  @Test
  void anIrregularItemsLastWeekIsNotWholeWhereItsFileEndsOnWednesday() {
    var file = new DaySpan(MONDAY.minusWeeks(30), MONDAY.minusDays(5));
    var random = new Random(1);
    file.days()
        .filter(day -> day.getDayOfWeek().getValue() <= 5 && random.nextDouble() < 0.6)
        .forEach(day -> days.addSales(day, 9, 9));

    assertThat(salesHistory(new CoveredRanges(List.of(file), List.of())).unknownSales())
        .containsExactly(new DaySpan(MONDAY.minusDays(4), MONDAY.minusDays(1)));
  }

  @Test
  void aReversalLeavesTheSameDaysRealReturns() {
    sellOnWeekdays(MONDAY.minusWeeks(8), MONDAY.minusDays(1));
    days.addSales(MONDAY.minusDays(10), 5000, 5000);
    days.addReturns(MONDAY.minusDays(6), 5000, 5000);
    days.addReturns(MONDAY.minusDays(6), 3, 3);

    SalesHistory salesHistory = salesHistory(NO_FILES);

    assertThat(salesHistory.reversals())
        .containsExactly(new Reversal(MONDAY.minusDays(10), MONDAY.minusDays(6), 5000));
    assertThat(known(salesHistory)).containsOnly(50.0);
    assertThat(salesHistory.in(WEEKS.indexOf(MONDAY) - 1).returns()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"40, 40, 0", "5000, 900, 1", "5000, 5000, 30"})
  void anOrdinarySaleASmallPartOrALateLineIsNoReversal(double sold, double back, int daysLater) {
    sellOnWeekdays(MONDAY.minusWeeks(8), MONDAY.minusDays(1));
    days.addSales(MONDAY.minusWeeks(6), sold, sold);
    days.addReturns(MONDAY.minusWeeks(6).plusDays(daysLater), back, back);

    assertThat(salesHistory(NO_FILES).reversals()).isEmpty();
  }

  @Test
  void oneFreakMondayHardlyChangesHowAWeeksSalesSpread() {
    sellOnWeekdays(MONDAY.minusWeeks(26), MONDAY.minusDays(1));
    days.addSales(MONDAY.minusWeeks(1), 3000, 3000);

    DayShares shares = salesHistory(NO_FILES).sharesBefore(WEEKS.indexOf(MONDAY));

    assertThat(shares.of(new DaySpan(MONDAY.plusDays(1), MONDAY.plusDays(6)))).isBetween(0.76, 0.8);
    assertThat(shares.of(new DaySpan(MONDAY.plusDays(5), MONDAY.plusDays(6)))).isZero();
  }

  @Test
  void aLumpyItemExpectsSalesOnAWeekdayThatItsFewHaveMissedByChance() {
    for (int sale = 0; sale < 10; sale++) {
      days.addSales(MONDAY.minusWeeks(2 * sale + 1).plusDays(sale % 4), 40, 40);
    }

    DayShares shares = salesHistory(NO_FILES).sharesBefore(WEEKS.indexOf(MONDAY));

    assertThat(shares.of(new DaySpan(MONDAY.plusDays(4), MONDAY.plusDays(6)))).isEqualTo(0.2);
  }

  @Test
  void anItemThatAlwaysSellsOnTuesdayExpectsNothingAfterIt() {
    for (int sale = 0; sale < 10; sale++) {
      days.addSales(MONDAY.minusWeeks(2 * sale + 1).plusDays(1), 40 + sale, 40 + sale);
    }

    DayShares shares = salesHistory(NO_FILES).sharesBefore(WEEKS.indexOf(MONDAY));

    assertThat(shares.of(new DaySpan(MONDAY.plusDays(2), MONDAY.plusDays(6)))).isZero();
  }

  @Test
  void salesOnRandomDaysLeaveAMonthsLastWeekNearItsShare() {
    var random = new Random(5);
    var lastWeek = new DaySpan(MONDAY.withDayOfMonth(25), MONDAY.withDayOfMonth(31));
    Moments shares = Moments.EMPTY;
    for (int item = 0; item < 200; item++) {
      var sales = new DailyTotals();
      for (int month = 1; month <= 10; month++) {
        LocalDate first = MONDAY.withDayOfMonth(1).minusMonths(month);
        sales.addSales(first.plusDays(random.nextInt(first.lengthOfMonth())), 5, 5);
      }
      long open = MONTHS.indexOf(MONDAY);
      shares =
          shares.plus(
              new SalesHistory(sales, NO_FILES, MONTHS, MONDAY, open)
                  .sharesBefore(open)
                  .of(lastWeek));
    }

    // Taken at face value, ten sales would give an sd of 0.13.
    assertThat(shares.mean()).isCloseTo(7.0 / 31, within(0.01));
    assertThat(shares.sd()).isLessThan(0.03);
  }

  private void sellOnWeekdays(LocalDate first, LocalDate last) {
    new DaySpan(first, last)
        .days()
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .forEach(day -> days.addSales(day, 10, 10));
  }

  private SalesHistory salesHistory(CoveredRanges coveredRanges) {
    return new SalesHistory(days, coveredRanges, WEEKS, MONDAY, WEEKS.indexOf(MONDAY));
  }

  private static List<Double> known(SalesHistory salesHistory) {
    return salesHistory.before(WEEKS.indexOf(MONDAY)).stream()
        .filter(ClosedPeriod::demandKnown)
        .map(period -> period.totals().demand())
        .toList();
  }
}
