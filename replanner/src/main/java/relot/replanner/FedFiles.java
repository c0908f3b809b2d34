package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DaySpan;
import relot.schemas.Covers;
import relot.schemas.avro.replanner.CoveredDays;
import relot.schemas.avro.replanner.ItemState;

/** The days that an item's fed files have covered. */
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
    journal.forEach(from, Journal.END, entry -> days.add(entry.isHistory() ? entry.day() : end));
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
    var all = new ArrayList<>(spans(stored));
    all.add(added);
    all.sort(Comparator.comparing(DaySpan::first));
    var merged = new ArrayDeque<CoveredDays>();
    for (DaySpan span : all) {
      CoveredDays last = merged.peekLast();
      if (last == null || span.first().isAfter(last.getLast().plusDays(1))) {
        merged.add(new CoveredDays(span.first(), span.last()));
      } else if (span.last().isAfter(last.getLast())) {
        last.setLast(span.last());
      }
    }
    return merged.stream().skip(Math.max(0, merged.size() - MOST_SPANS)).toList();
  }

  private static List<DaySpan> spans(List<CoveredDays> stored) {
    return stored.stream().map(days -> new DaySpan(days.getFirst(), days.getLast())).toList();
  }
}
