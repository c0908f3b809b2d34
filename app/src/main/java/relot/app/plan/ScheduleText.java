package relot.app.plan;

import static relot.app.text.Figures.money;
import static relot.app.text.Figures.percent;
import static relot.app.text.Figures.quantity;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.stream.Collectors;
import relot.app.text.OvertimeText;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.Cost;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.line.Family;
import relot.model.rules.Rollout;
import relot.model.rules.Rule;
import relot.model.text.Words;
import relot.reports.Solution;
import relot.solvers.LineSchedule;
import relot.solvers.Schedule;

/** What {@code solve} found, for the terminal. */
record ScheduleText(Problem problem, Schedule schedule, boolean alone) {

  static void print(PrintWriter out, Solution solution) {
    var text = new ScheduleText(solution.problem(), solution.schedule(), true);
    text.print(out, solution, text.headline());
  }

  /** Each item's schedule, and then the line's load and verdict. */
  static void print(PrintWriter out, LineSchedule solved) {
    for (Solution solution : Solution.of(solved)) {
      new ScheduleText(solution.problem(), solution.schedule(), false)
          .print(
              out,
              solution,
              "%s costs %s."
                  .formatted(solution.problem().item(), money(solution.schedule().cost())));
      out.println();
    }
    var table = new Table("Period", "Capacity", "Load", "Overtime?", "<Changeovers?");
    for (int index = 0; index < solved.line().horizon(); index++) {
      double capacity = solved.line().hoursAt(index).capacity();
      table.row(
          index + 1,
          Double.isInfinite(capacity) ? "unlimited" : quantity(capacity),
          quantity(solved.load(index)),
          ifAny(solved.overtime(index)),
          solved.changeovers(index).stream()
              .sorted(Comparator.comparing(Family::name))
              .map(family -> OvertimeText.changeover(family.name(), family.setupTime()))
              .collect(Collectors.joining(", ")));
    }
    table.print(out);
    out.println();
    Prose.print(
        out,
        "",
        solved.proved()
            ? "Line %s: the optimal plan costs %s."
                .formatted(solved.line().name(), money(solved.cost()))
            : "Line %s: the time limit was reached. The best plan so far costs %s, and no plan costs less than %s, so at most %s%% could be saved. Raise --time-limit to go on."
                .formatted(
                    solved.line().name(),
                    money(solved.cost()),
                    money(solved.bound()),
                    Words.number(100 * (1 - solved.bound() / solved.cost()), 2)));
  }

  private void print(PrintWriter out, Solution solution, String headline) {
    print(out, headline);
    solution
        .service()
        .ifPresent(
            level ->
                Prose.print(
                    out,
                    "",
                    PlanText.impliedCost(
                        level.target(), level.backlogCost(), level.fillRate(), false)));
    solution.warnings().forEach(warning -> Prose.print(out, "", "Warning: " + warning));
  }

  private void print(PrintWriter out, String headline) {
    Prose.print(out, "", headline);
    out.println();
    boolean fails = Rule.YIELD.isIn(problem);
    boolean scraps = Rule.DISPOSAL.isIn(problem);
    boolean waits = Rule.LEAD_TIME.isIn(problem) || Rule.RECEIPTS.isIn(problem);
    var table =
        new Table(
            "Period",
            "Demand",
            "Returns",
            "Make",
            "Remake",
            "Good?",
            "Buy?",
            scraps ? "Scrap" : "",
            waits ? "Under way" : "",
            "Stock",
            "Returns held",
            "Unmet",
            "Line time",
            "Overtime?",
            "Cost");
    for (int index = 0; index < problem.horizon(); index++) {
      Period period = problem.period(index);
      PeriodResult result = schedule.periods().get(index);
      table.row(
          index + 1,
          quantity(period.demand().mean()),
          quantity(period.returns().mean()),
          quantity(result.lots().manufacture()),
          quantity(result.lots().remanufacture()),
          fails ? quantity(period.good(result.lots())) : "",
          ifAny(result.lots().buy()),
          scraps ? quantity(result.lots().scrap()) : "",
          waits ? quantity(result.closing().arrivingAfter(-1)) : "",
          quantity(result.closing().serviceable()),
          quantity(result.closing().returns()),
          quantity(result.unmet()),
          quantity(period.lineTime(result.lots())),
          alone ? ifAny(period.overtimeFor(result.lots())) : "",
          money(result.cost().total()));
    }
    table.print(out);
    out.println();
    Cost split = Rollout.cost(schedule.periods());
    Prose.print(
        out,
        "",
        "Production %s%s, setups %s%s, holding %s, shortage %s. Stocks are those at each period's close.%s"
            .formatted(
                money(split.production()),
                split.purchases() > 0 ? ", bought cores " + money(split.purchases()) : "",
                money(split.setups()),
                OvertimeText.part(split.overtime()),
                money(split.holding()),
                money(split.shortage()),
                waits ? " Lots stand in the period when they start." : ""));
  }

  private String headline() {
    String method =
        switch (schedule.method()) {
          case DYNAMIC_PROGRAMME -> "the dynamic programme";
          case ORTOOLS -> "OR-Tools";
          case GRID -> "the grid recursion";
          case GREEDY -> "a greedy rule";
        };
    if (schedule.proved()) {
      return "%s: the optimal plan costs %s, proved by %s."
          .formatted(problem.item(), money(schedule.cost()), method);
    }
    return "%s: the time limit was reached. The best plan so far, from %s, costs %s, and no plan costs less than %s, so at most %s could be saved. Raise --time-limit to go on."
        .formatted(
            problem.item(),
            method,
            money(schedule.cost()),
            money(schedule.bound()),
            percent(1 - schedule.bound() / schedule.cost()));
  }

  private static String ifAny(double amount) {
    return amount > 0 ? quantity(amount) : "";
  }
}
