package relot.feeds;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.HistoryFile;
import relot.exports.answers.Understood;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.vocabulary.HistoryLine;
import relot.live.facts.Export;
import relot.live.facts.Export.Cover;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.Corrections;
import relot.planning.history.TradingDays;
import relot.schemas.Movements;
import relot.schemas.avro.MovementKind;

/** A history that has been checked from end to end, and whose lines are held by item. */
public final class HistoryFeed {

  private final String source;
  private final Set<String> only;
  private final LocalDate today;
  private final NavigableMap<String, PackedLines> byItem = new TreeMap<>();
  private final Set<String> traded = new HashSet<>();
  private final Set<String> allItems = new TreeSet<>();
  private final TradingDays days = new TradingDays();
  private final NavigableSet<LocalDate> withSales = new TreeSet<>();
  private final Map<LocalDate, HistoryLine> lastOfDay = new HashMap<>();
  private final Map<ZoneId, Optional<DaySpan>> spans = new HashMap<>();
  private final HistorySummary summary;
  private final Optional<Note> correctionNote;
  private final Set<HistoryLine.Kind> kinds = EnumSet.noneOf(HistoryLine.Kind.class);
  private @Nullable HistoryLine firstLine;
  private boolean reportsProduction;
  private long lines;
  private long futureLines;
  private long reducedLines;

  /**
   * Reads the file once.
   *
   * @param only the items to send, or none for all. A single one also names the lines of a file
   *     without an item column
   */
  public HistoryFeed(HistoryFile file, String source, Set<String> only, LocalDate today) {

    this.source = source;
    this.only = only;
    this.today = today;
    var corrections = new Corrections();
    this.summary = file.read(ZoneOffset.UTC, corrections.noting(this::survey));
    this.correctionNote =
        corrections.findRepeats() ? Optional.of(corrections.note()) : Optional.empty();
    if (correctionNote.isPresent()) {
      byItem.replaceAll((item, repeated) -> new PackedLines());
      corrections.replay(
          sink -> file.read(ZoneOffset.UTC, sink),
          line -> Optional.ofNullable(wanted(line)).ifPresent(this::keep));
    }
    if (byItem.isEmpty()) {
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
    return List.copyOf(byItem.keySet());
  }

  public long lines() {
    return lines;
  }

  /** The days that the history's lines span, by the clocks of a zone. */
  public Optional<DaySpan> span(ZoneId zone) {
    return spans.computeIfAbsent(
        zone,
        key ->
            days.spanUpTo(today)
                .map(
                    span ->
                        new DaySpan(
                            dayOf(firstLine, zone), dayOf(lastOfDay.get(span.last()), zone)))
                .map(span -> TradingDays.spanOf(span, summary)));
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

  public Understood understood() {
    return summary.understood();
  }

  public String source() {
    return source;
  }

  /** In the file's order. */
  List<ExportLine> linesOf(String item) {
    return byItem.getOrDefault(item, new PackedLines()).toList();
  }

  /** How many lines a cancellation has made smaller. */
  long reducedLines() {
    return reducedLines;
  }

  boolean holds(Kind kind) {
    return kinds.contains(HistoryLine.Kind.valueOf(kind.name()));
  }

  /** A forecast speaks for the days from its first to its last, and a stray line for its own. */
  Export exportOf(String item, List<ExportLine> own, ZoneId zone) {
    Optional<DaySpan> span = span(zone).filter(any -> traded.contains(item) || own.isEmpty());
    var covers = new ArrayList<Cover>();
    span.ifPresent(
        all ->
            kinds.forEach(
                kind ->
                    TradingDays.coveredBy(all, summary, kind)
                        .forEach(
                            covered ->
                                covers.add(new Cover(Kind.valueOf(kind.name()), covered, true)))));
    own.stream()
        .filter(line -> !line.isTrade())
        .collect(
            Collectors.toMap(
                ExportLine::kind,
                line -> new DaySpan(line.dayIn(zone), line.dayIn(zone)),
                DaySpan::spanning,
                TreeMap::new))
        .forEach(
            (kind, between) ->
                covers.add(
                    new Cover(
                        kind,
                        kind == Kind.FORECAST ? between : span.orElse(between).spanning(between),
                        false)));
    var export =
        new Export(
            zone,
            covers,
            List.of(),
            span.map(DaySpan::last).orElse(null),
            reportsProduction,
            summary.returnsApart() || !holds(Kind.DEMAND),
            span.map(all -> List.copyOf(withSales.subSet(all.first(), true, all.last(), true)))
                .orElse(List.of()),
            allItems.size());
    Stream<Cover> strays =
        own.stream()
            .filter(line -> !export.covers(line))
            .map(
                line ->
                    new Cover(line.kind(), new DaySpan(line.dayIn(zone), line.dayIn(zone)), false))
            .distinct();
    return export.withCovers(Stream.concat(covers.stream(), strays).toList());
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
    if (read.kind() == HistoryLine.Kind.DEMAND && read.quantity() > 0) {
      withSales.add(day);
    }
    HistoryLine line = wanted(read);
    if (line == null) {
      return;
    }
    try {
      Movements.of(
          line.id().isEmpty() ? "line" : line.id(),
          line.item(),
          line.time(),
          MovementKind.valueOf(line.kind().name()),
          line.quantity());
    } catch (InputException e) {
      throw InputException.at(source, line.line(), String.valueOf(e.getMessage()));
    }
    keep(line);
    if (isTrade(line)) {
      traded.add(line.item());
    }
    lines += line.kind() == HistoryLine.Kind.IN_STOCK ? 0 : 1;
    futureLines += day.isAfter(today) && line.kind() != HistoryLine.Kind.FORECAST ? 1 : 0;
    reportsProduction |=
        line.kind() == HistoryLine.Kind.MANUFACTURED
            || line.kind() == HistoryLine.Kind.REMANUFACTURED;
    reducedLines += line.quantity() == line.stated() ? 0 : 1;
  }

  /** An invoice's number only tells it from a day's others, for which half a hash will do. */
  private void keep(HistoryLine line) {
    boolean identified = !line.id().isEmpty();
    byItem
        .computeIfAbsent(line.item(), item -> new PackedLines())
        .add(
            new ExportLine(
                line.time().truncatedTo(ChronoUnit.MILLIS),
                line.local(),
                Kind.valueOf(line.kind().name()),
                line.quantity(),
                identified
                    ? ExportLine.hashOf(line.id())
                    : (int) ExportLine.hashOf(line.reference()),
                identified,
                line.total()));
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

  private static boolean isTrade(HistoryLine line) {
    return line.kind() == HistoryLine.Kind.DEMAND || line.kind() == HistoryLine.Kind.RETURN;
  }
}
