package relot.model.rules;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;

/** What a problem may ask beyond the costs, times and capacity that all engines take. */
public enum Rule {
  NO_SHORTAGE("no shortage"),
  GOING_ON("after_horizon: continue"),
  FILL_RATE("fill_rate"),
  RECEIPTS("receipts"),
  LEAD_TIME("lead_time"),
  LOT_SIZES("min_lot, lot_multiple or firm_lots"),
  DISPOSAL("disposal");

  /** How a problem file says it. */
  public final String keys;

  Rule(String keys) {
    this.keys = keys;
  }

  /**
   * Those of a problem that do not fit SDDP's linear programmes in two stocks, in its file's words.
   */
  public static Optional<String> beyondSddp(Problem problem) {
    return Stream.of(LEAD_TIME, LOT_SIZES, DISPOSAL)
        .filter(rule -> rule.isIn(problem))
        .map(rule -> rule.keys)
        .reduce((some, more) -> some + "; " + more);
  }

  public boolean isIn(Problem problem) {
    return switch (this) {
      case NO_SHORTAGE -> problem.shortage() == Shortage.FORBIDDEN;
      case GOING_ON -> problem.continues();
      case FILL_RATE -> problem.fillRate().isPresent();
      case RECEIPTS -> !problem.openingStock().underWay().isEmpty();
      case LEAD_TIME -> problem.longestLeadTime() > 0;
      case LOT_SIZES -> inSome(problem, LotRules::restrict);
      case DISPOSAL -> inSome(problem, period -> period.disposalCost().isPresent());
    };
  }

  private static boolean inSome(Problem problem, Predicate<Period> has) {
    return problem.periods().stream().anyMatch(has)
        || problem.afterHorizon().stream().anyMatch(has);
  }
}
