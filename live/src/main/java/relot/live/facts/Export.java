package relot.live.facts;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact.Kind;
import relot.model.input.DaySpan;

/**
 * What an export speaks for, for one item.
 *
 * @param historyEnd the whole export's last day, if the item has sales or returns in it
 * @param movesStock whether it reports production too, so that all its lines move the stock
 * @param returnsApart whether the returns came in a file of their own
 * @param saleDays those on which any of its {@code items} was sold, in order
 */
@RecordBuilder
public record Export(
    ZoneId zone,
    List<Cover> covers,
    List<SharedDay> shared,
    @Nullable LocalDate historyEnd,
    boolean movesStock,
    boolean returnsApart,
    List<LocalDate> saleDays,
    int items)
    implements ExportBuilder.With {
  /**
   * Days on which it has all of its source's lines of a kind.
   *
   * @param learned whether a silence on them is a zero
   */
  public record Cover(Kind kind, DaySpan days, boolean learned) {}

  /** A day of which an earlier import has one part, and this one the other. */
  public record SharedDay(LocalDate day, int importId) {}

  public boolean covers(ExportLine line) {
    return covers(line.kind(), line.dayIn(zone));
  }

  boolean covers(Kind kind, LocalDate day) {
    for (Cover cover : covers) {
      if (cover.kind == kind && cover.days.holds(day)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a line of an earlier import gives way to it. */
  public boolean replaces(ExportLine line, int importId) {
    return covers(line) && !shared.contains(new SharedDay(line.dayIn(zone), importId));
  }

  public List<DaySpan> learned(Kind kind) {
    return covers.stream()
        .filter(cover -> cover.learned && cover.kind == kind)
        .map(Cover::days)
        .toList();
  }

  /** From the first day of its sales and returns to the last. */
  public Optional<DaySpan> span() {
    return covers.stream().filter(Cover::learned).map(Cover::days).reduce(DaySpan::spanning);
  }
}
