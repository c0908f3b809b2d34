package relot.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SamplerTest {
  private static final double[] LEVELS = {1e-6, 0.01, 0.3, 0.5, 0.77, 0.99, 1 - 1e-6};

  static Stream<Distribution> distributions() {
    return Stream.of(
        new Distribution.Normal(100, 30),
        new Distribution.Normal(2, 5),
        new Distribution.Normal(3e6, 8e5),
        new Distribution.Poisson(0.2),
        new Distribution.Poisson(4e6),
        new Distribution.NegativeBinomial(100, 400),
        new Distribution.NegativeBinomial(2e6, 9e5),
        new Distribution.Discrete(List.of(18.0, 4.0, 10.4), List.of(0.2, 0.3, 0.5)));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void drawsAndAtomsBothHaveTheReportedMean(Distribution distribution) {
    for (boolean whole : new boolean[] {true, false}) {
      Sampler sampler = Sampler.of(distribution, whole);
      int draws = 100_000;
      double drawn =
          IntStream.range(0, draws)
              .mapToDouble(draw -> sampler.quantile((draw + 0.5) / draws))
              .average()
              .orElseThrow();
      assertThat(drawn).isCloseTo(sampler.mean(), withinPercentage(0.1));
      assertThat(sampler.atoms().stream().mapToDouble(Sampler.Atom::chance).sum())
          .isCloseTo(1, within(1e-9));
      assertThat(sampler.atoms().stream().mapToDouble(atom -> atom.chance() * atom.value()).sum())
          .isCloseTo(sampler.mean(), withinPercentage(0.01));
    }
  }

  @Test
  void countsMatchTheStatisticsLibrary() {
    Sampler poisson = Sampler.of(new Distribution.Poisson(40), true);
    // Five successes at chance 0.2 have mean 20 and variance 100.
    Sampler lumpy = Sampler.of(new Distribution.NegativeBinomial(20, 10), true);
    for (double level : LEVELS) {
      assertThat(poisson.quantile(level))
          .isEqualTo(PoissonDistribution.of(40).inverseCumulativeProbability(level));
      assertThat(lumpy.quantile(level))
          .isEqualTo(PascalDistribution.of(5, 0.2).inverseCumulativeProbability(level));
    }
    assertThat(lumpy.cumulative(17.5))
        .isCloseTo(PascalDistribution.of(5, 0.2).cumulativeProbability(17), within(1e-12));
  }

  @Test
  void negativeNormalDrawsBecomeZero() {
    assertThat(Sampler.of(new Distribution.Normal(2, 5), false).quantile(0.1)).isZero();
  }

  @Test
  void knownValuesAreNeverRoundedButDrawsAre() {
    assertThat(Sampler.of(new Distribution.Known(10.5), true).quantile(0.3)).isEqualTo(10.5);
    assertThat(Sampler.of(new Distribution.Normal(10.4, 0), true).quantile(0.3)).isEqualTo(10);
    assertThat(Sampler.of(new Distribution.Normal(10.4, 2), false).quantile(0.5)).isEqualTo(10.4);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1", "6, 4", "700, 900", "5000, 300", "3e7, 4e6", "1e12, 1.3e11"})
  void countsFollowTheIncompleteBetaFunction(double mean, double sd) {
    for (boolean coarse : List.of(false, true)) {
      Sampler sampler = Sampler.of(new Distribution.NegativeBinomial(mean, sd), true, coarse);
      for (double sds : List.of(-2.0, -0.5, 0.0, 1.0, 3.0)) {
        double count = Math.max(0, Math.floor(mean + sds * sd));
        assertThat(sampler.cumulative(count))
            .isCloseTo(
                RegularizedBeta.value(mean / (sd * sd), mean * mean / (sd * sd - mean), count + 1),
                within(coarse ? 1e-3 : 1e-5));
      }
      assertThat(sampler.atoms().stream().mapToDouble(atom -> atom.value() * atom.chance()).sum())
          .isCloseTo(mean, withinPercentage(0.1));
    }
  }
}
