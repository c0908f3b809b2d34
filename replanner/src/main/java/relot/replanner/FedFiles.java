package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.input.DaySpan;
import relot.planning.history.CoveredRanges;
import relot.schemas.Covers;
import relot.schemas.avro.replanner.CoveredDays;
import relot.schemas.avro.replanner.ItemState;

/** The days that an item's histories have covered, of those that came as movements. */
record FedFiles(ItemState state) {
  private static final int MOST_SPANS = 1_000;

  /**
   * For a history whose sender did not say: its sales, from its first line after the one before.
   */
  static Covers guess(LocalDate end, @Nullable LocalDate earlierEnd, Journal journal) {
    Instant from =
        earlierEnd == null
            ? Journal.BEGINNING
            : earlierEnd.plusDays(1).atStartOfDay(journal.zone()).toInstant();
    var days = new TreeSet<>(List.of(end));
    journal
        .between(from, Journal.END)
        .forEach(entry -> days.add(entry.isHistory() ? entry.day() : end));
    return new Covers(days.first(), end, true, false);
  }

  /** A file cannot vouch for the day on which it is sent, which is not over. */
  void add(Covers covers, LocalDate sentOn) {
    DaySpan days = new DaySpan(covers.first(), covers.last()).upTo(sentOn.minusDays(1));
    if (days.length() > 0 && covers.sales()) {
      state.setCoveredSales(merged(state.getCoveredSales(), days));
    }
    if (days.length() > 0 && covers.returns()) {
      state.setCoveredReturns(merged(state.getCoveredReturns(), days));
    }
  }

  CoveredRanges coveredRanges() {
    return new CoveredRanges(spans(state.getCoveredSales()), spans(state.getCoveredReturns()));
  }

  private static List<CoveredDays> merged(List<CoveredDays> stored, DaySpan added) {
    List<DaySpan> all =
        DaySpan.merged(Stream.concat(spans(stored).stream(), Stream.of(added)).toList());
    return all.stream()
        .skip(Math.max(0, all.size() - MOST_SPANS))
        .map(span -> new CoveredDays(span.first(), span.last()))
        .toList();
  }

  private static List<DaySpan> spans(List<CoveredDays> stored) {
    return stored.stream().map(days -> new DaySpan(days.getFirst(), days.getLast())).toList();
  }
}
