package relot.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.function.Consumer;

/** {@code relot plan} with the study, on an item with two lead times, lot rules and disposal. */
final class StudyWithRules implements Benchmark {
  private static final double MOST_SECONDS = 60;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    OneOff plan = OneOff.run(setting, "plan", setting.exampleFile("lead-times"), "--json");
    OneOff paper = OneOff.plan(1, setting);
    rows.accept(
        Row.against(
            "`plan` on `lead-times` with the study, from a cold start with its own broker",
            Row.time(plan.seconds()) + ", " + Row.ratio(plan.seconds() / paper.seconds()),
            Row.time(paper.seconds()) + " (`paper-stationary`)",
            "1 min",
            plan.seconds() <= MOST_SECONDS
                && new ObjectMapper().readTree(plan.output()).at("/study/final").asBoolean()));
  }
}
