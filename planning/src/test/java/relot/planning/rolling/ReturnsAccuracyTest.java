package relot.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.model.input.PeriodCalendar.Unit.DAY;
import static relot.model.input.PeriodCalendar.Unit.MONTH;
import static relot.model.input.PeriodCalendar.Unit.WEEK;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.Distribution;
import relot.model.input.PeriodCalendar;
import relot.planning.forecast.PlantProfile;
import relot.planning.forecast.SalesLink;

/** Holds the returns forecast against the one that ignores sales, on histories of many kinds. */
class ReturnsAccuracyTest {
  private static final int HISTORIES = Integer.getInteger("relot.histories", 100);
  private static final int AHEAD = 4;
  private static final double NO_WORSE = 1.03;

  /**
   * @param mostError as a share of the error that ignoring sales makes
   */
  record Kind(String name, double mostError, Function<Random, MadeUpTrade> history) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind("promotions", 0.85, random -> weekly(80, promoted(40, random), random)),
        new Kind("steady sales", NO_WORSE, random -> weekly(80, period -> 60, random)),
        new Kind("low volume", NO_WORSE, random -> weekly(80, promoted(1.5, random), random)),
        new Kind("slow part", NO_WORSE, random -> weekly(80, period -> 0.2, random)),
        new Kind("short history", NO_WORSE, random -> weekly(14, promoted(40, random), random)),
        new Kind(
            "new item",
            0.8,
            random -> weekly(random.nextInt(15, 24), period -> period < 0 ? 0 : 50, random)),
        new Kind(
            "just launched",
            NO_WORSE,
            random -> weekly(random.nextInt(11, 15), period -> period < 0 ? 0 : 50, random)),
        new Kind(
            "few come back",
            NO_WORSE,
            random ->
                new MadeUpTrade(
                    WEEK,
                    random.nextInt(14, 60),
                    promoted(200, random),
                    period -> 0.03,
                    ReturnsAccuracyTest::twoToTen,
                    random)),
        new Kind(
            "phase-out",
            0.8,
            random ->
                weekly(
                    random.nextInt(68, 80),
                    period -> period < 60 ? 60 : Math.max(0, 60 - 6.0 * (period - 60)),
                    random)),
        new Kind(
            "season",
            1,
            random ->
                weekly(
                    random.nextInt(110, 162),
                    period -> 60 + 30 * Math.sin(period * Math.PI / 26),
                    random)),
        new Kind(
            "falling share",
            NO_WORSE,
            random ->
                new MadeUpTrade(
                    WEEK,
                    random.nextInt(66, 90),
                    promoted(40, random),
                    period -> period < 55 ? 0.8 : 0.4,
                    ReturnsAccuracyTest::twoToTen,
                    random)),
        new Kind(
            "long tail",
            NO_WORSE,
            random ->
                trade(
                    WEEK, 110, promoted(40, random), each -> 20 * each.nextExponential(), random)),
        new Kind("gaps and outliers", 0.8, ReturnsAccuracyTest::flawed),
        new Kind("shutdown", 0.85, ReturnsAccuracyTest::withShutdown),
        new Kind("unrelated", NO_WORSE, random -> unrelated(random, 0, 1)),
        new Kind("unrelated and drifting", NO_WORSE, random -> unrelated(random, 0.08, 1)),
        new Kind("unrelated batches", NO_WORSE, random -> unrelated(random, 0, 40)),
        new Kind(
            "monthly",
            0.9,
            random ->
                trade(MONTH, 40, promoted(150, random), each -> each.nextDouble(0.5, 2.5), random)),
        new Kind(
            "daily",
            0.95,
            random -> {
              IntToDoubleFunction weeks = promoted(15, random);
              return trade(
                  DAY,
                  200,
                  day -> Math.floorMod(day, 7) < 5 ? weeks.applyAsDouble(Math.floorDiv(day, 7)) : 0,
                  each -> 7.0 * each.nextInt(2, 6) - 0.5,
                  random);
            }));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void forecastsAtLeastAsWellAsIgnoringSales(Kind kind) {
    var random = new Random(kind.name.hashCode());
    double error = 0;
    double errorWithoutSales = 0;
    int linked = 0;
    int inside = 0;
    for (int history = 0; history < HISTORIES; history++) {
      MadeUpTrade trade = kind.history.apply(random);
      int known = trade.sales.length - AHEAD;
      long first = MadeUpTrade.FIRST + known;
      var learning = Learning.fit(trade.before(known), trade.calendar, true, PlantProfile.NONE);
      Optional<SalesLink> link = SalesLink.learned(learning);
      linked += link.isPresent() ? 1 : 0;
      for (int ahead = 0; ahead < AHEAD; ahead++) {
        long period = first + ahead;
        double actual = trade.returns[known + ahead];
        Distribution own = learning.returns().at(period);
        Distribution used =
            link.map(
                    found ->
                        found.at(
                            period, found.salesWith(first, at -> learning.demand().meanAt(at, at))))
                .orElse(own);
        error += Math.abs(actual - used.mean());
        errorWithoutSales += Math.abs(actual - own.mean());
        inside += ahead == 0 && Math.abs(actual - used.mean()) <= 1.645 * used.sd() ? 1 : 0;
      }
    }

    String measured =
        String.format(
            Locale.ROOT,
            "%-24s error %.2f, linked %3d%%, inside the 90%% range %3d%%",
            kind,
            error / errorWithoutSales,
            100 * linked / HISTORIES,
            100 * inside / HISTORIES);
    System.out.println(measured);
    assertThat(error / errorWithoutSales).as(measured).isLessThan(kind.mostError);
    assertThat((double) inside / HISTORIES).as(measured).isBetween(0.7, 0.98);
  }

  private static double twoToTen(Random random) {
    return random.nextDouble(2, 10);
  }

  private static MadeUpTrade weekly(int weeks, IntToDoubleFunction rate, Random random) {
    return trade(WEEK, weeks, rate, ReturnsAccuracyTest::twoToTen, random);
  }

  private static MadeUpTrade trade(
      PeriodCalendar.Unit unit,
      int periods,
      IntToDoubleFunction rate,
      ToDoubleFunction<Random> delay,
      Random random) {
    double share = random.nextDouble(0.3, 0.9);
    return new MadeUpTrade(unit, periods, rate, period -> share, delay, random);
  }

  /** One pair of periods in seven sells three times as much. */
  private static IntToDoubleFunction promoted(double usual, Random random) {
    double[] pairs = random.doubles(200).map(luck -> luck < 1.0 / 7 ? 3 * usual : usual).toArray();
    return period -> pairs[(period + 120) / 2];
  }

  private static MadeUpTrade flawed(Random random) {
    MadeUpTrade trade = weekly(80, promoted(40, random), random);
    int gap = random.nextInt(10, 70);
    Arrays.fill(trade.sales, gap, gap + 3, Double.NaN);
    Arrays.fill(trade.returns, gap, gap + 3, Double.NaN);
    trade.returns[random.nextInt(10, 70)] = 900;
    return trade;
  }

  /** Nothing is sold for two weeks, and their returns come in the third. */
  private static MadeUpTrade withShutdown(Random random) {
    int shut = random.nextInt(50, 72);
    IntToDoubleFunction rate = promoted(40, random);
    MadeUpTrade trade =
        weekly(
            80,
            period -> period == shut || period == shut + 1 ? 0 : rate.applyAsDouble(period),
            random);
    trade.returns[shut + 2] += trade.returns[shut] + trade.returns[shut + 1];
    Arrays.fill(trade.returns, shut, shut + 2, 0);
    return trade;
  }

  /** Returns of about 20 a week, whose level takes random steps, and which come in batches. */
  private static MadeUpTrade unrelated(Random random, double step, int batch) {
    MadeUpTrade trade = weekly(random.nextInt(20, 100), promoted(40, random), random);
    double level = 20;
    for (int period = 0; period < trade.returns.length; period++) {
      level *= Math.exp(step * random.nextGaussian());
      trade.returns[period] = batch * MadeUpTrade.poisson(level / batch, random);
    }
    return trade;
  }
}
