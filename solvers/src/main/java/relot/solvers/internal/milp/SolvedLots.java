package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPVariable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.milp.Formulation.Variables;

/** Reads one item's lots off a solved model, without the solver's noise. */
record SolvedLots(Formulation model) {
  /** Digits kept below the model's unit of quantity. Further ones are the solver's noise. */
  private static final int DIGITS = 10;

  List<Lots> lots() {
    var lots = new ArrayList<Lots>();
    for (int index = 0; index < model.periods.size(); index++) {
      Variables period = model.periods.get(index);
      Period terms = model.problem.period(index);
      var solved =
          new Lots(
              lot(terms.manufacturing(), period.made(), period.making()),
              lot(terms.remanufacturing(), period.remade(), period.remaking()),
              period.scrap().map(this::quantity).orElse(0.0));
      // A firm lot that the returns cut short leaves its line time to the other.
      lots.add(
          CapacityFit.fit(
                  terms,
                  solved.manufacture(),
                  solved.remanufacture(),
                  solved.remanufacture(),
                  false)
              .withScrap(solved.scrap())
              .withBuy(period.bought().map(this::purchase).orElse(0.0)));
    }
    return lots;
  }

  private double lot(Operation operation, MPVariable variable, MPVariable setup) {
    double lot = setup.solutionValue() < 0.5 ? 0 : quantity(variable);
    if (lot <= 0 || operation.firmLot().isPresent()) {
      return Math.max(0, lot);
    }
    // The solver's tolerances may leave it just short of an allowed size.
    return LotRules.atLeast(operation, lot - model.grainOf(operation) / 2, model.wholeLots);
  }

  private double purchase(MPVariable bought) {
    return Math.max(0, model.wholeLots ? Math.rint(quantity(bought)) : quantity(bought));
  }

  private double quantity(MPVariable quantity) {
    int places = DIGITS - (int) Math.floor(Math.log10(model.quantityUnit));
    return BigDecimal.valueOf(quantity.solutionValue() * model.quantityUnit)
        .setScale(places, RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
