package relot.solvers.rolling;

import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import relot.model.InputException;
import relot.model.Outcome;
import relot.model.input.HistoryFile;
import relot.model.input.HistoryLine;
import relot.model.input.HistorySummary;
import relot.model.input.PeriodCalendar;
import relot.model.input.SheetOptions;
import relot.model.input.Template;
import relot.model.text.ItemNames;
import relot.model.text.Note;
import relot.model.text.Words;

/** A history's demand and returns, by item. All items share its span, which it vouches for. */
public final class History {
  private static final LocalDate FAR_AHEAD = LocalDate.of(9999, 1, 1);

  private final String source;
  private final PeriodCalendar calendar;
  private final Lines lines;
  private final DaySpan span;
  private final long lastPeriod;
  private final Vouched vouched;
  private final List<Note> notes = new ArrayList<>();

  /** Streams a file, so that memory grows with its items and days, not with its lines. */
  public static History read(
      Path path, SheetOptions options, PeriodCalendar calendar, Clock clock) {
    try (var file = HistoryFile.open(path, options)) {
      return new History(calendar, clock, lines -> file.read(calendar.zone(), lines));
    }
  }

  /**
   * Sums lines from any source, in any order.
   *
   * @param reader hands over every line; called again if ids repeat
   */
  public History(
      PeriodCalendar calendar,
      Clock clock,
      Function<Consumer<HistoryLine>, HistorySummary> reader) {
    var corrections = new Corrections();
    var read = new Lines(calendar.zone());
    HistorySummary summary = reader.apply(corrections.noting(read::add));
    summary.requireFits(calendar);
    notes.addAll(Note.readings(summary.notes()));
    if (corrections.findRepeats()) {
      read = new Lines(calendar.zone());
      corrections.replay(reader, read::add);
      notes.add(corrections.note());
    }
    this.source = summary.source();
    this.calendar = calendar;
    this.lines = read;

    LocalDate today = LocalDate.ofInstant(clock.instant(), calendar.zone());
    // A history that lies wholly ahead is taken at its word.
    LocalDate limit = lines.days.spanUpTo(today).isPresent() ? today : FAR_AHEAD;
    span =
        lines
            .days
            .spanUpTo(limit)
            .orElseThrow(
                () ->
                    new InputException(
                        source
                            + " has no demand or returns. Give a history with at least one dated line."));
    long present = calendar.indexOf(limit);
    lastPeriod = Math.min(calendar.indexOf(span.last()), present - 1);
    List<DaySpan> covered =
        List.of(TradingDays.coveredBy(span, summary.grain()).upTo(limit.minusDays(1)));
    vouched =
        new Vouched(lines.holdSales ? covered : List.of(), lines.holdReturns ? covered : List.of());

    lines.days.strayNote(limit).ifPresent(notes::add);
    lines
        .days
        .after(calendar.firstDay(present).minusDays(1))
        .ifPresent(day -> notes.add(Note.Kind.UNFINISHED_PERIODS.of(calendar.firstDay(present))));
    if (lines.others > 0) {
      notes.add(Note.Kind.UNUSED_LINES.of(lines.others));
    }
  }

  /** Item codes in order. A file without an item column has the one code "". */
  public List<String> items() {
    return lines.items.keySet().stream().sorted().toList();
  }

  /** The item that a template names, or else all of them. */
  public List<String> itemsFor(Template template) {
    return template.item().map(List::of).orElseGet(this::items);
  }

  /** The code itself, or for "" a name after the file. */
  public String nameOf(String code) {
    return code.isEmpty() ? ItemNames.afterFile(source) : code;
  }

  public Trade trade(String item) {
    return new Trade(daysOf(item), vouched, calendar, span.last(), lastPeriod + 1);
  }

  /** The sum of an item's lines, whatever their dates, less any that a reversal took back. */
  public Outcome total(String item) {
    double reversed = trade(item).reversals().stream().mapToDouble(Reversal::quantity).sum();
    DailyTotals days = daysOf(item);
    return new Outcome(sumLess(days.sales(), reversed), sumLess(days.returns(), reversed));
  }

  public long firstPeriod() {
    return calendar.indexOf(span.first());
  }

  /** The last period that it reaches and that has closed. */
  public long lastPeriod() {
    return lastPeriod;
  }

  public String source() {
    return source;
  }

  /** How the file was read. */
  public List<Note> notes() {
    return List.copyOf(notes);
  }

  /** A file without an item column is taken to be about any item. */
  public DailyTotals daysOf(String item) {
    return Optional.ofNullable(lines.items.getOrDefault(item, lines.items.get("")))
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no lines for item '%s'. Name one of its items: %s."
                        .formatted(source, item, Words.firstOf(items()))));
  }

  private static double sumLess(Map<LocalDate, Double> days, double less) {
    return Quantities.tidy(days.values().stream().mapToDouble(Double::doubleValue).sum() - less);
  }

  private static final class Lines {
    final Map<String, DailyTotals> items = new HashMap<>();
    final TradingDays days = new TradingDays();
    final ZoneId zone;
    boolean holdSales;
    boolean holdReturns;
    long others;

    Lines(ZoneId zone) {
      this.zone = zone;
    }

    void add(HistoryLine line) {
      boolean sale = line.kind() == HistoryLine.Kind.DEMAND;
      if (!sale && line.kind() != HistoryLine.Kind.RETURN) {
        others++;
        return;
      }
      LocalDate day = LocalDate.ofInstant(line.time(), zone);
      days.add(day);
      holdSales |= sale;
      holdReturns |= !sale;
      DailyTotals item = items.computeIfAbsent(line.item(), code -> new DailyTotals());
      if (sale) {
        item.addSales(day, line.quantity(), line.quantity());
      } else {
        item.addReturns(day, line.quantity(), line.quantity());
      }
    }
  }
}
