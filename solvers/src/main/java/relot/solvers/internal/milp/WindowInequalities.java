package relot.solvers.internal.milp;

import static relot.solvers.internal.milp.Formulation.sum;

import com.google.ortools.linearsolver.MPConstraint;
import relot.model.Period;
import relot.solvers.internal.Positions;
import relot.solvers.internal.milp.Formulation.Variables;

/** (l,S)-type inequalities: what must hold over a run of periods in which a setup is not made. */
final class WindowInequalities {
  private WindowInequalities() {}

  static void addTo(Formulation model, int window) {
    for (int first = 0; first < model.periods.size(); first++) {
      for (int last = first; last < Math.min(first + window, model.periods.size()); last++) {
        demandNeedsStockOrASetup(model, first, last);
        if (model.problem.period(0).remanufacturing().leadTime() == 0) {
          demandBeyondReturnsNeedsMaking(model, first, last);
        }
        returnsPileUpUntilRemade(model, first, last);
      }
    }
  }

  private static void demandNeedsStockOrASetup(Formulation model, int first, int last) {
    double opening = first == 0 ? Math.max(0, model.openingServiceable()) : 0;
    MPConstraint row =
        atLeast(model, sum(model.demand, first, last) - sum(model.receipts, first, last) - opening);
    if (first > 0) {
      row.setCoefficient(model.periods.get(first - 1).held(), 1);
    }
    for (int index = first; index <= last; index++) {
      Variables period = model.periods.get(index);
      double served = sum(model.demand, index, last);
      model
          .startedFor(index, Period::manufacturing)
          .forEach(then -> row.setCoefficient(then.making(), served));
      model
          .startedFor(index, Period::remanufacturing)
          .forEach(then -> row.setCoefficient(then.remaking(), served));
      row.setCoefficient(period.missing(), 1);
    }
  }

  private static void demandBeyondReturnsNeedsMaking(Formulation model, int first, int last) {
    double opening =
        first == 0 ? Math.max(0, model.openingServiceable()) + model.openingReturns() : 0;
    double needed = netDemand(model, first, last) - opening;
    if (needed <= 0) {
      return;
    }
    MPConstraint row = atLeast(model, needed);
    if (first > 0) {
      row.setCoefficient(model.periods.get(first - 1).held(), 1);
      row.setCoefficient(model.periods.get(first - 1).returns(), 1);
    }
    for (int index = first; index <= last; index++) {
      Variables period = model.periods.get(index);
      double fromHere = index == first ? needed : netDemand(model, index, last);
      model
          .startedFor(index, Period::manufacturing)
          .forEach(
              then -> row.setCoefficient(then.making(), Math.max(0, Math.min(needed, fromHere))));
      model.boughtFor(index).forEach(bought -> row.setCoefficient(bought, 1));
      row.setCoefficient(period.missing(), 1);
    }
  }

  private static void returnsPileUpUntilRemade(Formulation model, int first, int last) {

    double opening = first == 0 ? model.openingReturns() : 0;
    MPConstraint row = atLeast(model, opening + sum(model.returns, first, last));
    row.setCoefficient(model.periods.get(last).returns(), 1);
    for (int index = first; index <= last; index++) {
      model.periods.get(index).scrap().ifPresent(scrap -> row.setCoefficient(scrap, 1));
      row.setCoefficient(
          model.periods.get(index).remaking(),
          opening + sum(model.returns, first, Positions.lastSeen(model.problem, index)));
    }
  }

  private static double netDemand(Formulation model, int first, int last) {
    return sum(model.demand, first, last)
        - sum(model.returns, first, last)
        - sum(model.onOrder, first, last)
        - sum(model.receipts, first, last);
  }

  private static MPConstraint atLeast(Formulation model, double bound) {
    return model.solver.makeConstraint(bound, Double.POSITIVE_INFINITY);
  }
}
