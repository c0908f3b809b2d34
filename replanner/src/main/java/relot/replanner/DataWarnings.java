package relot.replanner;

import java.util.ArrayList;
import java.util.List;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.schemas.avro.replanner.ItemState;

/**
 * What the planner should know of the movements behind a stock.
 *
 * @param warnings reasons to distrust the lot
 */
record DataWarnings(List<Note> warnings, List<Note> notes) {
  static DataWarnings about(Snapshot now, Template template, ItemState state) {
    var dataWarnings = new DataWarnings(new ArrayList<>(), new ArrayList<>());
    new SalesChecks(now, dataWarnings).run(state.getRegisteredOn());
    new LotChecks(now, dataWarnings).run(template, new ItemClock(state, now.calendar(), now.at()));
    dataWarnings.notes().addAll(now.history().salesHistory().notes(now.open()));
    return dataWarnings;
  }

  void warn(Note.Kind kind, Object... figures) {
    warnings.add(kind.of(figures));
  }

  static boolean isAbout(double quantity, double size) {
    return size > 0 && Math.abs(quantity - size) <= size / 4;
  }
}
