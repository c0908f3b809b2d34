package relot.live.lots;

import java.util.Comparator;
import java.util.List;
import relot.planning.history.Quantities;

/** How an operation's latest finished lots came out, of those whose good units were reported. */
public record ObservedYield(int lots, double started, double good) {
  private static final int MOST_LOTS = 20;

  public static ObservedYield of(List<Lot> all, Work work) {
    return all.stream()
        .filter(lot -> lot.work() == work && lot.showsYield())
        .sorted(Comparator.comparing(Lot::start).reversed())
        .limit(MOST_LOTS)
        .map(lot -> new ObservedYield(1, lot.quantity(), lot.received()))
        .reduce(new ObservedYield(0, 0, 0), ObservedYield::plus);
  }

  private ObservedYield plus(ObservedYield other) {
    return new ObservedYield(
        lots + other.lots,
        Quantities.tidy(started + other.started),
        Quantities.tidy(good + other.good));
  }
}
