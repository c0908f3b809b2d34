package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.rules.Rollout;
import relot.model.text.Words;
import relot.solvers.Schedule;

/** What {@code solve} found. */
public final class ScheduleJson {
  private ScheduleJson() {}

  /** The sums over an item master, with each item's own result. */
  public static ObjectNode ofEach(List<Problem> problems, List<Schedule> schedules) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("status", schedules.stream().allMatch(Schedule::proved) ? "optimal" : "time_limit")
        .put("cost", schedules.stream().mapToDouble(Schedule::cost).sum())
        .put("bound", schedules.stream().mapToDouble(Schedule::bound).sum());
    ArrayNode items = json.putArray("items");
    for (int index = 0; index < problems.size(); index++) {
      items.add(of(problems.get(index), schedules.get(index)));
    }
    return json;
  }

  public static ObjectNode of(Problem problem, Schedule schedule) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("item", problem.item())
        .put("status", schedule.proved() ? "optimal" : "time_limit")
        .put("cost", schedule.cost())
        .put("bound", schedule.bound())
        .put("engine", Words.lowerCase(schedule.method()));
    json.set("cost_split", RecordJson.of(Rollout.cost(schedule.periods())));
    ArrayNode periods = json.putArray("periods");
    for (int index = 0; index < problem.horizon(); index++) {
      PeriodResult result = schedule.periods().get(index);
      ObjectNode row = periods.addObject().put("period", index + 1);
      row.setAll(RecordJson.componentsOf(result.lots()));
      row.setAll(RecordJson.componentsOf(result.closing()));
      row.put("unmet", result.unmet())
          .put("line_time", problem.period(index).lineTime(result.lots()))
          .put("cost", result.cost().total());
    }
    return json;
  }
}
