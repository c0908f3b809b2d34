package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.line.Changeovers;
import relot.model.line.Line;
import relot.solvers.LineItemException;
import relot.solvers.Moments;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.search.Crowding;

/**
 * A policy for a whole line: each item's recursion, under what its use of the line costs the
 * others. Prices tell it of the average load. Simulating all items together then tells it of the
 * bad weeks.
 */
final class LinePolicy {
  /** For each round of crowding, how far it leans on the items' shares of their changeovers. */
  private static final List<Double> PLAIN_ROUNDS = List.of(0.0, 0.0);

  /**
   * What an item meets leaves out that relatives run out together, so a large one hoards. Its share
   * leaves out that a small one can only follow. Which matters more differs by line.
   */
  private static final List<Double> ROUNDS_WITH_FAMILIES = List.of(0.7, 0.0, 0.35);

  /** Training follows about so many paths of single items, within these limits for the line. */
  private static final int ITEM_PATHS = 2_400;

  private static final int LEAST_PATHS = 24;
  private static final int MOST_PATHS = 192;

  /** Each round adds so many curves for an item and period, or half as many on a large line. */
  private static final int CURVES = 12;

  private static final int LARGE = 10_000;

  final List<LineItem> items;
  final Line line;

  /** Of each period that is planned, which may be more than the horizon. */
  final List<Changeovers> periods;

  private final int horizon;
  final int paths;
  private final Deadline deadline;
  private final Cancellation cancellation;

  /**
   * What a pass over some paths cost, in the horizon and over all periods with going on from there.
   */
  record Pass(Moments withinHorizon, double toTheEnd, double horizonsShare) {
    /** The horizon's cost, less its share of what all the periods cost above their bound. */
    double boundFrom(double boundToTheEnd) {
      // Dear periods beyond it, such as a shutdown's, answer for more than their number.
      double share = Math.min(horizonsShare, toTheEnd > 0 ? withinHorizon.mean() / toTheEnd : 1);
      return share * boundToTheEnd + (withinHorizon.mean() - share * toTheEnd);
    }
  }

  /**
   * Solves each item as if it had the line to itself.
   *
   * @param problems the line's, over all the periods that are planned
   * @param ofMeans whether it is {@code mrp}
   * @param deadline after which no further round is begun
   */
  LinePolicy(
      Line line,
      List<Problem> problems,
      boolean ofMeans,
      Deadline deadline,
      Cancellation cancellation) {
    this.deadline = deadline;
    this.cancellation = cancellation;
    horizon = line.horizon();
    this.line = line;
    periods = IntStream.range(0, problems.get(0).horizon()).mapToObj(line::changeoversAt).toList();
    var shares = new ChangeoverShares(line);
    items =
        IntStream.range(0, problems.size())
            .parallel()
            .mapToObj(
                item ->
                    LineItemException.blaming(
                        problems.get(item).item(),
                        () ->
                            new LineItem(
                                problems.get(item),
                                new Draws(line.items().get(item)).of(problems.get(item)),
                                periods.stream().map(period -> shares.in(period, item)).toList(),
                                ofMeans,
                                problems.size() * periods.size(),
                                cancellation)))
            .toList();
    paths =
        Math.max(LEAST_PATHS, Math.min(MOST_PATHS, ITEM_PATHS / items.size())) / CURVES * CURVES;
  }

  /** Of items that are solved already, to be followed and not trained. */
  LinePolicy(Line line, List<LineItem> items, Cancellation cancellation) {
    this.line = line;
    this.items = items;
    this.cancellation = cancellation;
    deadline = Deadline.never();
    horizon = line.horizon();
    periods =
        IntStream.range(0, items.get(0).problem.horizon()).mapToObj(line::changeoversAt).toList();
    paths = LEAST_PATHS;
  }

  PriceSearch.Result learnPrices(Consumer<PriceSearch.Result> afterRound) {
    return new PriceSearch(items, line, 2 * paths).run(afterRound, deadline);
  }

  /** Keeps the round that did best on the training paths. */
  void learnCrowding(double[] prices, Consumer<Pass> afterRound) {
    var survey =
        new CrowdingSurvey(items, items.size() * periods.size() > LARGE ? CURVES / 2 : CURVES);
    List<List<Crowding>> solvedWith = List.of();
    List<List<Crowding>> bestWith = solvedWith;
    List<Double> onShares =
        periods.stream().allMatch(period -> period.families.isEmpty())
            ? PLAIN_ROUNDS
            : ROUNDS_WITH_FAMILIES;
    Pass best = null;
    int bestRound = 0;
    for (int round = 0; ; round++) {
      boolean last = round == onShares.size() || deadline.hasPassed();
      var found = new ArrayList<List<Crowding>>();
      Pass pass =
          follow(
              paths,
              (allocation, positions) -> {
                if (!last
                    && (Double.isFinite(allocation.shared.hours.most())
                        || !allocation.shared.families.isEmpty())) {
                  found.add(survey.of(found.size(), allocation, positions));
                } else {
                  found.add(List.of());
                }
              });
      if (round > 0) {
        afterRound.accept(pass);
      }
      if (best == null || pass.toTheEnd < best.toTheEnd) {
        best = pass;
        bestWith = solvedWith;
        bestRound = round;
      }
      if (last) {
        if (pass.toTheEnd != best.toTheEnd) {
          solve(prices, bestWith, bestRound == 0 ? 0 : onShares.get(bestRound - 1));
        }
        return;
      }
      solvedWith = pooled(solvedWith, found);
      solve(prices, solvedWith, onShares.get(round));
    }
  }

  /** The items' lots now. */
  List<Lots> decision() {
    return allocation(0, 0)
        .decide(
            items.stream()
                .map(item -> Positions.first(item.problem, item.draws))
                .toArray(Stock[]::new))
        .lots();
  }

  /** On a few of the training paths. */
  Pass glance() {
    return follow(LEAST_PATHS, (allocation, positions) -> {});
  }

  private Pass follow(int count, BiConsumer<PeriodAllocation, List<Stock[]>> beforeEachDecision) {
    var simulator = new LineSimulator(items, Draws.Purpose.TRAINING, count, cancellation);
    double[] withinHorizon = {};
    for (int index = 0; index < periods.size(); index++) {
      PeriodAllocation allocation = allocation(index, 0);
      List<Stock[]> positions = simulator.open(index);
      beforeEachDecision.accept(allocation, index == 0 ? positions.subList(0, 1) : positions);
      simulator.advance(index, positions, allocation::decide);
      withinHorizon = index == horizon - 1 ? simulator.costs() : withinHorizon;
    }
    return passOf(Moments.of(withinHorizon), simulator);
  }

  Pass passOf(Moments withinHorizon, LineSimulator finished) {
    return new Pass(
        withinHorizon,
        Moments.of(finished.costsToTheEnd()).mean(),
        (double) horizon / periods.size());
  }

  /** Over all its periods. */
  LineSimulator simulate(
      Draws.Purpose purpose,
      int count,
      BiConsumer<Integer, List<PeriodAllocation.Shares>> afterEachPeriod) {
    var simulator = new LineSimulator(items, purpose, count, cancellation);
    for (int index = 0; index < periods.size(); index++) {
      afterEachPeriod.accept(
          index, simulator.advance(index, simulator.open(index), allocation(index, 0)::decide));
    }
    return simulator;
  }

  PeriodAllocation allocation(int index, double extra) {
    return new PeriodAllocation(items, index, periods.get(index), extra);
  }

  private static List<List<Crowding>> pooled(
      List<List<Crowding>> earlier, List<List<Crowding>> found) {
    return earlier.isEmpty()
        ? found
        : IntStream.range(0, found.size())
            .mapToObj(
                index ->
                    IntStream.range(0, found.get(index).size())
                        .mapToObj(
                            item -> earlier.get(index).get(item).with(found.get(index).get(item)))
                        .toList())
            .toList();
  }

  /**
   * @param crowding by period and item, where it is known
   */
  private void solve(double[] prices, List<List<Crowding>> crowding, double onShares) {
    IntStream.range(0, items.size())
        .parallel()
        .forEach(
            item ->
                items
                    .get(item)
                    .solve(
                        prices,
                        index ->
                            crowding.isEmpty() || crowding.get(index).isEmpty()
                                ? Optional.empty()
                                : Optional.of(crowding.get(index).get(item)),
                        onShares));
  }
}
