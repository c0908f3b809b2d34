package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.model.Period;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.planning.rolling.ProblemResolver;
import relot.schemas.Requests;

/** It is Monday, 2 March 2026. */
class LiveDemandTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final String ITEM =
      "periods: 8\ntiming: decide_first\nshortage: {backlog_cost: 2}\nproduction: reported\n";
  private static final String HEADINGS = "date,item,quantity\n";

  @TempDir Path files;
  private Plant plant;
  private ErpImports imports;

  @BeforeEach
  void open(@TempDir Path state) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
    imports = new ErpImports(plant, files, "a", "b");
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @Test
  void aPlannerLeavesOutAStockOutAndTakesThatBack() {
    plant.register("a", ITEM + "opening_stock: {serviceable: 100}");
    imports.of(HEADINGS + sales("a", 30, LiveDemandTest::goesQuiet) + sales("b", 30, ago -> 50));
    double asSold = demand("a");
    assertThat(asSold).isLessThan(15);

    plant.move("gap", "a", MONDAY.minusWeeks(4).toString(), "out_of_stock", 28);
    assertThat(demand("a")).isCloseTo(50, within(0.5));
    assertThat(plant.ledger("a").getOutlook().getLearnedOtherwise()).hasSize(4);

    plant.move("gap", "a", MONDAY.minusWeeks(4).toString(), "out_of_stock", 0);
    assertThat(demand("a")).isEqualTo(asSold);
  }

  @Test
  void anEmptyLedgerExplainsASilence() {
    plant.register("a", ITEM);
    plant.move("a", MONDAY.minusWeeks(4).toString(), "stock_count", 0);

    imports.of(HEADINGS + sales("a", 30, LiveDemandTest::goesQuiet) + sales("b", 30, ago -> 50));

    assertThat(demand("a")).isCloseTo(50, within(0.5));
  }

  @Test
  void aCountOfNoneStillExplainsTheSilenceOnceALotHasEndedItThatDay() {
    plant.register("a", ITEM);
    plant.move("a", MONDAY.toString(), "stock_count", 0);
    plant.move("a", MONDAY + "T07:00:00Z", "manufactured", 200);
    plant.after(Duration.ofDays(7));

    imports.of(
        HEADINGS + sales("a", 30, ago -> ago > 5 || ago == 1 ? 50 : 0) + sales("b", 30, ago -> 50));

    assertThat(demand("a")).isCloseTo(50, within(0.5));
    assertThat(plant.ledger("a").getOutlook().getLearnedOtherwise()).hasSize(4);
  }

  @Test
  void aCorrectedPeriodChangesTheForecastAndNotTheStock() {
    plant.register("a", ITEM + "opening_stock: {serviceable: 5000}\ncalendar: {start: 2026-02-02}");
    imports.of(HEADINGS + sales("a", 30, ago -> ago <= 2 ? 90 : 50));
    assertThat(demand("a")).isGreaterThan(55);

    plant.move("a", MONDAY.minusWeeks(1).toString(), "true_demand", 50);
    plant.move("a", MONDAY.minusWeeks(2).toString(), "true_demand", 50);

    assertThat(demand("a")).isCloseTo(50, within(0.5));
    assertThat(plant.onHand("a").serviceable()).isEqualTo(5000 - 280);
  }

  @Test
  void aSuccessorHasTheHistoryAndCoresForAsLongAsItReplacesTheItem() {
    plant.register("a", ITEM + "opening_stock: {returns: 30}");
    plant.register("b", ITEM + "replaces: a");
    imports.of(
        HEADINGS
            + sales("a", 30, ago -> ago > 1 ? 70 : 0)
            + sales("b", 30, ago -> ago > 1 ? 0 : 70));

    assertThat(demand("b")).isCloseTo(70, within(0.5));
    assertThat(demand("a")).isZero();
    assertThat(List.of(plant.stock("a").returns(), plant.stock("b").returns()))
        .containsExactly(0.0, 30.0);

    plant.register("b", ITEM);

    assertThat(List.of(plant.stock("a").returns(), plant.stock("b").returns()))
        .containsExactly(30.0, 0.0);
    assertThat(demand("a")).isPositive();
  }

  @Test
  void theSharedSeasonIsTheOneThatAPlanFromTheFileFindsWeekAfterWeek() throws IOException {
    IntToDoubleFunction season = ago -> 100 + 60 * Math.sin(ago * Math.PI / 26) + ago % 3 * 5;
    List<String> old = List.of("b", "c", "d", "e", "f");
    old.forEach(item -> plant.register(item, ITEM));
    plant.register("a", ITEM);
    for (int week = 0; week < 6; week++) {
      int later = week;
      IntToDoubleFunction rate = ago -> season.applyAsDouble(ago - later + 104);
      String export =
          HEADINGS
              + sales("a", 20 + week, rate)
              + old.stream()
                  .map(item -> sales(item, 120 + later, rate))
                  .collect(Collectors.joining());
      imports.of(export);

      Files.writeString(files.resolve("sales.csv"), export);
      Problem offline =
          ProblemResolver.resolve(
                  ProblemFile.read(
                      Files.writeString(
                          files.resolve("a.yaml"), ITEM + "item: a\nhistory: sales.csv")),
                  Clock.fixed(plant.now(), ZoneOffset.UTC))
              .problem();
      assertThat(offline.period(7).demand().mean())
          .isNotCloseTo(offline.period(0).demand().mean(), within(10.0));
      assertThat(Requests.problemOf(plant.latest("a")).periods())
          .map(Period::demand)
          .isEqualTo(offline.periods().stream().map(Period::demand).toList());
      plant.after(Duration.ofDays(7));
    }
  }

  private static double goesQuiet(int weeksAgo) {
    return weeksAgo > 4 ? 50 : 0;
  }

  private double demand(String item) {
    return Requests.problemOf(plant.latest(item)).period(0).demand().mean();
  }

  /** A line for each weekday of the last weeks, by how many weeks ago. */
  private String sales(String item, int weeks, IntToDoubleFunction weekly) {
    return IntStream.range(0, 5 * weeks)
        .filter(day -> weekly.applyAsDouble(weeks - day / 5) > 0)
        .mapToObj(
            day ->
                "%s,%s,%d\n"
                    .formatted(
                        plant.today().minusWeeks(weeks - day / 5).plusDays(day % 5),
                        item,
                        Math.round(weekly.applyAsDouble(weeks - day / 5) / 5)))
        .collect(Collectors.joining());
  }
}
