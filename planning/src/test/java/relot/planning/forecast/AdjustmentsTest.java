package relot.planning.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.Distribution;
import relot.model.Sampler;
import relot.solvers.Moments;

class AdjustmentsTest {
  static Stream<Distribution> draws() {
    return Stream.of(
        new Distribution.Poisson(3),
        new Distribution.Normal(50, 12),
        new Distribution.NegativeBinomial(900, 1500));
  }

  /** Against the quantiles of the draw, one by one. */
  @ParameterizedTest
  @MethodSource("draws")
  void bookingsKeepTheMeanAndSpreadOfTheGreaterOfTheTwo(Distribution draw) {
    Sampler sampler = Sampler.of(draw, true);
    for (double booked :
        List.of(0.0, Math.rint(draw.mean()), Math.rint(draw.mean() + 2 * draw.sd()))) {
      Moments exact =
          Moments.of(
              IntStream.range(0, 200_000)
                  .mapToDouble(at -> 7 + Math.max(booked, sampler.quantile((at + 0.5) / 200_000)))
                  .toArray());

      Distribution adjusted = Adjustments.withOrders(draw, booked, 7, true);

      assertThat(adjusted.mean()).isCloseTo(exact.mean(), withinPercentage(0.5));
      assertThat(adjusted.sd()).isCloseTo(exact.sd(), withinPercentage(3));
    }
  }

  @Test
  void aPartOfAPeriodHasItsShareOfTheMeanAndOfTheVariance() {
    Distribution part = Adjustments.part(new Distribution.NegativeBinomial(100, 30), 0.25, true);

    assertThat(part).isEqualTo(new Distribution.NegativeBinomial(25, 15));
  }
}
