package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.CorePurchase;
import relot.model.Costs;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.rules.LotRules;
import relot.model.rules.Rule;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Positions;

/** The textbook lot-sizing MILP, scaled so that the solver's tolerances suit any units. */
final class Formulation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double TYPICAL_SIZE = 64;

  /**
   * One period's variables: X, Z, Y, Y', max(S, 0), the shortage, U, the scrap and the purchase.
   */
  record Variables(
      Period terms,
      MPVariable made,
      MPVariable remade,
      MPVariable making,
      MPVariable remaking,
      MPVariable held,
      MPVariable missing,
      MPVariable returns,
      Optional<MPVariable> scrap,
      Optional<MPVariable> bought) {}

  private static final double FINEST_GRAIN = 1e-5;

  final MPSolver solver;
  final Problem problem;
  final List<Variables> periods = new ArrayList<>();
  final double[] demand;
  final double[] returns;
  final double[] receipts;

  /** The bought cores that are on order at the start, by the period that they arrive in. */
  final double[] onOrder;

  /** No plan gains by buying more cores in all. */
  private final double mostBought;

  /** Powers of two, so that scaling loses no digits. */
  final double quantityUnit;

  final double costUnit;

  final boolean wholeLots;

  /**
   * @param sharedCostUnit where other items are in the same objective
   */
  Formulation(
      MPSolver solver,
      Problem problem,
      Scenario scenario,
      OptionalDouble sharedCostUnit,
      boolean wholeLots) {
    this.wholeLots = wholeLots;
    this.solver = solver;
    this.problem = problem;
    List<Outcome> outcomes = scenario.outcomes().subList(0, problem.horizon());
    quantityUnit =
        unitFor(
            outcomes.stream()
                .mapToDouble(outcome -> outcome.demand() + outcome.returns())
                .average()
                .orElseThrow());
    costUnit =
        sharedCostUnit.orElseGet(
            () ->
                unitFor(
                    problem.periods().stream()
                        .mapToDouble(this::typicalCost)
                        .average()
                        .orElseThrow()));
    demand = outcomes.stream().mapToDouble(outcome -> outcome.demand() / quantityUnit).toArray();
    returns = outcomes.stream().mapToDouble(outcome -> outcome.returns() / quantityUnit).toArray();
    receipts =
        IntStream.range(0, problem.horizon())
            .mapToDouble(index -> problem.openingStock().arriving(index) / quantityUnit)
            .toArray();
    onOrder =
        IntStream.range(0, problem.horizon())
            .mapToDouble(index -> problem.openingStock().coresArriving(index) / quantityUnit)
            .toArray();
    mostBought = worthBuying();
    for (int index = 0; index < problem.horizon(); index++) {
      addPeriod(index);
    }
    solver.objective().setMinimization();
  }

  double openingServiceable() {
    return problem.openingStock().serviceable() / quantityUnit;
  }

  double openingReturns() {
    return problem.openingStock().returns() / quantityUnit;
  }

  /** The sum of a series from one period to another, both included. */
  static double sum(double[] series, int from, int to) {
    double sum = 0;
    for (int index = from; index <= to; index++) {
      sum += series[index];
    }
    return sum;
  }

  private void addPeriod(int index) {
    Period period = problem.period(index);
    double mostMade =
        Math.min(
            CapacityFit.mostMade(period, 0, false) / quantityUnit,
            roundedUp(
                period.manufacturing(), stillWanted(index) / period.manufacturing().yieldRate()));
    double mostRemade =
        Math.min(CapacityFit.mostRemade(period, 0, false) / quantityUnit, worthRemaking(index));
    double mostMissing =
        switch (problem.shortage()) {
          case FORBIDDEN -> 0;
          case BACKLOG -> INFINITY;
          case LOST_SALES -> demand[index];
        };
    var now =
        new Variables(
            period,
            quantity(mostMade, period.manufacturing().unitCost()),
            quantity(mostRemade, period.remanufacturing().unitCost()),
            choice(period.manufacturing().setupCost()),
            choice(period.remanufacturing().setupCost()),
            quantity(INFINITY, period.serviceableHoldingCost()),
            quantity(mostMissing, problem.shortageRate(index)),
            quantity(INFINITY, period.returnsHoldingCost()),
            period.disposalCost().stream().mapToObj(cost -> quantity(INFINITY, cost)).findAny(),
            Optional.of(period.corePurchase()).filter(CorePurchase::isOffered).map(this::purchase));
    periods.add(now);
    onlyIf(now.made(), now.making(), mostMade);
    onlyIf(now.remade(), now.remaking(), mostRemade);
    addSizes(period.manufacturing(), now.made(), now.making());
    addSizes(period.remanufacturing(), now.remade(), now.remaking());
    addFirmLots(index, now);
    addBalances(index, now);
    if (period.capacity() < INFINITY) {
      addTime(index, capacityRow(solver, period.hours(), costUnit), period.mostTime());
    }
    if (problem.shortage() == Shortage.LOST_SALES && rationingCouldPay(index)) {
      forbidRationing(index, now);
    }
  }

  /** The periods whose lots of an operation arrive for this one. */
  List<Variables> startedFor(int index, Function<Period, Operation> operation) {
    var started = new ArrayList<Variables>();
    for (int start = index; start >= 0; start--) {
      int arrival = start + operation.apply(problem.period(start)).leadTime();
      if (arrival < index) {
        break;
      }
      if (arrival == index) {
        started.add(periods.get(start));
      }
    }
    return started;
  }

  /** The purchases that arrive in a period. */
  List<MPVariable> boughtFor(int index) {
    return IntStream.rangeClosed(0, index)
        .filter(start -> start + problem.period(start).corePurchase().leadTime() == index)
        .mapToObj(start -> periods.get(start).bought())
        .flatMap(Optional::stream)
        .toList();
  }

  private MPVariable purchase(CorePurchase terms) {
    MPVariable bought =
        quantity(Math.min(terms.limit() / quantityUnit, mostBought), terms.unitCost());
    inMultiples(bought, wholeLots ? 1 : 0);
    return bought;
  }

  /** 0 also where it would be lost in the solver's tolerances. Such lots are rounded afterwards. */
  double grainOf(Operation operation) {
    double grain = LotRules.grain(operation, wholeLots);
    return wholeLots || grain > FINEST_GRAIN * quantityUnit ? grain : 0;
  }

  private void addSizes(Operation operation, MPVariable lot, MPVariable setup) {
    if (operation.firmLot().isPresent()) {
      return;
    }
    if (LotRules.restrict(operation)) {
      MPConstraint least = solver.makeConstraint(0, INFINITY);
      least.setCoefficient(lot, 1);
      least.setCoefficient(setup, -LotRules.smallest(operation, false) / quantityUnit);
    }
    inMultiples(lot, grainOf(operation));
  }

  private void inMultiples(MPVariable lot, double grain) {
    if (grain > 0) {
      MPConstraint multiple = solver.makeConstraint(0, 0);
      multiple.setCoefficient(lot, 1);
      multiple.setCoefficient(solver.makeIntVar(0, INFINITY, ""), -grain / quantityUnit);
    }
  }

  /** A firm remanufacturing lot is made in full, or else takes all the returns that there are. */
  private void addFirmLots(int index, Variables now) {
    Lots firm = LotRules.firm(problem.period(index));
    now.made().setLb(firm.manufacture() / quantityUnit);
    if (firm.remanufacture() > 0) {
      MPVariable inFull = choice(0);
      MPConstraint full = solver.makeConstraint(0, INFINITY);
      full.setCoefficient(now.remade(), 1);
      full.setCoefficient(inFull, -firm.remanufacture() / quantityUnit);
      MPConstraint leftOver =
          solver.makeConstraint(
              -INFINITY, problem.timing() == Timing.DECIDE_FIRST ? returns[index] : 0);
      leftOver.setCoefficient(now.returns(), 1);
      now.scrap().ifPresent(scrap -> leftOver.setCoefficient(scrap, 1));
      leftOver.setCoefficient(inFull, -mostCores(index, index));
    }
  }

  private void addBalances(int index, Variables now) {
    double net = (index == 0 ? openingServiceable() : 0) + receipts[index] - demand[index];
    MPConstraint serviceable = solver.makeConstraint(net, net);
    serviceable.setCoefficient(now.held(), 1);
    serviceable.setCoefficient(now.missing(), -1);
    startedFor(index, Period::manufacturing)
        .forEach(
            then ->
                serviceable.setCoefficient(then.made(), -then.terms().manufacturing().yieldRate()));
    startedFor(index, Period::remanufacturing)
        .forEach(
            then ->
                serviceable.setCoefficient(
                    then.remade(), -then.terms().remanufacturing().yieldRate()));
    double arriving = (index == 0 ? openingReturns() : 0) + returns[index] + onOrder[index];
    MPConstraint returned = solver.makeConstraint(arriving, arriving);
    returned.setCoefficient(now.returns(), 1);
    returned.setCoefficient(now.remade(), 1);
    now.scrap().ifPresent(scrap -> returned.setCoefficient(scrap, 1));
    boughtFor(index).forEach(bought -> returned.setCoefficient(bought, -1));
    if (index > 0) {
      Variables before = periods.get(index - 1);
      serviceable.setCoefficient(before.held(), -1);
      serviceable.setCoefficient(before.missing(), problem.shortage() == Shortage.BACKLOG ? 1 : 0);
      returned.setCoefficient(before.returns(), -1);
    }
    if (problem.timing() == Timing.DECIDE_FIRST) {
      now.returns().setLb(returns[index]);
    }
  }

  /** With the overtime that can be bought. */
  static MPConstraint capacityRow(MPSolver solver, Hours hours, double costUnit) {
    double timeUnit = unitFor(hours.most());
    MPConstraint row = solver.makeConstraint(-INFINITY, hours.capacity() / timeUnit);
    if (hours.overtime().limit() > 0) {
      MPVariable overtime = solver.makeNumVar(0, hours.overtime().limit() / timeUnit, "");
      solver.objective().setCoefficient(overtime, hours.overtime().cost() * timeUnit / costUnit);
      row.setCoefficient(overtime, -1);
    }
    return row;
  }

  /** Enters a period's line time in the row of a capacity. */
  void addTime(int index, MPConstraint time, double capacity) {
    Period period = problem.period(index);
    Variables now = periods.get(index);
    double timeUnit = unitFor(capacity);
    time.setCoefficient(now.made(), period.manufacturing().unitTime() * quantityUnit / timeUnit);
    time.setCoefficient(
        now.remade(), period.remanufacturing().unitTime() * quantityUnit / timeUnit);
    time.setCoefficient(now.making(), period.manufacturing().setupTime() / timeUnit);
    time.setCoefficient(now.remaking(), period.remanufacturing().setupTime() / timeUnit);
  }

  /** Whether a later sale is worth more than this one plus the holding cost in between. */
  private boolean rationingCouldPay(int index) {
    double forgone = problem.shortageRate(index);
    for (int later = index + 1; later < problem.horizon(); later++) {
      forgone += problem.period(later - 1).serviceableHoldingCost();
      if (problem.shortageRate(later) > forgone) {
        return true;
      }
    }
    return false;
  }

  /** In the model, stock always serves demand, so a period either holds stock or loses sales. */
  private void forbidRationing(int index, Variables now) {
    int last = problem.horizon() - 1;
    double mostHeld =
        openingServiceable()
            + openingReturns()
            + sum(returns, 0, index)
            + sum(demand, 0, last)
            + sum(receipts, 0, index)
            + sum(onOrder, 0, index)
            + mostBought
            + problem.periods().stream()
                    .mapToDouble(period -> LotRules.smallest(period.manufacturing(), false))
                    .sum()
                / quantityUnit;
    MPVariable stocked = choice(0);
    onlyIf(now.held(), stocked, mostHeld);
    MPConstraint served = solver.makeConstraint(-INFINITY, demand[index]);
    served.setCoefficient(now.missing(), 1);
    served.setCoefficient(stocked, demand[index]);
  }

  /** The most demand that a lot made in this period could serve. */
  private double stillWanted(int index) {
    int last = problem.horizon() - 1;
    double overall = Math.max(0, sum(demand, 0, last) - openingServiceable());
    boolean servesEarlierDemand = problem.shortage() == Shortage.BACKLOG || index == 0;
    return servesEarlierDemand ? overall : Math.min(overall, sum(demand, index, last));
  }

  private double worthRemaking(int index) {
    Operation remaking = problem.period(index).remanufacturing();
    double arrived = mostCores(index, Positions.lastSeen(problem, index));
    return problem.rewardsSurplusRemaking() || Rule.LOT_RULES.isIn(problem)
        ? arrived
        : Math.min(arrived, roundedUp(remaking, stillWanted(index) / remaking.yieldRate()));
  }

  /** All that can have come by a period, with the returns up to another. */
  private double mostCores(int index, int lastReturns) {
    double offered =
        IntStream.rangeClosed(0, index)
            .filter(start -> start + problem.period(start).corePurchase().leadTime() <= index)
            .mapToDouble(start -> problem.period(start).corePurchase().limit())
            .sum();
    return openingReturns()
        + sum(returns, 0, lastReturns)
        + sum(onOrder, 0, index)
        + Math.min(offered / quantityUnit, mostBought);
  }

  /** Enough for all demand at the worst yield, and to round up every lot. */
  private double worthBuying() {
    if (!Rule.CORE_PURCHASE.isIn(problem)) {
      return 0;
    }
    List<Operation> remaking = problem.periods().stream().map(Period::remanufacturing).toList();
    return stillWanted(0) / remaking.stream().mapToDouble(Operation::yieldRate).min().orElseThrow()
        + remaking.stream()
                .mapToDouble(
                    each -> Math.max(LotRules.smallest(each, wholeLots), each.firmLot().orElse(0)))
                .sum()
            / quantityUnit;
  }

  private double roundedUp(Operation operation, double lot) {
    return LotRules.atLeast(operation, lot * quantityUnit, wholeLots) / quantityUnit;
  }

  private void onlyIf(MPVariable quantity, MPVariable choice, double most) {
    MPConstraint link = solver.makeConstraint(-INFINITY, 0);
    link.setCoefficient(quantity, 1);
    link.setCoefficient(choice, -most);
  }

  private MPVariable quantity(double most, double unitCost) {
    return priced(solver.makeNumVar(0, most, ""), unitCost * quantityUnit);
  }

  private MPVariable choice(double cost) {
    return priced(solver.makeBoolVar(""), cost);
  }

  private MPVariable priced(MPVariable variable, double cost) {
    MPObjective objective = solver.objective();
    objective.setCoefficient(variable, cost / costUnit);
    return variable;
  }

  private double typicalCost(Period period) {
    double perUnit = period.manufacturing().unitCost() + Costs.holding(period, 1, 1);
    return perUnit * TYPICAL_SIZE * quantityUnit + Costs.setups(period, Costs.BOTH_SETUPS);
  }

  static double unitFor(double typical) {
    return typical > 0 ? Math.scalb(1.0, Math.getExponent(typical / TYPICAL_SIZE)) : 1;
  }
}
