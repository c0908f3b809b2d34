package relot.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relot.planning.rolling.MadeUpSales.monday;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.notes.Note;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;

class DemandNotSalesTest {

  private static final String LISTED = "history: {file: sales.csv, out_of_stock: gaps.csv}";

  private MadeUpSales sales;

  @BeforeEach
  void open(@TempDir Path folder) {
    sales = new MadeUpSales(folder);
  }

  @Test
  void aSteadySellerThatGoesQuietIsAskedAbout() {
    ResolvedProblem quiet =
        a(sales.with("a", 40, DemandNotSalesTest::goesQuiet).with("b", 40, week -> 50), "");

    assertThat(demand(quiet, 0)).isLessThan(15);
    assertThat(kinds(quiet)).contains(Note.Kind.UNUSUAL_ZEROS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-10-06", ""})
  void listedDaysAreNotLearnedFrom(String through) {
    sales.write("gaps.csv", "item,from,through\na,%s,%s\n".formatted(monday(36), through));

    ResolvedProblem listed =
        a(sales.with("a", 40, DemandNotSalesTest::goesQuiet).with("b", 40, week -> 50), LISTED);

    assertThat(demand(listed, 0)).isCloseTo(50, within(5.0));
    assertThat(kinds(listed))
        .contains(Note.Kind.DAYS_LEFT_OUT)
        .doesNotContain(Note.Kind.UNUSUAL_ZEROS);
  }

  @Test
  void aStockOutThatEndsBeforeItBeginsIsRefusedWithItsPlace() {
    sales.write("gaps.csv", "item,from,through\na,2024-05-06,2024-04-06\n");

    assertThatThrownBy(() -> a(sales.with("a", 40, week -> 50), LISTED))
        .hasMessageContainingAll("gaps.csv:2", "before its first day");
  }

  @Test
  void aStockColumnExplainsASilence() {
    sales.withStock("a", 40, week -> week < 36 ? 50 : 0, week -> week < 35 ? 80 : 0);

    assertThat(demand(a(sales, ""), 0)).isCloseTo(50, within(1.0));
  }

  @Test
  void aSilenceWithStockOnHandIsNoDemand() {
    sales.withStock("a", 40, week -> week < 36 ? 50 : 0, week -> 80);

    assertThat(demand(a(sales, ""), 0)).isLessThan(15);
  }

  @Test
  void theUsualZerosOfAnItemThatIsNeverStockedStillCount() {
    sales.withStock("a", 60, week -> week % 4 == 0 ? 8 : 0, week -> 0);

    assertThat(demand(a(sales, ""), 0)).isCloseTo(2, within(0.5));
  }

  @Test
  void aGapAcrossThePlantIsAShutdown() {
    List.of("a", "b", "c")
        .forEach(item -> sales.with(item, 40, week -> week >= 36 && week < 39 ? 0 : 100));

    ResolvedProblem after = a(sales, "");

    assertThat(demand(after, 0)).isCloseTo(100, within(8.0));
    assertThat(kinds(after)).doesNotContain(Note.Kind.UNUSUAL_ZEROS);
  }

  @Test
  void closedWeeksAreNeitherLearnedFromNorExpectedToSell() {
    sales.with("a", 40, week -> week == 37 || week == 38 ? 0 : 100);

    ResolvedProblem plan =
        a(
            sales,
            "calendar: {closed: [%s/%s, %s/%s]}"
                .formatted(
                    monday(37), monday(39).minusDays(1), monday(42), monday(43).minusDays(1)));

    assertThat(demand(plan, 0)).isCloseTo(100, within(8.0));
    assertThat(demand(plan, 2)).isZero();
  }

  @Test
  void aNewItemIsLearnedFromItsLaunchOn() {
    ResolvedProblem launched =
        a(sales.with("a", 60, week -> week < 54 ? 0 : 100).with("b", 60, week -> 50), "");

    assertThat(demand(launched, 0)).isCloseTo(100, within(10.0));
    assertThat(launched.problem().period(0).demand().sd()).isLessThan(20);
  }

  @Test
  void aFirstSaleAmongSlowItemsIsNoLaunch() {
    for (int item = 0; item < 40; item++) {
      sales.with("slow" + item, 80, week -> 0.08);
    }
    sales.with("a", 80, week -> week == 75 ? 3 : 0).with("b", 80, week -> 50);

    assertThat(demand(a(sales, ""), 0)).isBetween(0.01, 0.4);
  }

  @Test
  void aNewPartsFirstOrderIsNotExpectedEveryWeekWhereNoPartSellsEveryWeek() {
    for (int item = 0; item < 20; item++) {
      int launch = item;
      sales.with(
          "part" + item, 100, week -> week >= 20 + launch && (week + launch) % 4 == 0 ? 30 : 0);
    }
    sales.with("a", 100, week -> week == 99 ? 30 : 0);

    assertThat(demand(a(sales, ""), 0)).isBetween(0.3, 7.5);
  }

  @Test
  void aYoungItemGetsThePlantsSeason() {
    IntToDoubleFunction season = week -> 1 + 0.6 * Math.sin(week * Math.PI / 26);
    for (int item = 0; item < 8; item++) {
      sales.with("old" + item, 156, week -> 80 * season.applyAsDouble(week));
    }

    ResolvedProblem young =
        a(sales.with("a", 156, week -> week < 136 ? 0 : 100 * season.applyAsDouble(week)), "");

    assertThat(demand(young, 12)).isCloseTo(100 * season.applyAsDouble(168), within(20.0));
    assertThat(kinds(young)).contains(Note.Kind.SHARED_SEASON);
  }

  @Test
  void noiseMakesNoSeasonToSpeakOf() {
    for (int item = 0; item < 8; item++) {
      sales.with("old" + item, 156, week -> 80);
    }

    ResolvedProblem young = a(sales.with("a", 156, week -> week < 136 ? 0 : 100), "");

    assertThat(young.problem().periods())
        .allSatisfy(
            period -> assertThat(period.demand().mean()).isCloseTo(demand(young, 0), within(3.0)));
  }

  @Test
  void demandStopsWithTheDayThatAnItemEnds() {
    ResolvedProblem ending = a(sales.with("a", 40, week -> 50), "ends: " + monday(43).plusDays(1));

    assertThat(demand(ending, 2)).isCloseTo(50, within(5.0));
    assertThat(demand(ending, 3)).isCloseTo(0.4 * demand(ending, 2), within(0.5));
    assertThat(demand(ending, 4)).isZero();
    assertThat(ending.problem().afterHorizon())
        .isNotEmpty()
        .allMatch(period -> period.demand().mean() == 0);
  }

  @Test
  void theLastLotIsOnlyWhatCanStillBeSold() {
    String costs =
        "manufacturing: {unit_cost: 1, setup_cost: 40}\nholding_cost: {serviceable: 0.02}\n";
    sales.with("a", 40, week -> 50);

    Lots usual = Planner.decision(a(sales, costs).problem(), PlanOptions.DEFAULTS);
    Lots last =
        Planner.decision(
            a(sales, costs + "ends: " + monday(42).plusDays(4)).problem(), PlanOptions.DEFAULTS);

    assertThat(usual.manufacture()).isGreaterThan(350);
    assertThat(last.manufacture()).isCloseTo(3 * 50, within(25.0));
  }

  @Test
  void aSuccessorTakesOverTheHistoryAndTheCores() {
    sales.with("old", 40, week -> week < 38 ? 70 : 0).with("new", 40, week -> week < 38 ? 0 : 70);

    List<ResolvedProblem> both =
        sales.resolve(
            "items: [{item: old, opening_stock: {returns: 30}}, {item: new, replaces: old}]");

    assertThat(demand(both.get(0), 0)).isZero();
    assertThat(both.get(0).problem().openingStock().returns()).isZero();
    assertThat(demand(both.get(1), 0)).isCloseTo(70, within(6.0));
    assertThat(both.get(1).problem().openingStock().returns()).isEqualTo(30);
  }

  @Test
  void demandPassesToASuccessorOnTheDayAfterTheEnd() {
    List<ResolvedProblem> both =
        sales
            .with("old", 40, week -> 70)
            .resolve(
                "items: [{item: old, ends: %s}, {item: new, replaces: old}]"
                    .formatted(monday(43).plusDays(1)));

    for (int week = 0; week < 13; week++) {
      assertThat(demand(both.get(0), week) + demand(both.get(1), week)).isCloseTo(70, within(6.0));
    }
    assertThat(List.of(demand(both.get(1), 2), demand(both.get(0), 4))).containsOnly(0.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{item: a, replaces: b}, {item: b, replaces: a}",
        "a, {item: b, replaces: a}, {item: c, replaces: a}"
      })
  void aCircleOrTwoSuccessorsAreRefused(String items) {
    List.of("a", "b", "c").forEach(item -> sales.with(item, 20, week -> 50));

    assertThatThrownBy(() -> sales.resolve("items: [" + items + "]"))
        .hasMessageContaining("replaces");
  }

  private static double goesQuiet(int week) {
    return week < 36 ? 50 : 0;
  }

  private static ResolvedProblem a(MadeUpSales sales, String keys) {
    return sales.resolve("item: a\n" + keys).get(0);
  }

  private static double demand(ResolvedProblem item, int period) {
    return item.problem().period(period).demand().mean();
  }

  private static List<Note.Kind> kinds(ResolvedProblem item) {
    return item.notes().stream().map(Note::kind).toList();
  }
}
