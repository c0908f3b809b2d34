package relot.solvers.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.model.Distribution;
import relot.model.Sampler;

class ForecastTest {
  private final Random random = new Random(7);

  @Test
  void followsAShiftInLevelWithinAFewPeriods() {
    double[] series = IntStream.range(0, 46).mapToDouble(t -> t < 40 ? 50 : 150).toArray();

    assertThat(Forecast.fit(series, true).distribution().mean()).isBetween(135.0, 150.0);
  }

  @Test
  void doesNotChaseOneLargeOrder() {
    double[] series = draw(41, () -> Math.rint(100 + 20 * random.nextGaussian()));
    series[40] = 1000;

    assertThat(Forecast.fit(series, true).distribution().mean()).isLessThan(200);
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

    Sampler sampler = Sampler.of(Forecast.fit(series, true).distribution(), true);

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
    Distribution fitted = Forecast.fit(draw(20, () -> 40), true).distribution();

    assertThat(fitted).isEqualTo(new Distribution.Normal(40, 0));
  }

  @Test
  void noHistoryAndNoSalesBothGiveNothing() {
    assertThat(Forecast.fit(new double[0], true).distribution()).isEqualTo(Distribution.ZERO);
    assertThat(Forecast.fit(new double[30], true).distribution()).isEqualTo(Distribution.ZERO);
  }

  @Test
  void onePeriodGivesAGuessedSpreadAndAWarning() {
    Forecast forecast = Forecast.fit(new double[] {80}, true);

    assertThat(forecast.distribution()).isEqualTo(new Distribution.NegativeBinomial(80, 40));
    assertThat(forecast.describe("Demand", "week").text())
        .isEqualTo("Demand: about 80 a week, sd 40 (negative binomial), learned from 1 week.");
    assertThat(forecast.warning("Demand", "week").orElseThrow().text()).contains("too little data");
  }

  @Test
  void warnsOfALongHistoryWithHardlyAnySales() {
    double[] series = new double[30];
    series[12] = 4;

    assertThat(Forecast.fit(series, true).warning("Demand", "month").orElseThrow().text())
        .contains("only 1 of 30 months");
    assertThat(Forecast.fit(draw(30, () -> 4), true).warning("Demand", "month")).isEmpty();
  }

  private double coverage(DoubleSupplier source, boolean whole) {
    int covered = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[] series = draw(41, source);
      Distribution fitted = Forecast.fit(Arrays.copyOf(series, 40), whole).distribution();
      covered += series[40] <= Sampler.of(fitted, whole).quantile(0.9) ? 1 : 0;
    }
    return covered / 1000.0;
  }

  private static double[] draw(int periods, DoubleSupplier source) {
    return DoubleStream.generate(source).limit(periods).toArray();
  }
}
