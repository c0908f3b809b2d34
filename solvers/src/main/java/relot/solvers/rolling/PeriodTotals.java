package relot.solvers.rolling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import relot.model.Outcome;
import relot.solvers.forecast.Forecast;

/** One item's demand and returns by period. Periods without movements take no room. */
public final class PeriodTotals {
  private long[] periods = new long[4];
  private double[] demand = new double[4];
  private double[] returns = new double[4];
  private int size;

  PeriodTotals() {}

  void add(long period, Outcome more) {
    int at = Arrays.binarySearch(periods, 0, size, period);
    if (at < 0) {
      at = -at - 1;
      insert(at, period);
    }
    Outcome sum = Quantities.sum(new Outcome(demand[at], returns[at]), more);
    demand[at] = sum.demand();
    returns[at] = sum.returns();
  }

  public Outcome in(long period) {
    int at = Arrays.binarySearch(periods, 0, size, period);
    return at < 0 ? new Outcome(0, 0) : new Outcome(demand[at], returns[at]);
  }

  /** The periods to learn from when this one opens: those since the item's first line. */
  public List<Outcome> before(long period) {
    return LongStream.range(Math.max(periods[0], period - Forecast.MEMORY), period)
        .mapToObj(this::in)
        .toList();
  }

  public Outcome total() {
    var total = new Outcome(0, 0);
    for (int at = 0; at < size; at++) {
      total = Quantities.sum(total, new Outcome(demand[at], returns[at]));
    }
    return total;
  }

  private void insert(int at, long period) {
    if (size == periods.length) {
      int room = size + size / 2;
      periods = Arrays.copyOf(periods, room);
      demand = Arrays.copyOf(demand, room);
      returns = Arrays.copyOf(returns, room);
    }
    System.arraycopy(periods, at, periods, at + 1, size - at);
    System.arraycopy(demand, at, demand, at + 1, size - at);
    System.arraycopy(returns, at, returns, at + 1, size - at);
    periods[at] = period;
    demand[at] = 0;
    returns[at] = 0;
    size++;
  }
}
