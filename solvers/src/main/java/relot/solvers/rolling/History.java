package relot.solvers.rolling;

import java.nio.file.Path;
import java.time.LocalDate;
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

/** A history's demand and returns, summed by item and period. All items share its span. */
public final class History {

  private final String source;
  private final PeriodCalendar calendar;
  private final Map<String, PeriodTotals> items = new HashMap<>();
  private final TradingDays days = new TradingDays();
  private final List<Note> notes = new ArrayList<>();
  private long otherLines;

  private History(String source, PeriodCalendar calendar) {
    this.source = source;
    this.calendar = calendar;
  }

  /** Streams a file, so that memory grows with its items and periods, not with its lines. */
  public static History read(Path path, SheetOptions options, PeriodCalendar calendar) {
    try (var file = HistoryFile.open(path, options)) {
      return of(
          path.toString(),
          calendar,
          lines -> {
            HistorySummary summary = file.read(calendar.zone(), lines);
            summary.requireFits(calendar);
            return summary.notes();
          });
    }
  }

  /**
   * Sums lines from any source, in any order.
   *
   * @param reader hands over every line, and returns its notes for the user; called again if ids
   *     repeat
   */
  public static History of(
      String source,
      PeriodCalendar calendar,
      Function<Consumer<HistoryLine>, List<String>> reader) {
    var corrections = new Corrections();
    var history = new History(source, calendar);
    List<String> reading = reader.apply(corrections.noting(history::add));
    history.notes.addAll(Note.readings(reading));
    if (corrections.findRepeats()) {

      history.notes.clear();
      history.items.clear();
      history.days.clear();
      history.otherLines = 0;
      corrections.replay(
          lines -> history.notes.addAll(Note.readings(reader.apply(lines))), history::add);
      history.notes.add(corrections.note());
    }
    if (history.days.isEmpty()) {
      throw new InputException(
          source + " has no demand or returns. Give a history with at least one dated line.");
    }
    history.days.strayNote().ifPresent(history.notes::add);
    if (history.otherLines > 0) {
      history.notes.add(Note.Kind.UNUSED_LINES.of(history.otherLines));
    }
    return history;
  }

  /** Item codes in order. A file without an item column has the one code "". */
  public List<String> items() {
    return items.keySet().stream().sorted().toList();
  }

  /** The item that a template names, or else all of them. */
  public List<String> itemsFor(Template template) {
    return template.item().map(List::of).orElseGet(this::items);
  }

  /** The code itself, or for "" the file's name without its folder and ending. */
  public String nameOf(String code) {
    return code.isEmpty() ? ItemNames.afterFile(source) : code;
  }

  /** An item's totals. A file without an item column is taken to be about any item. */
  public PeriodTotals totals(String item) {
    return Optional.ofNullable(items.getOrDefault(item, items.get("")))
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no lines for item '%s'. Name one of its items: %s."
                        .formatted(source, item, Words.firstOf(items()))));
  }

  public long firstPeriod() {
    return calendar.indexOf(days.first());
  }

  public long lastPeriod() {
    return calendar.indexOf(days.last());
  }

  Optional<Long> lastPeriodUpTo(LocalDate day) {
    return days.lastUpTo(day).map(calendar::indexOf);
  }

  public String source() {
    return source;
  }

  /** How the file was read. */
  public List<Note> notes() {
    return List.copyOf(notes);
  }

  private void add(HistoryLine line) {
    boolean demand = line.kind() == HistoryLine.Kind.DEMAND;
    if (!demand && line.kind() != HistoryLine.Kind.RETURN) {
      otherLines++;
      return;
    }
    LocalDate day = LocalDate.ofInstant(line.time(), calendar.zone());
    days.add(day);
    items
        .computeIfAbsent(line.item(), item -> new PeriodTotals())
        .add(
            calendar.indexOf(day),
            demand ? new Outcome(line.quantity(), 0) : new Outcome(0, line.quantity()));
  }
}
