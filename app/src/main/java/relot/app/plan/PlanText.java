package relot.app.plan;

import static relot.app.text.Figures.money;
import static relot.app.text.Figures.percent;
import static relot.app.text.Figures.quantity;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import relot.app.text.Figures;
import relot.app.text.OvertimeText;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.text.Words;
import relot.reports.json.Decision;
import relot.runtime.run.RunView;
import relot.schemas.avro.CostSplit;
import relot.schemas.avro.GridResult;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.Percentiles;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;

/**
 * A recommendation in a planner's words: the decision, what it costs, and the policies compared.
 */
final class PlanText {
  private static final String INDENT = "  ";
  private static final int PERIODS_SHOWN = 13;

  private PlanText() {}

  static void print(PrintWriter out, Plan plan) {

    PolicyResult chosen = policy(plan, plan.getRecommended());
    int periods = plan.getForecast().size();
    printDecision(out, plan);
    out.println();
    CostText costs = costsOf(chosen);
    Prose.print(
        out,
        INDENT,
        costs.expected(chosen.getMeanCost(), periods, chosen.getFillRate())
            + (costs.simulated()
                ? " In 19 futures of 20 it stays below %s."
                    .formatted(costs.figure(chosen.getCostP95()))
                : ""));
    Optional.ofNullable(chosen.getLongRun())
        .ifPresent(
            cost ->
                Prose.print(
                    out,
                    INDENT,
                    "In the long run it costs %s a period."
                        .formatted(
                            CostText.of(cost.getCostPerPeriod(), cost.getStdError())
                                .about(cost.getCostPerPeriod()))));
    Optional.ofNullable(plan.getServiceLevel())
        .ifPresent(
            level ->
                Prose.print(
                    out,
                    INDENT,
                    impliedCost(
                        level.getTarget(),
                        level.getBacklogCost(),
                        level.getFillRate(),
                        plan.getContinues())));
    Prose.print(
        out,
        INDENT,
        costs.againstMrp(
            plan.getSaving(),
            plan.getSavingStdError(),
            chosen.getMeanCost(),
            policy(plan, "mrp").getMeanCost()));
    Optional.ofNullable(plan.getCoreValue())
        .ifPresent(
            value ->
                Prose.print(
                    out,
                    INDENT,
                    "One more core on hand would save about %s, which is the most to pay for it."
                        .formatted(Figures.rounded(value))));
    CostSplit split = chosen.getSplit();
    Prose.print(
        out,
        INDENT,
        "The cost is production%s %s%s, setups %s%s, holding %s and shortage %s."
            .formatted(
                plan.getScrap() == null ? "" : " and scrapping",
                costs.figure(split.getProduction()),
                split.getPurchases() > 0
                    ? ", bought cores " + costs.figure(split.getPurchases())
                    : "",
                costs.figure(split.getSetups()),
                split.getOvertime() > 0 ? ", overtime " + costs.figure(split.getOvertime()) : "",
                costs.figure(split.getHolding()),
                costs.figure(split.getShortage())));

    printPolicies(out, plan);
    printOutlook(out, chosen);
    out.flush();
  }

  /** Never without its warnings. */
  static void printDecision(PrintWriter out, Plan plan) {
    out.println();
    Prose.print(
        out,
        "",
        "%s: make %s and remake %s now.%s"
            .formatted(
                plan.getItem(),
                quantity(plan.getDecision().getManufacture()),
                quantity(plan.getDecision().getRemanufacture()),
                aftermath(plan)));
    plan.getWarnings().forEach(warning -> Prose.print(out, INDENT, "Warning: " + warning));
  }

  /** An item master's decisions, a row an item. */
  static void printEach(PrintWriter out, List<RunView> planned) {
    out.printf("%nWhat to start now. Each item is planned as if it had a line to itself.%n%n");
    List<Plan> plans = planned.stream().map(view -> view.plan().orElseThrow()).toList();
    var table =
        new Table("<Item", "Make", "Remake", "Expected cost", "Saving on MRP", "Fill rate", "<");
    for (RunView view : planned) {
      Plan plan = view.plan().orElseThrow();
      PolicyResult chosen = policy(plan, plan.getRecommended());
      table.row(
          plan.getItem(),
          quantity(plan.getDecision().getManufacture()),
          quantity(plan.getDecision().getRemanufacture()),
          costsOf(chosen).figure(chosen.getMeanCost()),
          costsOf(chosen).figure(plan.getSaving()),
          percent(chosen.getFillRate()),
          aftermath(plan).strip());
    }
    table.print(out);
    out.println();
    for (Plan plan : plans) {
      plan.getWarnings()
          .forEach(
              warning ->
                  Prose.print(out, "", "Warning for %s: %s".formatted(plan.getItem(), warning)));
    }
    out.println("For one item's outlook and the paper's study, add --item CODE.");
    out.flush();
  }

  static String impliedCost(double target, double backlogCost, double fillRate, boolean longRun) {
    return "The target of %s%% implies a backlog cost of %s a unit and period, which the costs include. That serves %s%s."
        .formatted(
            Words.number(100 * target),
            Words.number(backlogCost, 3),
            percent(fillRate),
            longRun ? " in the long run" : "");
  }

  /**
   * What to buy and scrap, what the lots give and when, and what to book. Each sentence has a space
   * before it.
   */
  private static String aftermath(Plan plan) {
    PeriodBands now = policy(plan, plan.getRecommended()).getPeriods().get(0);
    return aftermath(Decision.of(plan))
        + OvertimeText.toBook(now.getOvertime(), now.getOvertimeSaving());
  }

  static String aftermath(Decision decision) {
    LotSizes lots = decision.lots();
    var sentences = new StringBuilder();
    if (lots.getBuy() > 0) {
      int arrives = decision.buyArrives().orElse(1);
      sentences.append(
          " Buy %s %s%s."
              .formatted(
                  quantity(lots.getBuy()),
                  lots.getBuy() == 1 ? "core" : "cores",
                  arrives > 1 ? ", due for period " + arrives : ""));
    }
    decision
        .scrap()
        .filter(scrap -> scrap > 0)
        .ifPresent(
            scrap -> sentences.append(" Scrap %s of the returns.".formatted(quantity(scrap))));
    if (lots.getManufacture() > 0) {
      sentences.append(outcome("new", decision.manufactureGood(), decision.manufactureArrives()));
    }
    if (lots.getRemanufacture() > 0) {
      sentences.append(
          outcome("remade", decision.remanufactureGood(), decision.remanufactureArrives()));
    }
    return sentences.toString();
  }

  private static String outcome(String kind, Optional<Double> good, Optional<Integer> arrives) {
    return good.map(
                units -> " Expect %s of the %s units to be good.".formatted(quantity(units), kind))
            .orElse("")
        + arrives
            .map(period -> " The %s units arrive for period %d.".formatted(kind, period))
            .orElse("");
  }

  private static CostText costsOf(PolicyResult policy) {
    return CostText.of(policy.getMeanCost(), policy.getStdError());
  }

  private static void printPolicies(PrintWriter out, Plan plan) {
    out.printf(
        "%nWays to plan, each on the same %s simulated futures (± is the simulation's own error)%n",
        quantity(plan.getPaths()));
    var table =
        new Table(
            "<Policy",
            "Make",
            "Remake",
            "Mean cost",
            "±",
            "95% below",
            "Fill rate",
            "Line use",
            plan.getContinues() ? "Long run" : "",
            "<");
    for (PolicyResult policy : plan.getPolicies()) {
      table.row(
          policy.getName(),
          quantity(policy.getDecision().getManufacture()),
          quantity(policy.getDecision().getRemanufacture()),
          money(policy.getMeanCost()),
          money(policy.getStdError()),
          money(policy.getCostP95()),
          percent(policy.getFillRate()),
          policy.getLineUse() == null ? "-" : percent(policy.getLineUse()),
          Optional.ofNullable(policy.getLongRun())
              .map(cost -> money(cost.getCostPerPeriod()))
              .orElse(""),
          policy.getName().equals(plan.getRecommended()) ? "recommended" : "");
    }
    table.print(out);
    if (plan.getContinues()) {
      out.println(
          "  Mean cost includes stock that is made for later. So compare Long run, the cost of one period.");
      return;
    }
    for (PolicyResult policy : plan.getPolicies()) {
      if (policy.getLowerBound() != null) {
        out.printf(
            "  sddp's lower bound is %s: no policy does better on its sample of outcomes.%n",
            money(policy.getLowerBound()));
      }
      GridResult grid = policy.getGrid();
      if (grid != null) {
        out.printf(
            "  grid's expected cost is %s, %s.%n",
            money(grid.getExpectedCost()),
            grid.getExact()
                ? "the optimum for whole lots"
                : grid.getExpectedCost() == policy.getMeanCost()
                    ? "as simulated, since the policy is an approximation"
                    : "an approximation that weighs stock in steps of " + quantity(grid.getStep()));
      }
    }
  }

  private static void printOutlook(PrintWriter out, PolicyResult policy) {
    out.printf(
        "%nOutlook: typical figures, with the range of 9 futures in 10. Plan again each period.%n");
    var table =
        new Table(
            "Period",
            "Make",
            "<",
            "Remake",
            "<",
            "Mean purchase?",
            "Closing stock",
            "<",
            "Chance short",
            "Overtime?",
            "It saves?");
    List<PeriodBands> periods = policy.getPeriods();
    for (int index = 0; index < Math.min(periods.size(), PERIODS_SHOWN); index++) {
      PeriodBands period = periods.get(index);
      table.row(
          index + 1,
          quantity(period.getManufacture().getP50()),
          range(period.getManufacture()),
          quantity(period.getRemanufacture().getP50()),
          range(period.getRemanufacture()),
          period.getBuy() > 0 ? Words.number(period.getBuy(), 3) : "",
          quantity(period.getServiceable().getP50()),
          range(period.getServiceable()),
          percent(period.getShortageChance()),
          OvertimeText.mean(period.getOvertime()),
          OvertimeText.saving(period.getOvertime(), period.getOvertimeSaving()));
    }
    table.print(out);
    if (periods.stream()
        .limit(PERIODS_SHOWN)
        .anyMatch(period -> period.getOvertime() >= OvertimeText.LEAST_MEAN)) {
      out.println("  Overtime is in mean hours, and what it saves is beyond its cost.");
    }
    if (periods.size() > PERIODS_SHOWN) {
      out.printf("  --out DIR or --json gives all %d periods.%n", periods.size());
    }
  }

  private static String range(Percentiles band) {
    String low = quantity(band.getP5());
    String high = quantity(band.getP95());
    return low.equals(high) ? "" : "(%s to %s)".formatted(low, high);
  }

  private static PolicyResult policy(Plan plan, String name) {
    return plan.getPolicies().stream()
        .filter(policy -> policy.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
