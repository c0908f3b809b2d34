package relot.live.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.planning.rolling.ItemPast;

/**
 * What the planner should know of the facts behind a stock.
 *
 * @param warnings reasons to distrust the lot
 * @param doubted the lots that the last count may have been wrong about, by their ids
 */
public record DataWarnings(List<Note> warnings, List<Note> notes, Set<String> doubted) {
  public static DataWarnings about(Snapshot now) {
    var dataWarnings = new DataWarnings(new ArrayList<>(), new ArrayList<>(), new HashSet<>());
    new SalesChecks(now, dataWarnings).run(now.history().facts().registeredOn());
    new LotChecks(now, dataWarnings).run();
    ItemPast past = now.past();
    Template template = now.history().template();
    if (!template.demandGiven()) {
      past.question(template.ends()).ifPresent(dataWarnings.warnings()::add);
    }
    dataWarnings.notes().addAll(past.demand().notes());
    return dataWarnings;
  }

  void warn(Note.Kind kind, Object... figures) {
    warnings.add(kind.of(figures));
  }
}
