package relot.model.rules;

import java.util.function.Predicate;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;

/** What a problem may ask beyond the costs, times and capacity that all engines take. */
public enum Rule {
  NO_SHORTAGE,
  GOING_ON,
  FILL_RATE,
  RECEIPTS,
  LEAD_TIME,
  LOT_RULES,
  DISPOSAL,
  OVERTIME,
  YIELD,
  CORE_PURCHASE;

  public boolean isIn(Problem problem) {
    return switch (this) {
      case NO_SHORTAGE -> problem.shortage() == Shortage.FORBIDDEN;
      case GOING_ON -> problem.continues();
      case FILL_RATE -> problem.fillRate().isPresent();
      case RECEIPTS -> !problem.openingStock().underWay().isEmpty();
      case LEAD_TIME -> problem.longestLeadTime() > 0;
      case LOT_RULES -> inSome(problem, LotRules::restrict);
      case DISPOSAL -> inSome(problem, period -> period.disposalCost().isPresent());
      case OVERTIME -> inSome(problem, period -> period.overtime().limit() > 0);
      case YIELD ->
          inSome(problem, Period::losesUnits) || !problem.openingStock().unproven().isEmpty();
      case CORE_PURCHASE ->
          inSome(problem, period -> period.corePurchase().isOffered())
              || !problem.openingStock().coresOnOrder().isEmpty();
    };
  }

  private static boolean inSome(Problem problem, Predicate<Period> has) {
    return problem.periods().stream().anyMatch(has)
        || problem.afterHorizon().stream().anyMatch(has);
  }
}
