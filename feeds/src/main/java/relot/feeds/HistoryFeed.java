package relot.feeds;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import relot.exports.HistoryFile;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.Corrections;
import relot.planning.history.DaySpan;
import relot.planning.history.TradingDays;
import relot.schemas.Covers;
import relot.schemas.Movements;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** A history that has been checked from end to end, and can now be sent as movements. */
public final class HistoryFeed {
  private final HistoryFile file;
  private final String source;
  private final Set<String> only;
  private final LocalDate today;
  private final Set<String> items = new HashSet<>();
  private final Set<String> traded = new HashSet<>();
  private final Set<String> allItems = new TreeSet<>();
  private final TradingDays days = new TradingDays();
  private final Map<LocalDate, HistoryLine> lastOfDay = new HashMap<>();
  private final LongStream.Builder digests = LongStream.builder();
  private final HistorySummary summary;
  private final Optional<Note> correctionNote;
  private final Set<HistoryLine.Kind> kinds = EnumSet.noneOf(HistoryLine.Kind.class);
  private @Nullable HistoryLine firstLine;
  private boolean reportsProduction;
  private long lines;
  private long futureLines;

  /**
   * Reads the file once.
   *
   * @param only the items to send, or none for all. A single one also names the lines of a file
   *     without an item column
   */
  public HistoryFeed(HistoryFile file, String source, Set<String> only, LocalDate today) {
    this.file = file;
    this.source = source;
    this.only = only;
    this.today = today;
    var corrections = new Corrections();
    this.summary = file.read(ZoneOffset.UTC, corrections.noting(this::survey));
    this.correctionNote =
        corrections.findRepeats() ? Optional.of(corrections.note()) : Optional.empty();
    if (items.isEmpty()) {
      throw new InputException(
          "%s has no lines for item %s. Name one of its items: %s."
              .formatted(
                  source,
                  Words.listed(only.stream().sorted().toList()),
                  Words.firstOf(allItems())));
    }
  }

  public static String nameOf(List<Path> files) {
    return Words.firstOf(files.stream().map(Path::toString).toList());
  }

  /** Those that are not sent too. */
  public List<String> allItems() {
    return List.copyOf(allItems);
  }

  public List<String> items() {
    return items.stream().sorted().toList();
  }

  /** Those with sales or returns, each of which is told where the history ends. */
  public Set<String> traded() {
    return Set.copyOf(traded);
  }

  public long lines() {
    return lines;
  }

  /** The days that the history's lines span, by the clocks of a zone. */
  public Optional<DaySpan> span(ZoneId zone) {
    return days.spanUpTo(today)
        .map(span -> new DaySpan(dayOf(firstLine, zone), dayOf(lastOfDay.get(span.last()), zone)))
        .map(span -> TradingDays.spanOf(span, summary));
  }

  /** The span that a row's date stands for. */
  public PeriodCalendar.Unit grain() {
    return summary.grain();
  }

  public void requireFits(PeriodCalendar calendar) {
    summary.requireFits(calendar);
  }

  public List<Note> notes() {
    var notes = new ArrayList<>(Note.ofSentences(summary.notes()));
    days.strayNote(today).ifPresent(notes::add);
    if (futureLines > 0) {
      notes.add(Note.Kind.FUTURE_LINES.of(futureLines));
    }
    correctionNote.ifPresent(notes::add);
    return notes;
  }

  /**
   * Reads the file again and hands over its movements. Each item's last sale is held back until all
   * else has gone and carries what the history covers, so that no period closes on half its lines.
   */
  public void send(Function<String, ZoneId> zoneOf, BiConsumer<Movement, Headers> each) {
    var ids = new LineIds(digests.build());
    var held = new HashMap<String, Movement>();
    file.read(
        ZoneOffset.UTC,
        read -> {
          HistoryLine line = wanted(read);
          if (line == null) {
            return;
          }
          Movement movement = movement(line, line.id().isEmpty() ? ids.next(line) : line.id());
          Movement earlier = held.get(line.item());
          // A line that corrects the held one must not overtake it.
          boolean hold = isTrade(line) || (earlier != null && earlier.getId().equals(line.id()));
          Optional.ofNullable(hold ? held.put(line.item(), movement) : movement)
              .ifPresent(ready -> each.accept(ready, new RecordHeaders()));
        });
    var spans = new HashMap<ZoneId, Optional<DaySpan>>();
    held.forEach(
        (item, last) -> {
          Optional<DaySpan> span = spans.computeIfAbsent(zoneOf.apply(item), this::span);
          last.setHistoryEnd(span.map(DaySpan::last).orElse(null));
          each.accept(last, span.map(this::covers).orElseGet(RecordHeaders::new));
        });
  }

  private Headers covers(DaySpan span) {
    Function<HistoryLine.Kind, List<DaySpan>> covered =
        kind -> kinds.contains(kind) ? TradingDays.coveredBy(span, summary, kind) : List.of();
    List<DaySpan> sales = covered.apply(HistoryLine.Kind.DEMAND);
    List<DaySpan> returns = covered.apply(HistoryLine.Kind.RETURN);
    return Covers.toHeaders(
        Stream.concat(sales.stream(), returns.stream())
            .distinct()
            .map(
                days ->
                    new Covers(
                        days.first(), days.last(), sales.contains(days), returns.contains(days)))
            .toList());
  }

  private static LocalDate dayOf(@Nullable HistoryLine line, ZoneId zone) {
    return LocalDate.ofInstant(
        Objects.requireNonNull(line).time(), line.local() ? ZoneOffset.UTC : zone);
  }

  private void survey(HistoryLine read) {
    LocalDate day = LocalDate.ofInstant(read.time(), ZoneOffset.UTC);
    // Other items' lines still tell how far the history goes.
    allItems.add(read.item());
    if (isTrade(read) && !read.isCancelled()) {
      days.add(day);
      kinds.add(read.kind());
      firstLine = firstLine == null || read.time().isBefore(firstLine.time()) ? read : firstLine;
      lastOfDay.merge(day, read, (one, other) -> one.time().isAfter(other.time()) ? one : other);
    }
    HistoryLine line = wanted(read);
    if (line == null) {
      return;
    }
    try {
      Movements.checked(movement(line, line.id().isEmpty() ? "line" : line.id()));
    } catch (InputException e) {
      throw InputException.at(source, line.line(), String.valueOf(e.getMessage()));
    }
    items.add(line.item());
    if (isTrade(line)) {
      traded.add(line.item());
    }
    lines++;
    futureLines += day.isAfter(today) && line.kind() != HistoryLine.Kind.FORECAST ? 1 : 0;
    reportsProduction |=
        line.kind() == HistoryLine.Kind.MANUFACTURED
            || line.kind() == HistoryLine.Kind.REMANUFACTURED;
    if (line.id().isEmpty()) {
      digests.add(LineIds.digest(line));
    }
  }

  /** The line with its item named, or null if it belongs to another item than the one wanted. */
  private @Nullable HistoryLine wanted(HistoryLine line) {
    if (!line.item().isEmpty()) {
      return only.isEmpty() || only.contains(line.item()) ? line : null;
    }
    if (only.size() != 1) {
      throw Ambiguity.raised(
          new InputException(source + " has no item column."),
          "Name the column with --columns item=HEADING, or name the one item: with --item CODE when feeding, or else in the problem file.",
          Question.of(
              "Which item are its rows of?",
              new Answer("All are of this item", "item", ""),
              new Answer("The column with this heading says", "columns", "item=")));
    }
    return line.withItem(only.iterator().next());
  }

  /** A file that reports production too is a full ledger, so all its lines move the stock. */
  private Movement movement(HistoryLine line, String id) {
    return new Movement(
        id,
        line.item(),
        line.time(),
        MovementKind.valueOf(line.kind().name()),
        line.quantity(),
        line.local(),
        line.kind() == HistoryLine.Kind.FORECAST || (isTrade(line) && !reportsProduction),
        null,
        null);
  }

  private static boolean isTrade(HistoryLine line) {
    return line.kind() == HistoryLine.Kind.DEMAND || line.kind() == HistoryLine.Kind.RETURN;
  }
}
