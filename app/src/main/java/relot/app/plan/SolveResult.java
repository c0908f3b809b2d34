package relot.app.plan;

import static relot.app.text.Figures.money;
import static relot.app.text.Figures.percent;
import static relot.app.text.Figures.quantity;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Locale;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.Cost;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.solvers.Schedule;

/** What {@code solve} shows, as text or as JSON. */
record SolveResult(Problem problem, Schedule schedule) {
  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("item", problem.item())
        .put("status", schedule.proved() ? "optimal" : "time_limit")
        .put("cost", schedule.cost())
        .put("bound", schedule.bound())
        .put("engine", schedule.method().name().toLowerCase(Locale.ROOT));
    Cost split = split();
    json.putObject("cost_split")
        .put("production", split.production())
        .put("setups", split.setups())
        .put("holding", split.holding())
        .put("shortage", split.shortage());
    ArrayNode periods = json.putArray("periods");
    for (int index = 0; index < problem.horizon(); index++) {
      PeriodResult result = schedule.periods().get(index);
      periods
          .addObject()
          .put("period", index + 1)
          .put("manufacture", result.lots().manufacture())
          .put("remanufacture", result.lots().remanufacture())
          .put("serviceable", result.closing().serviceable())
          .put("returns", result.closing().returns())
          .put("unmet", result.unmet())
          .put("line_time", problem.period(index).lineTime(result.lots()))
          .put("cost", result.cost().total());
    }
    return json;
  }

  void print(PrintWriter out) {
    Prose.print(out, "", headline());
    out.println();
    var table =
        new Table(
            "Period",
            "Demand",
            "Returns",
            "Make",
            "Remake",
            "Stock",
            "Returns held",
            "Unmet",
            "Line time",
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
          quantity(result.closing().serviceable()),
          quantity(result.closing().returns()),
          quantity(result.unmet()),
          quantity(period.lineTime(result.lots())),
          money(result.cost().total()));
    }
    table.print(out);
    out.println();
    Cost split = split();
    Prose.print(
        out,
        "",
        "Production %s, setups %s, holding %s, shortage %s. Stocks are those at each period's close."
            .formatted(
                money(split.production()),
                money(split.setups()),
                money(split.holding()),
                money(split.shortage())));
  }

  private String headline() {
    String method =
        schedule.method() == Schedule.Method.ORTOOLS ? "OR-Tools" : "the dynamic programme";
    if (schedule.proved()) {
      return "%s: the optimal plan costs %s, proved by %s."
          .formatted(problem.item(), money(schedule.cost()), method);
    }
    return "%s: the time limit was reached. The best plan so far costs %s, and no plan costs less than %s, so at most %s could be saved. Raise --time-limit to go on."
        .formatted(
            problem.item(),
            money(schedule.cost()),
            money(schedule.bound()),
            percent(1 - schedule.bound() / schedule.cost()));
  }

  private Cost split() {
    return schedule.periods().stream().map(PeriodResult::cost).reduce(Cost.ZERO, Cost::plus);
  }
}
