package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.rules.Rollout;
import relot.model.text.Words;
import relot.solvers.Schedule;

/** What {@code solve} found. */
public final class ScheduleJson {
  private ScheduleJson() {}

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
