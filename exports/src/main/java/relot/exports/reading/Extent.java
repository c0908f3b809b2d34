package relot.exports.reading;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import relot.exports.vocabulary.HistoryLine;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.model.text.Words;

/** The items, kinds and days of one export's lines. */
public final class Extent {
  private final ZoneId zone;
  private final Set<String> items = new HashSet<>();
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final LongSummaryStatistics seconds = new LongSummaryStatistics();
  private long cancellations;

  Extent(ZoneId zone) {
    this.zone = zone;
  }

  void add(ExportLine entry) {
    HistoryLine line = entry.line();
    if (entry.effect() != ExportLine.Effect.COUNTS) {
      cancellations++;
    } else if (!line.isCancelled() && line.kind() != Kind.IN_STOCK) {
      counts.merge(line.kind(), 1L, Long::sum);
    }
    items.add(line.item());
    seconds.accept(line.time().getEpochSecond());
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  public Set<String> items() {
    return items;
  }

  public boolean holds(Kind kind) {
    return counts.containsKey(kind);
  }

  public LocalDate first() {
    return day(seconds.getMin());
  }

  public LocalDate last() {
    return day(seconds.getMax());
  }

  /** " as 9 demand lines and 1 return line, for 2 items from 2026-01-05 to 2026-03-02", or "". */
  String describe() {
    var tally = new ArrayList<String>();
    counts.forEach((kind, count) -> tally.add(Words.count(count, Words.lowerCase(kind) + " line")));
    if (cancellations > 0) {
      tally.add(Words.count(cancellations, "cancellation"));
    }
    return tally.isEmpty()
        ? ""
        : " as %s, for %s from %s to %s"
            .formatted(
                String.join(" and ", tally),
                items.contains("")
                    ? "one item (there is no item column)"
                    : Words.count(items.size(), "item"),
                first(),
                last());
  }

  private LocalDate day(long epochSecond) {
    return LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone);
  }
}
