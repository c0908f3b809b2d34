package relot.model.rules;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import relot.model.Problem;

/**
 * The engines, each with the rules that it obeys. A new rule is obeyed by none until it is listed.
 */
public enum Solver {
  DYNAMIC_PROGRAMME(Rule.NO_SHORTAGE),
  MILP(
      Rule.NO_SHORTAGE,
      Rule.RECEIPTS,
      Rule.LEAD_TIME,
      Rule.LOT_RULES,
      Rule.DISPOSAL,
      Rule.OVERTIME,
      Rule.YIELD,
      Rule.CORE_PURCHASE),
  GRID(
      Rule.GOING_ON,
      Rule.RECEIPTS,
      Rule.LEAD_TIME,
      Rule.LOT_RULES,
      Rule.DISPOSAL,
      Rule.OVERTIME,
      Rule.YIELD,
      Rule.CORE_PURCHASE),
  SDDP(
      Rule.GOING_ON,
      Rule.RECEIPTS,
      Rule.LEAD_TIME,
      Rule.LOT_RULES,
      Rule.DISPOSAL,
      Rule.OVERTIME,
      Rule.YIELD,
      Rule.CORE_PURCHASE),
  STUDY(
      Rule.RECEIPTS,
      Rule.LEAD_TIME,
      Rule.LOT_RULES,
      Rule.DISPOSAL,
      Rule.OVERTIME,
      Rule.YIELD,
      Rule.CORE_PURCHASE);

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable set.
  private final Set<Rule> obeyed;

  Solver(Rule... obeyed) {
    this.obeyed = Set.of(obeyed);
  }

  public boolean supports(Problem problem) {
    return ignoredIn(problem).isEmpty();
  }

  /** An engine calls this first, so that a caller's wrong pick fails and gives no wrong lot. */
  public void require(Problem problem) {
    if (!supports(problem)) {
      throw new IllegalArgumentException(this + " does not obey " + ignoredIn(problem));
    }
  }

  private List<Rule> ignoredIn(Problem problem) {
    return Stream.of(Rule.values())
        .filter(rule -> rule.isIn(problem) && !obeyed.contains(rule))
        .toList();
  }
}
