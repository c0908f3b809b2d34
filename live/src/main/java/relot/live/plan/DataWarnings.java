package relot.live.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import relot.model.notes.Note;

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
    dataWarnings.notes().addAll(now.history().salesHistory().notes(now.open()));
    return dataWarnings;
  }

  void warn(Note.Kind kind, Object... figures) {
    warnings.add(kind.of(figures));
  }
}
