package relot.feeds;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.schemas.avro.Movement;

/** The lines of a history that came as movements, as versions 1 and 2 sent every export. */
public final class FedMovements {
  /** What those versions named a line that had no id. */
  private static final Pattern MADE_UP_ID = Pattern.compile("\\p{XDigit}{8}~\\p{XDigit}{16}-\\d+");

  private FedMovements() {}

  /** Empty for any other movement. */
  public static Optional<ExportLine> lineOf(
      String id, boolean history, Instant time, boolean local, Kind kind, double quantity) {
    boolean madeUp = MADE_UP_ID.matcher(id).matches();
    return history || madeUp
        ? Optional.of(new ExportLine(time, local, kind, quantity, 0, false, false))
        : Optional.empty();
  }

  public static Optional<ExportLine> lineOf(Movement movement) {
    return lineOf(
        movement.getId(),
        movement.getHistory(),
        movement.getTime(),
        movement.getLocalTime(),
        Kind.valueOf(movement.getKind().name()),
        movement.getQuantity());
  }
}
