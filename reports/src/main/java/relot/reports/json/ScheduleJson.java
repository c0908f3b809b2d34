package relot.reports.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.line.Family;
import relot.model.rules.Rollout;
import relot.model.rules.Rule;
import relot.model.text.Words;
import relot.reports.Solution;
import relot.schemas.ProblemMapping;
import relot.solvers.LineSchedule;
import relot.solvers.Schedule;

/** What {@code solve} found. */
public final class ScheduleJson {
  private ScheduleJson() {}

  /** The sums over an item master, with each item's own result. */
  public static ObjectNode ofEach(List<Solution> solutions) {
    List<Schedule> schedules = solutions.stream().map(Solution::schedule).toList();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("status", schedules.stream().allMatch(Schedule::proved) ? "optimal" : "time_limit")
        .put("cost", schedules.stream().mapToDouble(Schedule::cost).sum())
        .put("bound", schedules.stream().mapToDouble(Schedule::bound).sum());
    solutions.stream().map(ScheduleJson::of).forEach(json.putArray("items")::add);
    return json;
  }

  /** Only the line has a bound and overtime, so its items have none of their own. */
  public static ObjectNode of(LineSchedule solved) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("line", solved.line().name())
            .setAll(ofEach(Solution.of(solved)));
    for (JsonNode item : json.path("items")) {
      ((ObjectNode) item).remove(List.of("status", "bound"));
      item.path("periods").forEach(period -> ((ObjectNode) period).remove("overtime"));
    }
    ArrayNode periods = json.putArray("periods");
    for (int index = 0; index < solved.line().horizon(); index++) {

      periods
          .addObject()
          .put("period", index + 1)
          .put("capacity", ProblemMapping.toCapacity(solved.line().hoursAt(index).capacity()))
          .put("load", solved.load(index))
          .put("overtime", solved.overtime(index))
          .set(
              "changeovers",
              RecordJson.of(solved.changeovers(index).stream().map(Family::name).toList()));
    }
    return json;
  }

  public static ObjectNode of(Solution solution) {
    Problem problem = solution.problem();
    Schedule schedule = solution.schedule();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("item", problem.item())
        .put("status", schedule.proved() ? "optimal" : "time_limit")
        .put("cost", schedule.cost())
        .put("bound", schedule.bound())
        .put("engine", Words.lowerCase(schedule.method()));
    json.set("cost_split", RecordJson.of(Rollout.cost(schedule.periods())));
    solution
        .service()
        .ifPresent(
            level ->
                json.putObject("service_level")
                    .put("target", level.target())
                    .put("backlog_cost", level.backlogCost())
                    .put("fill_rate", level.fillRate()));
    solution.warnings().forEach(warning -> json.withArray("warnings").add(warning));
    ArrayNode periods = json.putArray("periods");
    for (int index = 0; index < problem.horizon(); index++) {
      PeriodResult result = schedule.periods().get(index);
      ObjectNode row = periods.addObject().put("period", index + 1);
      row.put("manufacture", result.lots().manufacture())
          .put("remanufacture", result.lots().remanufacture());
      if (Rule.YIELD.isIn(problem)) {
        row.put("good", problem.period(index).good(result.lots()));
      }
      if (Rule.CORE_PURCHASE.isIn(problem)) {
        row.put("buy", result.lots().buy());
      }
      if (Rule.DISPOSAL.isIn(problem)) {
        row.put("scrap", result.lots().scrap());
      }
      row.put("serviceable", result.closing().serviceable())
          .put("returns", result.closing().returns());
      if (Rule.LEAD_TIME.isIn(problem) || Rule.RECEIPTS.isIn(problem)) {
        row.put("under_way", result.closing().arrivingAfter(-1));
      }
      if (Rule.OVERTIME.isIn(problem)) {
        row.put("overtime", problem.period(index).overtimeFor(result.lots()));
      }
      row.put("unmet", result.unmet())
          .put("line_time", problem.period(index).lineTime(result.lots()))
          .put("cost", result.cost().total());
    }
    return json;
  }
}
