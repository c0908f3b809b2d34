package relot.planning.rolling;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;
import relot.planning.history.LearnedPeriod;

/** Sales at a given rate, each unit of which may come back after a delay of its own. */
final class MadeUpTrade {
  /** A Monday among days. */
  static final long FIRST = 613;

  final PeriodCalendar calendar;
  final double[] sales;
  final double[] returns;

  /**
   * @param rate of sales, from long before period 0 on
   * @param share that comes back, by the period of the sale
   */
  MadeUpTrade(
      PeriodCalendar.Unit unit,
      int periods,
      IntToDoubleFunction rate,
      IntToDoubleFunction share,
      ToDoubleFunction<Random> delay,
      Random random) {
    calendar = PeriodCalendar.of(unit, ZoneOffset.UTC);
    sales = new double[periods];
    returns = new double[periods];
    for (int period = -120; period < periods; period++) {
      int sold = poisson(rate.applyAsDouble(period), random);
      if (period >= 0) {
        sales[period] = sold;
      }
      for (int each = 0; each < sold; each++) {
        int back = (int) Math.floor(period + random.nextDouble() + delay.applyAsDouble(random));
        if (random.nextDouble() < share.applyAsDouble(period) && back >= 0 && back < periods) {
          returns[back]++;
        }
      }
    }
  }

  static int poisson(double mean, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /** A total of NaN is unknown. */
  List<LearnedPeriod> before(int period) {
    return IntStream.range(0, period)
        .mapToObj(
            at ->
                new LearnedPeriod(calendar.firstDay(FIRST + at), sales[at], sales[at], returns[at]))
        .toList();
  }
}
