package relot.planning.rolling;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import relot.model.input.DaySpan;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DailyTotals;

/** The item that one replaces, and the name of the item that replaces it. */
public record Lineage(Optional<Predecessor> predecessor, Optional<String> successor) {
  public static final Lineage NONE = new Lineage(Optional.empty(), Optional.empty());

  /**
   * What a replaced item hands on.
   *
   * @param ends the last day on which its demand is still its own. Without one, none is
   * @param days with those of the items that it replaced in turn
   * @param cores on hand
   */
  public record Predecessor(
      String item,
      Optional<LocalDate> ends,
      DailyTotals days,
      CoveredRanges covered,
      List<DaySpan> outOfStock,
      double cores) {
    public boolean hasEndedBy(LocalDate day) {
      return ends.filter(last -> !last.isBefore(day)).isEmpty();
    }
  }

  /** The predecessor's cores that its successor may remake from a day on. */
  public double coresTakenOver(LocalDate day) {
    return predecessor.filter(old -> old.hasEndedBy(day)).map(Predecessor::cores).orElse(0.0);
  }
}
