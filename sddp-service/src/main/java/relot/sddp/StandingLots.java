package relot.sddp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.schemas.PastDecisions;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.PlanHistory;

/**
 * A live line's lots stand while nothing happens but that some of them are started. Planning afresh
 * would settle near ties another way, and the list would shift under a planner who accepts it row
 * by row.
 */
final class StandingLots {
  private static final double NOISE = 1e-9;

  private final List<Problem> problems;

  /** What is left now, with the changeovers that released lots have paid put back. */
  private final double time;

  private final String round;

  StandingLots(Line line, LocalDate period) {
    problems = line.alone(line.horizon());
    SharedHours now = line.periodAt(0);
    List<Family> families =
        line.families().values().stream()
            .distinct()
            .sorted(Comparator.comparing(Family::name))
            .toList();
    time =
        now.hours().most()
            + families.stream()
                .filter(family -> now.changedOver().contains(family.name()))
                .mapToDouble(Family::setupTime)
                .sum();
    round =
        period
            + " "
            + problems.stream().map(Problem::item).toList().hashCode()
            + new TreeMap<>(line.families()).toString().hashCode()
            + line.periods().subList(1, line.periods().size()).stream()
                .map(SharedHours::hours)
                .toList()
                .hashCode()
            + now.hours().overtime().cost();
  }

  /**
   * What an item's plan keeps, to be known by: its problem, that once its lots have started, and
   * the line's time.
   */
  List<String> standsFor(int item, Lots lots) {
    Problem problem = problems.get(item);
    Stock stock = problem.openingStock();
    Period first = problem.period(0);
    Stock started =
        stock
            .withOnHand(stock.serviceable(), stock.returns() - lots.remanufacture() - lots.scrap())
            .plusLot(UnprovenLot.of(first, false, lots))
            .plusLot(UnprovenLot.of(first, true, lots))
            .plusCores(first.corePurchase().leadTime(), lots.buy());
    return List.of(
        digest(problem), digest(problem.withOpeningStock(started)), String.valueOf(time));
  }

  /**
   * What is left of the items' last plans, in the line's order. Empty if there is any other news.
   */
  Optional<List<Lots>> after(Function<String, PlanHistory> historyOf) {
    var left = new ArrayList<Lots>();
    double timeStarted = 0;
    double timeBefore = time;
    Instant newest = Instant.MIN;
    for (Problem problem : problems) {
      PlanHistory history = historyOf.apply(problem.item());
      int match = history.getStandsFor().indexOf(digest(problem));
      if (match < 0 || history.getStandsFor().size() < 3) {
        return Optional.empty();
      }
      PastDecision last = history.getPlans().get(0);

      Lots lots = PastDecisions.lotsOf(last);
      left.add(match == 0 ? lots : Lots.NONE);
      timeStarted += match == 0 ? 0 : problem.period(0).lineTime(lots);
      // An item whose lots have stood has not been told of the time since.
      if (!last.getMadeAt().isBefore(newest)) {
        newest = last.getMadeAt();
        timeBefore = Double.parseDouble(history.getStandsFor().get(2));
      }
    }
    boolean onlyTheirTimeIsGone =
        timeBefore == time
            ? timeStarted == 0 || Double.isInfinite(time)
            : Math.abs(timeBefore - timeStarted - time)
                <= NOISE * Math.min(timeBefore, time + timeStarted);
    return onlyTheirTimeIsGone ? Optional.of(left) : Optional.empty();
  }

  /** Of all but the time that is left now. A lot that is due at once is as good as on hand. */
  private String digest(Problem problem) {
    var periods = new ArrayList<>(problem.periods());
    periods.set(0, periods.get(0).within(Double.POSITIVE_INFINITY));
    Stock stock = problem.openingStock();
    double due = stock.arriving(0);
    Problem timeless =
        problem
            .withPeriods(periods)
            .withOpeningStock(
                stock.withOnHand(stock.serviceable() + due, stock.returns()).plusArrival(0, -due));
    String text =
        round + ProblemMapping.toRecord(timeless) + ProblemMapping.afterHorizonOf(timeless);
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }
}
