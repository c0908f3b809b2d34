package relot.live.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.HistoryFile;
import relot.exports.answers.Understood;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker;
import relot.exports.vocabulary.HistoryLine;
import relot.live.lots.Work;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Stock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.planning.rolling.History;
import relot.solvers.PlanOptions;

class BacktestTest {
  private static final int WARM_UP = 6;
  private static final Clock NEW_YEAR =
      Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);
  private static final PlanOptions QUICK = PlanOptions.DEFAULTS.withPaths(500);
  private static final String COSTS =
      """
      periods: 4
      manufacturing: {unit_cost: 4, setup_cost: 20}
      remanufacturing: {unit_cost: 1, setup_cost: 5}
      holding_cost: {serviceable: 1, returns: 0.2}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"decide_first", "observe_first"})
  void changingTheFutureLeavesEarlierDecisionsAlone(String timing) {
    Template template = template("shortage: {backlog_cost: 6}\ntiming: " + timing);
    double[] demand = new Random(2).ints(14, 0, 20).asDoubleStream().toArray();
    double[] changed = Arrays.copyOf(demand, 16);
    Arrays.fill(changed, 10, 16, 60);
    // Under decide_first the lots of the first changed period are chosen before it is seen.
    int blind = 10 - WARM_UP + (timing.equals("decide_first") ? 1 : 0);

    ItemResult one = run(template, demand, 2);
    ItemResult other = run(template, changed, 2);

    assertThat(lots(other.recommended()).subList(0, blind))
        .isEqualTo(lots(one.recommended()).subList(0, blind));
    assertThat(lots(other.mrp()).subList(0, blind)).isEqualTo(lots(one.mrp()).subList(0, blind));
    assertThat(lots(other.recommended()).get(blind))
        .isNotEqualTo(lots(one.recommended()).get(blind));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timing: decide_first\nshortage: {lost_sale_cost: 12}",
        "timing: observe_first\nshortage: {backlog_cost: 6}\ncapacity: [25, 0, 25, 25]"
      })
  void noPolicyBeatsHindsightAndThreadsChangeNothing(String keys) {
    double[] demand = new Random(4).ints(14, 0, 20).asDoubleStream().toArray();

    ItemResult result = run(template(keys), demand, 2);

    assertThat(result.hindsight().proved()).isTrue();
    assertThat(result.hindsightCost())
        .isPositive()
        .isLessThanOrEqualTo(result.recommended().cost().total() + 1e-6)
        .isLessThanOrEqualTo(result.mrp().cost().total() + 1e-6);
    assertThat(run(template(keys), demand, 1).recommended()).isEqualTo(result.recommended());
  }

  @Test
  void constantDemandWithoutSetupsCostsItsUnitsUnderEveryPolicy() {
    Template template =
        ProblemFile.parse(
                "test",
                """
                periods: 4
                timing: decide_first
                manufacturing: {unit_cost: 4}
                remanufacturing: {unit_cost: 9}
                holding_cost: {serviceable: 1}
                shortage: {backlog_cost: 6}
                opening_stock: {serviceable: 7}
                calendar: {start: %s}
                """
                    .formatted(PeriodCalendar.DEFAULT.firstDay(2800 + WARM_UP)))
            .template();
    double[] demand = new double[10];
    Arrays.fill(demand, 12);

    ItemResult result = run(template, demand, 2);

    double cost = 4 * (4 * 12 - 7);
    assertThat(result.total()).isEqualTo(new Outcome(120, 30));
    assertThat(result.recommended().cost().total()).isCloseTo(cost, within(1e-6));
    assertThat(result.mrp().cost().total()).isCloseTo(cost, within(1e-6));
    assertThat(result.hindsightCost()).isCloseTo(cost, within(1e-6));
    // It remakes the nine cores first, though each costs 5 more.
    assertThat(result.reorderPoint().cost().total()).isCloseTo(cost + 9 * 5, within(1e-6));
    assertThat(BacktestResult.fillRate(List.of(result), ItemResult::recommended)).isEqualTo(1);
  }

  @Test
  void todaysStockAndReceiptsPlayNoPart() {
    String costs =
        "{periods: 4, timing: decide_first, manufacturing: {setup_cost: 20}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 6}%s}";
    double[] demand = {9, 14, 11, 8, 15, 12, 10, 13, 9, 12};

    ItemResult bare = run(ProblemFile.parse("test", costs.formatted("")).template(), demand, 2);
    ItemResult stocked =
        run(
            ProblemFile.parse(
                    "test",
                    costs.formatted(", opening_stock: {serviceable: 900}, receipts: [0, 50]"))
                .template(),
            demand,
            2);

    assertThat(stocked.recommended().periods()).isEqualTo(bare.recommended().periods());
    assertThat(stocked.reorderPoint().periods()).isEqualTo(bare.reorderPoint().periods());
    assertThat(bare.recommended().periods().get(0).closing().serviceable()).isPositive();
  }

  @Test
  void avoidableCostLeavesOutProductionAndCountsALostSaleNetOfIt() {
    double[] demand = {9, 2, 14, 5, 11, 7, 3, 40, 6, 35, 8, 1};

    PolicyReplay replay =
        run(template("timing: decide_first\nshortage: {lost_sale_cost: 12}"), demand, 2).mrp();

    assertThat(replay.unmet()).isPositive();
    assertThat(replay.avoidableCost())
        .isCloseTo(
            replay.cost().setups() + replay.cost().holding() + (12 - 4) * replay.unmet(),
            within(1e-6));
  }

  /** The plans' ledger and the cost function each keep the stock, and must agree on every draw. */
  @ParameterizedTest
  @CsvSource({"0, 0", "2, 1"})
  void yieldsAreDrawnFromTheSeedAndPlansSeeThemAndTheBoughtCores(int leadTime, int delivery) {
    String yaml =
        """
        periods: 6
        manufacturing: {unit_cost: 20, setup_cost: 20, yield: 0.9, lead_time: %1$d}
        remanufacturing: {unit_cost: 1, setup_cost: 5, yield: 0.7, lead_time: %1$d}
        core_purchase: {unit_cost: 2, limit: 9, lead_time: %2$d, on_order: [0, 4]}
        holding_cost: {serviceable: 1, returns: 0.2}
        shortage: {backlog_cost: 30}
        timing: decide_first
        seed: %3$d
        """;
    IntFunction<Template> seeded =
        seed -> ProblemFile.parse("test", yaml.formatted(leadTime, delivery, seed)).template();
    double[] demand = new Random(4).ints(13, 10, 20).asDoubleStream().toArray();

    ItemResult result = run(seeded.apply(1), demand, 2);

    for (PolicyReplay policy : List.of(result.recommended(), result.mrp())) {
      Stock closing = policy.periods().get(policy.periods().size() - 1).closing();
      assertThat(policy.position().serviceable()).isEqualTo(closing.serviceable());
      assertThat(policy.position().position()).isCloseTo(closing.position(), within(1e-6));
      assertThat(policy.position().returns()).isEqualTo(closing.returns());
      assertThat(policy.position().coresOnOrder()).isEqualTo(closing.coresOnOrder());
      assertThat(policy.periods()).allMatch(period -> period.closing().serviceable() % 1 == 0);
      assertThat(lots(policy)).anyMatch(lots -> lots.buy() > 0).allMatch(lots -> lots.buy() <= 9);
    }
    assertThat(run(seeded.apply(1), demand, 1).recommended()).isEqualTo(result.recommended());
    assertThat(run(seeded.apply(2), demand, 2).mrp().periods())
        .isNotEqualTo(result.mrp().periods());
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1e6})
  void aLotsGoodUnitsHaveTheBinomialMeanAndSpread(double started) {
    Template template =
        ProblemFile.parse("test", "{periods: 4, manufacturing: {yield: 0.8}}").template();
    var yields = new TrueYields(template);
    double sd = Math.sqrt(started * 0.8 * 0.2);

    double[] scores =
        IntStream.range(0, 2_000)
            .mapToDouble(
                period -> (yields.draw(Work.MANUFACTURE, period, started) - 0.8 * started) / sd)
            .toArray();

    assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.1));
    assertThat(Arrays.stream(scores).map(score -> score * score).average().orElseThrow())
        .isCloseTo(1, within(0.1));
  }

  @Test
  void aHistoryNoLongerThanTheWarmUpIsRefused() {
    assertThatThrownBy(() -> run(template("shortage: {backlog_cost: 6}"), new double[WARM_UP], 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--warm-up 5");
  }

  private static Template template(String keys) {
    return ProblemFile.parse("test", COSTS + keys).template();
  }

  /** A quarter of each period's demand comes back in the same period. */
  private static ItemResult run(Template template, double[] demand, int threads) {
    History history =
        new History(
            template.calendar(),
            NEW_YEAR,
            lines -> {
              for (int period = 0; period < demand.length; period++) {
                lines.accept(line(template, period, HistoryLine.Kind.DEMAND, demand[period]));
                lines.accept(
                    line(
                        template, period, HistoryLine.Kind.RETURN, Math.floor(demand[period] / 4)));
              }
              return new HistorySummary(
                  "test",
                  demand.length,
                  PeriodCalendar.Unit.WEEK,
                  List.of(),
                  Optional.empty(),
                  List.of(),
                  false,
                  Understood.NOTHING);
            });
    var options = new BacktestOptions(List.of(), WARM_UP, QUICK, Duration.ofMinutes(1), threads);
    return Backtest.run(template, history, options, share -> {}).items().get(0);
  }

  private static HistoryLine line(
      Template template, int period, HistoryLine.Kind kind, double quantity) {
    return new HistoryLine(
        "a",
        template.calendar().startOf(2800 + period),
        kind,
        quantity,
        period,
        "",
        "",
        false,
        true,
        quantity);
  }

  private static List<Lots> lots(PolicyReplay track) {
    return track.periods().stream().map(PeriodResult::lots).toList();
  }

  @Test
  void aLineDatedAheadAndAPartWeekChangeNeitherTheEndNorTheForecast() throws IOException {
    Template template = template("shortage: {backlog_cost: 6}\ntiming: decide_first");
    String sales =
        new DaySpan(LocalDate.parse("2025-09-01"), LocalDate.parse("2025-12-23"))
            .days()
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .map(day -> day + ",a,10\n")
            .collect(Collectors.joining("", "date,item,quantity\n", "2026-04-01,a,10\n"));
    try (var unpacker = new Unpacker();
        var file =
            HistoryFile.of(
                List.of(
                    unpacker.open(
                        new ByteArrayInputStream(sales.getBytes(StandardCharsets.UTF_8)), "test")),
                "test",
                SheetOptions.DETECT)) {
      var history =
          new History(template.calendar(), NEW_YEAR, lines -> file.read(ZoneOffset.UTC, lines));
      var options = new BacktestOptions(List.of(), 15, QUICK, Duration.ofMinutes(1), 2);

      BacktestResult result = Backtest.run(template, history, options, share -> {});

      assertThat(result.scored()).isEqualTo(2);
      assertThat(result.items().get(0).recommended().notes().get(0).text())
          .startsWith("Demand: about 50 a week, give or take 0");
    }
  }
}
