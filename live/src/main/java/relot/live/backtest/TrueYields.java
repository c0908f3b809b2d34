package relot.live.backtest;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import relot.live.lots.LotYield;
import relot.live.lots.Work;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Yields;
import relot.model.input.Template;
import relot.solvers.Scenarios;

/**
 * How one policy's lots really come out. A unit's luck depends only on the seed, the item, the
 * operation, the period and its place in the lot, so every policy meets the same.
 */
final class TrueYields {
  /** Above this the normal distribution is as good, and takes no time. */
  private static final int MOST_DRAWN_SINGLY = 10_000;

  private final Template template;
  private final List<Double> made = new ArrayList<>();
  private final List<Double> remade = new ArrayList<>();

  TrueYields(Template template) {
    this.template = template;
  }

  /** The good units of the next lot that may lose some. A part of a unit has the mean yield. */
  double draw(Work work, long period, double started) {
    double rate = LotYield.of(template, work).rate();
    long stream = Objects.hash(template.item().orElse(""), work.name());
    long key = new SplittableRandom(template.seed()).nextLong() ^ (stream << Integer.SIZE) ^ period;
    var random = new Random(new SplittableRandom(key).nextLong());
    double units = Math.floor(started);
    double good =
        units <= MOST_DRAWN_SINGLY
            ? DoubleStream.generate(random::nextDouble)
                .limit((long) units)
                .filter(luck -> luck < rate)
                .count()
            : Math.rint(
                units * rate + random.nextGaussian() * Math.sqrt(units * rate * (1 - rate)));
    double all = Math.max(0, Math.min(units, good)) + (started - units) * rate;
    (work == Work.MANUFACTURE ? made : remade).add(all);
    return all;
  }

  /** What comes of the lots in the periods as they really were. No lot overtakes an earlier one. */
  List<PeriodResult> carryOut(Problem actual, List<Lots> lots) {
    Queue<Double> newUnits = new ArrayDeque<>(made);
    Queue<Double> cores = new ArrayDeque<>(remade);
    Yields drawn = (lot, earlier) -> (lot.remade() ? cores : newUnits).remove();
    var results = new ArrayList<PeriodResult>();
    Stock stock = actual.openingStock();
    for (Outcome outcome : new Scenarios(actual).mean().outcomes()) {
      int index = results.size();
      results.add(actual.advance(index, stock, lots.get(index), outcome, drawn));
      stock = results.get(index).closing();
    }
    return results;
  }
}
