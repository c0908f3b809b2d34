package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import relot.model.CorePurchase;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Overtime;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.rules.LotRules;
import relot.solvers.internal.sddp.LotLimits.Sizes;
import relot.solvers.internal.sddp.Plant.Slots;

/**
 * The fixed part of a stage LP: see an outcome, choose lots, and pay for stock.
 *
 * <p>Under {@code observe_first} the lots come before the payment. Under {@code decide_first} the
 * outcome and the payment are the previous period's, so there is one more stage than periods. Lots
 * have their mean yield, and need be no multiple.
 */
public final class Stage {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int ABSENT = -1;

  /** A function of the position and the choices. */
  record Row(double constant, Linear ofPosition, Linear ofChoices) {
    double fixedAt(double[] position) {
      return ofPosition.addedTo(constant, position);
    }

    double at(double[] position, double[] choices) {
      return ofChoices.addedTo(fixedAt(position), choices);
    }
  }

  /** Something to choose, from 0 up to its most. */
  record Choice(double cost, double time, double most) {}

  /**
   * An item's places among the choices.
   *
   * @param shortage the stock that is paid for plus what is missing, which is never negative
   * @param buyable the cores that can be bought at once to make up a minimum lot
   */
  record Part(
      Slots slots,
      int made,
      int remade,
      int missing,
      int scrap,
      int buy,
      boolean losesSales,
      Row shortage,
      double buyable) {}

  final List<Choice> choices = new ArrayList<>();
  final List<Part> parts = new ArrayList<>();

  /** Each entry of the state that follows. */
  final Row[] next;

  /** The cost of holding the position. That of holding the choices is in their own costs. */
  final double[] holding;

  /** Whether the lots count towards the stock that is paid for. */
  final boolean lotsComeFirst;

  private final double overtimeLimit;
  private double holdingOfCoresDue;
  private boolean isPlain;

  static Stage of(Plant plant, int index) {
    return new Stage(plant, index, LotLimits.closed(plant.items.size()), true);
  }

  /** Relaxes each setup to the share that its lot takes of the largest possible lot. */
  static Stage withSetupsSpread(Plant plant, int index, LotLimits largest) {
    return new Stage(plant, index, largest, true);
  }

  /** The stage at the moment of choosing, when an earlier period's stock is already paid for. */
  static Stage whenChoosing(Plant plant, int index) {
    return new Stage(plant, index, LotLimits.closed(plant.items.size()), plant.outcomeDelay() == 0);
  }

  private Stage(Plant plant, int index, LotLimits spreadOver, boolean pays) {
    lotsComeFirst = plant.outcomeDelay() == 0;
    next = new Row[plant.dimension];
    holding = new double[plant.dimension];
    isPlain = plant.dimension == 2;
    for (int item = 0; item < plant.items.size(); item++) {
      addItem(
          plant.items.get(item),
          plant.slots.get(item),
          index,
          pays ? index - plant.outcomeDelay() : -1,
          spreadOver.sizes().get(item));
    }
    Overtime overtime = plant.hours(index).overtime();
    overtimeLimit = overtime.limit();
    add(new Choice(overtime.cost(), -1, overtimeLimit));
    isPlain &= choices.size() == 3;
  }

  /**
   * @param paid the period whose stock is paid for, or −1
   */
  private void addItem(Problem problem, Slots slots, int index, int paid, Sizes largest) {
    boolean decides = index < problem.horizon();
    Period period = problem.period(Math.min(index, problem.horizon() - 1));
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    CorePurchase purchase = decides ? period.corePurchase() : CorePurchase.NONE;
    double perUnit = paid < 0 ? 0 : problem.period(paid).serviceableHoldingCost();
    double perCore = paid < 0 ? 0 : problem.period(paid).returnsHoldingCost();
    double first = lotsComeFirst ? 1 : 0;
    double madeAtOnce = making.leadTime() == 0 ? making.yieldRate() : 0;
    double remadeAtOnce = remaking.leadTime() == 0 ? remaking.yieldRate() : 0;
    double boughtAtOnce = purchase.leadTime() == 0 ? 1 : 0;
    double coresDue = decides ? problem.openingStock().coresArriving(index) : 0;
    boolean losesSales = problem.shortage() == Shortage.LOST_SALES && (lotsComeFirst || paid >= 0);

    int made = add(lot(making, largest.mostMade(), first * perUnit * madeAtOnce));
    int remade =
        add(lot(remaking, largest.mostRemade(), first * (perUnit * remadeAtOnce - perCore)));
    int missing =
        add(new Choice(perUnit + (paid < 0 ? 0 : problem.shortageRate(paid)), 0, INFINITY));
    int scrap =
        add(
            new Choice(
                period.disposalCost().orElse(0) - first * perCore,
                0,
                decides && period.disposalCost().isPresent() ? INFINITY : 0));
    int buy =
        add(new Choice(purchase.unitCost() + first * perCore * boughtAtOnce, 0, purchase.limit()));

    for (int lead = 0; lead <= slots.underWay(); lead++) {
      next[slots.ofLots(lead)] =
          new Row(
              0,
              Linear.NONE
                  .plus(slots.serviceable(), lead == 0 ? 1 : 0)
                  .plus(slots.ofLots(lead + 1), 1),
              Linear.NONE
                  .plus(made, making.leadTime() == lead ? making.yieldRate() : 0)
                  .plus(remade, remaking.leadTime() == lead ? remaking.yieldRate() : 0)
                  .plus(missing, lead == 0 && losesSales ? 1 : 0));
    }
    for (int lead = 0; lead <= slots.onOrder(); lead++) {
      double onHand = lead == 0 ? 1 : 0;
      next[slots.ofCores(lead)] =
          new Row(
              onHand * coresDue,
              Linear.NONE.plus(slots.returns(), onHand).plus(slots.ofCores(lead + 1), 1),
              Linear.NONE
                  .plus(buy, purchase.leadTime() == lead ? 1 : 0)
                  .plus(remade, -onHand)
                  .plus(scrap, -onHand));
    }
    var shortage =
        new Row(
            0,
            Linear.NONE.plus(slots.serviceable(), 1).plus(slots.ofLots(1), first),
            Linear.NONE
                .plus(missing, 1)
                .plus(made, first * madeAtOnce)
                .plus(remade, first * remadeAtOnce));
    shortage.ofPosition().spread(perUnit, holding);
    Linear.NONE.plus(slots.returns(), 1).plus(slots.ofCores(1), first).spread(perCore, holding);
    holdingOfCoresDue += first * perCore * coresDue;
    parts.add(
        new Part(slots, made, remade, missing, scrap, buy, losesSales, shortage, buyable(period)));
    isPlain &= coresDue == 0 && !period.losesUnits() && !LotRules.restrict(period);
  }

  /** None for a firm lot, which is cut down instead. */
  static double buyable(Period period) {
    return period.corePurchase().leadTime() == 0 && period.remanufacturing().firmLot().isEmpty()
        ? period.corePurchase().limit()
        : 0;
  }

  private static Choice lot(Operation operation, double largest, double holding) {
    double share = largest > 0 ? 1 / largest : 0;
    return new Choice(
        operation.unitCost() + operation.setupCost() * share + holding,
        operation.unitTime() + operation.setupTime() * share,
        INFINITY);
  }

  private int add(Choice choice) {
    if (choice.most() == 0) {
      return ABSENT;
    }
    choices.add(choice);
    return choices.size() - 1;
  }

  /** Whether it is the paper's: one item, whose choices are two free lots and the shortage. */
  boolean isPlain() {
    return isPlain;
  }

  /** What the choices may take, where overtime counts as taking less than none. */
  double regularTime(LotLimits limits) {
    return limits.lineTime() - overtimeLimit;
  }

  /** What is paid whatever is chosen. */
  double fixedCost(double[] position, LotLimits limits) {
    double cost = holdingOfCoresDue + limits.setupCost();
    for (int slot = 0; slot < holding.length; slot++) {
      cost += holding[slot] * position[slot];
    }
    return cost;
  }

  /**
   * Enters each choice's range. A remanufacturing lot is cut down to the cores that there are. A
   * lost sale may be any amount up to the demand, which keeps the stage convex and its cuts valid.
   */
  void ranges(double[] position, Branch branch, double[] least, double[] most) {
    for (int choice = 0; choice < choices.size(); choice++) {
      most[choice] = choices.get(choice).most();
    }
    for (int item = 0; item < parts.size(); item++) {
      Part part = parts.get(item);
      Sizes sizes = branch.limits().sizes().get(item);
      least[part.made()] = sizes.leastMade();
      most[part.made()] = sizes.mostMade();
      least[part.remade()] =
          Math.max(0, Math.min(sizes.leastRemade(), cores(item, position) + part.buyable()));
      most[part.remade()] = sizes.mostRemade();
      if (part.losesSales()) {
        most[part.missing()] = Math.max(branch.demand(item), -part.shortage().fixedAt(position));
      }
    }
  }

  /** Those that can be remade without buying any. */
  double cores(int item, double[] position) {
    return next[parts.get(item).slots().returns()].fixedAt(position);
  }

  /** The lots of a solved LP, less its noise, which would otherwise be charged a setup. */
  List<Lots> lotsOf(StageLp lp, double[] position) {
    var lots = new ArrayList<Lots>(parts.size());
    for (Part part : parts) {
      double cores = cores(lots.size(), position);
      double noise =
          1e-9
              * (Math.abs(position[part.slots().serviceable()])
                  + cores
                  + Math.abs(lp.chosen(part.made())));
      IntToDoubleFunction chosen =
          choice -> choice != ABSENT && lp.chosen(choice) > noise ? lp.chosen(choice) : 0;
      double bought = chosen.applyAsDouble(part.buy());
      lots.add(
          new Lots(
              chosen.applyAsDouble(part.made()),
              Math.min(chosen.applyAsDouble(part.remade()), cores + bought),
              chosen.applyAsDouble(part.scrap()),
              bought));
    }
    return lots;
  }

  /** The state after some lots, before any sale is written off. */
  double[] after(double[] position, List<Lots> lots) {
    double[] chosen = new double[choices.size()];
    for (int item = 0; item < parts.size(); item++) {
      Part part = parts.get(item);
      chosen[part.made()] = lots.get(item).manufacture();
      chosen[part.remade()] = lots.get(item).remanufacture();
      if (part.scrap() != ABSENT) {
        chosen[part.scrap()] = lots.get(item).scrap();
      }
      if (part.buy() != ABSENT) {
        chosen[part.buy()] = lots.get(item).buy();
      }
    }
    double[] state = new double[next.length];
    for (int slot = 0; slot < state.length; slot++) {
      state[slot] = next[slot].at(position, chosen);
    }
    return state;
  }
}
