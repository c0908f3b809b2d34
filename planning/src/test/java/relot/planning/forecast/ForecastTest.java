package relot.planning.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import relot.model.Distribution;
import relot.model.Sampler;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;

class ForecastTest {
  /** A January, and a Monday. */
  private static final long NEXT = 732;

  private final Random random = new Random(7);

  @Test
  void followsAShiftInLevelWithinAFewPeriods() {
    double[] series = IntStream.range(0, 46).mapToDouble(t -> t < 40 ? 50 : 150).toArray();

    assertThat(fit(series, true).at(NEXT).mean()).isCloseTo(150, withinPercentage(5));
  }

  @Test
  void doesNotChaseOneLargeOrder() {
    double[] series = draw(41, () -> Math.rint(100 + 20 * random.nextGaussian()));
    series[40] = 1000;

    assertThat(fit(series, true).at(NEXT).mean()).isLessThan(200);
  }

  @Test
  void itsNinetiethPercentileCoversNineInTenPeriodsOfSteadyDemand() {
    assertThat(coverage(() -> Math.rint(100 + 20 * random.nextGaussian()), true))
        .isCloseTo(0.9, within(0.03));
  }

  @Test
  void itsNinetiethPercentileCoversNineInTenPeriodsOfSkewedTonnes() {
    assertThat(coverage(() -> -2.5 * Math.log(random.nextDouble()), false))
        .isCloseTo(0.9, within(0.03));
  }

  @Test
  void mostlyZeroDemandIsDrawnAsMostlyZero() {
    double[] series = IntStream.range(0, 62).mapToDouble(t -> t % 5 == 4 ? 10 : 0).toArray();

    Sampler sampler = Sampler.of(fit(series, true).at(NEXT), true);

    assertThat(sampler.mean()).isCloseTo(2, within(0.3));
    assertThat(sampler.quantile(0.5)).isZero();
    assertThat(sampler.quantile(0.97)).isGreaterThanOrEqualTo(10);
  }

  @Test
  void everyShapeIsDrawnWithTheFittedMean() {
    for (boolean whole : new boolean[] {true, false}) {
      for (double mean : new double[] {0.001, 0.3, 4, 90, 2e6}) {
        for (double spread : new double[] {0.3, 0.5, 2, 30}) {
          Distribution shape = MomentMatching.matching(mean, mean * spread, whole);
          if (mean >= 1 || !(shape instanceof Distribution.Normal)) {
            assertThat(Sampler.of(shape, whole).mean()).isCloseTo(mean, withinPercentage(0.5));
          }
        }
      }
    }
  }

  @Test
  void constantDemandHasNoSpread() {
    Distribution fitted = fit(draw(20, () -> 40), true).at(NEXT);

    assertThat(fitted).isEqualTo(new Distribution.Normal(40, 0));
  }

  @Test
  void noHistoryAndNoSalesBothGiveNothing() {
    assertThat(fit(new double[0], true).at(NEXT)).isEqualTo(Distribution.ZERO);
    assertThat(fit(new double[30], true).at(NEXT)).isEqualTo(Distribution.ZERO);
  }

  @Test
  void onePeriodGivesAGuessedSpreadAndAWarning() {
    Forecast forecast = fit(new double[] {80}, true);

    assertThat(forecast.at(NEXT)).isEqualTo(new Distribution.NegativeBinomial(80, 40));
    assertThat(forecast.describe("Demand").get(0).text())
        .isEqualTo("Demand: about 80 a week, give or take 40, learned from 1 week.");
    assertThat(forecast.warning("Demand").orElseThrow().text()).contains("too little data");
  }

  @Test
  void warnsOfALongHistoryWithHardlyAnySales() {
    double[] series = new double[30];
    series[12] = 4;

    assertThat(fit(series, true).warning("Demand").orElseThrow().text())
        .contains("only 1 of 30 weeks");
    assertThat(fit(draw(30, () -> 4), true).warning("Demand")).isEmpty();
  }

  @Test
  void aYearlySeasonIsCarriedForwardAcrossUnknownMonths() {
    IntToDoubleFunction truth = month -> month % 12 == 11 ? 300 : month % 12 == 6 ? 40 : 100;
    double[] series =
        IntStream.range(0, 48)
            .mapToDouble(
                month ->
                    month == 20 || month == 47
                        ? Double.NaN
                        : Math.rint(
                            truth.applyAsDouble(month) * (1 + 0.08 * random.nextGaussian())))
            .toArray();
    Forecast forecast = fit(series, PeriodCalendar.Unit.MONTH);
    for (int month = 0; month < 12; month++) {
      assertThat(forecast.at(NEXT + month).mean())
          .isCloseTo(truth.applyAsDouble(month), withinPercentage(15));
    }
    assertThat(forecast.at(NEXT + 11).sd()).isGreaterThan(2 * forecast.at(NEXT + 6).sd());
    assertThat(words(forecast))
        .contains("a yearly season", "in December", "in July")
        .doesNotContain("outlier");
  }

  @Test
  void aSmoothSeasonIsFoundInThreeYearsOfNoisyWeeks() {
    IntToDoubleFunction truth = week -> 100 + 50 * Math.sin(2 * Math.PI * week / 52.18);
    Forecast forecast =
        fit(
            IntStream.range(0, 156)
                .mapToDouble(
                    week ->
                        Math.max(
                            0, Math.rint(truth.applyAsDouble(week) + 25 * random.nextGaussian())))
                .toArray(),
            true);
    assertThat(
            IntStream.range(0, 52)
                .mapToDouble(
                    week ->
                        Math.abs(forecast.at(NEXT + week).mean() - truth.applyAsDouble(156 + week)))
                .average()
                .orElseThrow())
        .isLessThan(12);
  }

  @Test
  void nothingIsExpectedOnDaysThatNeverSell() {
    double[] series =
        IntStream.range(0, 28)
            .mapToDouble(day -> day % 7 >= 5 ? 0 : Math.rint(20 + 4 * random.nextGaussian()))
            .toArray();
    Forecast forecast = fit(series, PeriodCalendar.Unit.DAY);
    assertThat(forecast.at(NEXT + 2).mean()).isCloseTo(20, within(3.0));
    assertThat(forecast.at(NEXT + 2).sd()).isLessThan(7);
    assertThat(forecast.at(NEXT + 6)).isEqualTo(Distribution.ZERO);
    assertThat(words(forecast)).contains("none on Saturdays or on Sundays");
  }

  @Test
  void aTrendIsFollowedAndLevelsOffAboveZero() {
    Forecast rising =
        fit(IntStream.range(0, 20).mapToDouble(week -> 100 + 5 * week).toArray(), true);
    assertThat(rising.at(NEXT).mean()).isCloseTo(200, within(1.0));
    assertThat(rising.at(NEXT + 10).mean()).isBetween(235.0, 250.0);
    assertThat(rising.at(NEXT + 500).mean()).isLessThan(500);
    assertThat(words(rising)).contains("rising by about 5 a week");
    assertThat(
            fit(IntStream.range(0, 20).mapToDouble(week -> 110 - 5 * week).toArray(), true)
                .at(NEXT + 6)
                .mean())
        .isBetween(0.01, 10.0);
  }

  @Test
  void noiseSeldomGivesAMarkedSeasonOrTrendAndLumpsNever() {
    int marked = 0;
    for (int trial = 0; trial < 200; trial++) {
      Forecast steady =
          fit(
              draw(48, () -> Math.rint(100 + 20 * random.nextGaussian())),
              PeriodCalendar.Unit.MONTH);
      DoubleSummaryStatistics year =
          LongStream.range(NEXT, NEXT + 12)
              .mapToDouble(month -> steady.at(month).mean())
              .summaryStatistics();
      marked += year.getMax() - year.getMin() > 20 ? 1 : 0;
      Forecast lumpy =
          fit(
              draw(48, () -> random.nextDouble() < 0.25 ? 1 + random.nextInt(9) : 0),
              PeriodCalendar.Unit.MONTH);
      assertThat(lumpy.at(NEXT + 5)).isEqualTo(lumpy.at(NEXT));
    }
    assertThat(marked).isLessThan(20);
  }

  @Test
  void oneFreakOrderIsSetAsideButTwoHighPeriodsInARowAreNot() {
    double[] series = draw(40, () -> Math.rint(50 + 7 * random.nextGaussian()));
    series[35] = 900;
    assertThat(fit(series, true).at(NEXT).sd()).isLessThan(10);
    assertThat(fit(series, true).at(NEXT).mean()).isCloseTo(50, within(4.0));
    assertThat(words(fit(series, true))).contains("The 900 in the week from", "set aside");
    series[36] = 800;
    assertThat(words(fit(series, true))).doesNotContain("set aside");
  }

  private static String words(Forecast forecast) {
    return String.join(" ", Note.inWords(forecast.describe("Demand")));
  }

  private static Forecast fit(double[] series, boolean whole) {
    return new Forecast(series, NEXT, PeriodCalendar.DEFAULT, whole);
  }

  private static Forecast fit(double[] series, PeriodCalendar.Unit unit) {
    return new Forecast(series, NEXT, PeriodCalendar.of(unit, ZoneOffset.UTC), true);
  }

  private double coverage(DoubleSupplier source, boolean whole) {
    int covered = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[] series = draw(41, source);
      Distribution fitted = fit(Arrays.copyOf(series, 40), whole).at(NEXT);
      covered += series[40] <= Sampler.of(fitted, whole).quantile(0.9) ? 1 : 0;
    }
    return covered / 1000.0;
  }

  private static double[] draw(int periods, DoubleSupplier source) {
    return DoubleStream.generate(source).limit(periods).toArray();
  }
}
