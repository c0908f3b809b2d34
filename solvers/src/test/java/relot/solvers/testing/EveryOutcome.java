package relot.solvers.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.UnprovenLot;
import relot.solvers.Policy;

/**
 * The expected cost of a tiny problem with yields and purchases, over every outcome of every lot.
 * It has its own stock balance and costs. Lots take up to one period, and cores up to three.
 */
public final class EveryOutcome {
  private final Problem problem;
  private final boolean seesFirst;
  private final ToDoubleFunction<State> decided;
  private final List<List<Sampler.Atom>> atoms = new ArrayList<>();
  private final Map<State, Double> before = new HashMap<>();
  private final Map<Started, Double> after = new HashMap<>();

  /** At a decision, with the lots and the cores that arrive now, and the cores of later periods. */
  private record State(
      int index, int stock, int cores, int made, int remade, int coresNext, int coresLater) {
    @Override
    public int hashCode() {
      long packed = 0;
      for (int part : new int[] {index, stock, cores, made, remade, coresNext, coresLater}) {
        packed = 101 * packed + part;
      }
      return Long.hashCode(packed * 0x9e3779b97f4a7c15L);
    }
  }

  /** The same once the lots are chosen, with all that then arrives later. */
  private record Started(State now, int madeNext, int remadeNext, int coresLast) {}

  private EveryOutcome(Problem problem, ToDoubleBiFunction<EveryOutcome, State> decide) {
    this.problem = problem;
    seesFirst = problem.timing() == Timing.OBSERVE_FIRST;
    decided = state -> decide.applyAsDouble(this, state);
  }

  /** Of the best policy that starts no lots which could take the stock above this. */
  public static double optimum(Problem problem, int largest) {
    return new EveryOutcome(problem, (own, state) -> own.least(state, largest)).total();
  }

  /** Fails if a decision breaks a rule. */
  public static double costOf(Problem problem, Policy policy) {
    return new EveryOutcome(problem, (own, state) -> own.following(policy, state)).total();
  }

  private double total() {
    Stock stock = problem.openingStock();
    return opening(
        new State(
            0,
            (int) stock.serviceable(),
            (int) (stock.returns() + stock.coresArriving(0)),
            0,
            0,
            (int) stock.coresArriving(1),
            (int) stock.coresArriving(2)));
  }

  private double opening(State state) {
    if (state.index == problem.horizon()) {
      return 0;
    }
    return seesFirst ? overTrade(state, this::atDecision) : atDecision(state);
  }

  private double atDecision(State state) {
    Double known = before.get(state);
    if (known == null) {
      known = decided.applyAsDouble(state);
      before.put(state, known);
    }
    return known;
  }

  private double least(State state, int largest) {
    Period period = problem.period(state.index);
    int position = state.stock + state.made + state.remade;
    double best = Double.POSITIVE_INFINITY;
    for (int buy = 0; buy <= period.corePurchase().limit(); buy++) {
      int usable = state.cores + (period.corePurchase().leadTime() == 0 ? buy : 0);
      for (int remade = 0; remade <= Math.min(Math.max(0, largest - position), usable); remade++) {
        int mostScrap = period.disposalCost().isPresent() ? usable - remade : 0;
        for (int made = 0; made == 0 || position + made + remade <= largest; made++) {
          for (int scrap = 0; scrap <= mostScrap; scrap++) {
            best = Math.min(best, cost(state, made, remade, scrap, buy));
          }
        }
      }
    }
    return best;
  }

  private double following(Policy policy, State state) {
    Stock stock =
        new Stock(state.stock, state.cores)
            .plusCores(1, state.coresNext)
            .plusCores(2, state.coresLater);
    Period period = problem.period(state.index);
    stock =
        stock
            .plusLot(new UnprovenLot(0, false, state.made, period.manufacturing().yieldRate()))
            .plusLot(new UnprovenLot(0, true, state.remade, period.remanufacturing().yieldRate()));
    Lots lots = policy.decide(state.index, stock);
    int made = (int) lots.manufacture();
    int remade = (int) lots.remanufacture();
    double cost = cost(state, made, remade, (int) lots.scrap(), (int) lots.buy());
    if (Double.isInfinite(cost)
        || made + remade + (int) lots.scrap() + (int) lots.buy()
            != lots.units() + lots.scrap() + lots.buy()) {
      throw new AssertionError(lots + " are not allowed at " + state);
    }
    return cost;
  }

  /** Infinite if it is not allowed. */
  private double cost(State state, int made, int remade, int scrap, int buy) {
    Period period = problem.period(state.index);
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    int lead = period.corePurchase().leadTime();
    int cores = state.cores + (lead == 0 ? buy : 0) - remade - scrap;
    double time = time(making, made) + time(remaking, remade);
    if (cores < 0
        || buy < 0
        || buy > period.corePurchase().limit()
        || (scrap > 0 && period.disposalCost().isEmpty())
        || !(time <= period.capacity() + period.overtime().limit())) {
      return Double.POSITIVE_INFINITY;
    }
    var started =
        new Started(
            new State(
                state.index,
                state.stock,
                cores,
                making.leadTime() == 0 ? made : state.made,
                remaking.leadTime() == 0 ? remade : state.remade,
                state.coresNext + (lead == 1 ? buy : 0),
                state.coresLater + (lead == 2 ? buy : 0)),
            making.leadTime() == 1 ? made : 0,
            remaking.leadTime() == 1 ? remade : 0,
            lead == 3 ? buy : 0);
    Double later = after.get(started);
    if (later == null) {
      later = overYields(started);
      after.put(started, later);
    }
    return (made > 0 ? making.setupCost() + making.unitCost() * made : 0)
        + (remade > 0 ? remaking.setupCost() + remaking.unitCost() * remade : 0)
        + period.disposalCost().orElse(0) * scrap
        + period.corePurchase().unitCost() * buy
        + period.overtime().cost() * Math.max(0, time - period.capacity())
        + later;
  }

  /** Not a number for a size that is not allowed. */
  static double time(Operation operation, int lot) {
    if (lot == 0) {
      return 0;
    }
    return lot < operation.minLot() || lot % Math.max(1, operation.lotMultiple()) != 0
        ? Double.NaN
        : operation.setupTime() + operation.unitTime() * lot;
  }

  private double overYields(Started started) {
    State now = started.now;
    Period period = problem.period(now.index);
    if (now.made + now.remade == 0) {
      return seesFirst ? closing(started, now) : overTrade(now, state -> closing(started, state));
    }
    boolean isNew = now.made > 0;
    double chance = (isNew ? period.manufacturing() : period.remanufacturing()).yieldRate();
    double cost = 0;
    // One unit at a time.
    for (int good = chance == 1 ? 1 : 0; good <= 1; good++) {
      var rest =
          new Started(
              new State(
                  now.index,
                  now.stock + good,
                  now.cores,
                  now.made - (isNew ? 1 : 0),
                  now.remade - (isNew ? 0 : 1),
                  now.coresNext,
                  now.coresLater),
              started.madeNext,
              started.remadeNext,
              started.coresLast);
      Double known = after.get(rest);
      if (known == null) {
        known = overYields(rest);
        after.put(rest, known);
      }
      cost += (good == 1 ? chance : 1 - chance) * known;
    }
    return cost;
  }

  private double closing(Started started, State end) {
    Period period = problem.period(end.index);
    boolean isLost = problem.shortage() == Shortage.LOST_SALES;
    double stillToMake =
        !isLost && end.index == problem.horizon() - 1
            ? period.manufacturing().unitCost() / period.manufacturing().yieldRate()
            : 0;
    return period.serviceableHoldingCost() * Math.max(0, end.stock)
        + (period.shortageCost() + stillToMake) * Math.max(0, -end.stock)
        + period.returnsHoldingCost() * end.cores
        + opening(
            new State(
                end.index + 1,
                isLost ? Math.max(0, end.stock) : end.stock,
                end.cores + end.coresNext,
                started.madeNext,
                started.remadeNext,
                end.coresLater,
                started.coresLast));
  }

  private double overTrade(State state, ToDoubleFunction<State> then) {
    for (int index = atoms.size() / 2; index <= state.index; index++) {
      atoms.add(Sampler.of(problem.period(index).demand(), true).atoms());
      atoms.add(Sampler.of(problem.period(index).returns(), true).atoms());
    }
    double cost = 0;
    for (Sampler.Atom demand : atoms.get(2 * state.index)) {
      for (Sampler.Atom returns : atoms.get(2 * state.index + 1)) {
        cost +=
            demand.chance()
                * returns.chance()
                * then.applyAsDouble(
                    new State(
                        state.index,
                        state.stock - (int) demand.value(),
                        state.cores + (int) returns.value(),
                        state.made,
                        state.remade,
                        state.coresNext,
                        state.coresLater));
      }
    }
    return cost;
  }
}
