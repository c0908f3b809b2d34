package relot.feeds;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import relot.live.facts.ExportLine;
import relot.live.facts.Statement;

/** What earlier imports have said of each item. */
public interface Imported {
  /** The items that have any statement. */
  Set<String> names();

  /** The items that are planned. */
  List<String> registered();

  /** Those of the imports that stand, the newest first. */
  List<String> sources();

  /** Withdrawn or not. */
  List<Statement> statementsOf(String item);

  /** The lines of a history that came as movements. */
  List<ExportLine> movementsOf(String item);

  ZoneId zoneOf(String item);
}
