package relot.planning.rolling;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.answers.Understood;
import relot.exports.lists.ErpList;
import relot.exports.reading.HistorySummary;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Lazy;
import relot.model.Outcome;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.forecast.PlantPart;
import relot.planning.forecast.PlantProfile;
import relot.planning.history.Corrections;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DailyTotals;
import relot.planning.history.PlantDays;
import relot.planning.history.Quantities;
import relot.planning.history.Reversal;
import relot.planning.history.SalesHistory;
import relot.planning.history.SalesLimits;
import relot.planning.history.TradingDays;

/** A history's demand and returns, by item. All items share its span, which it vouches for. */
public final class History {
  private static final LocalDate FAR_AHEAD = LocalDate.of(9999, 1, 1);

  private final String source;
  private final PeriodCalendar calendar;
  private final Lines lines;
  private final DaySpan span;
  private final long lastPeriod;
  private final CoveredRanges coveredRanges;
  private final Understood understood;
  private final List<Note> notes = new ArrayList<>();
  private final Map<String, List<DaySpan>> outOfStock = new HashMap<>();
  private final Map<Cutoff, Lazy<PlantProfile>> profiles = new ConcurrentHashMap<>();

  private record Cutoff(PeriodCalendar calendar, long period) {}

  /** Streams the files, so that memory grows with their items and days, not with their lines. */
  public static History read(HistorySource source, PeriodCalendar calendar, Clock clock) {
    try (var file = HistoryFile.open(source)) {
      return new History(calendar, clock, lines -> file.read(calendar.zone(), lines))
          .with(source.outOfStock());
    }
  }

  /** The same by weeks, or by months if the rows are months. */
  public static History read(HistorySource source, Clock clock) {
    PeriodCalendar usual = PeriodCalendar.DEFAULT;
    try (var file = HistoryFile.open(source)) {
      return new History(
              usual.zone(),
              grain ->
                  PeriodCalendar.of(Collections.max(List.of(grain, usual.unit())), usual.zone())
                      .withStart(usual.start()),
              clock,
              lines -> file.read(usual.zone(), lines))
          .with(source.outOfStock());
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
    this(calendar.zone(), grain -> calendar, clock, reader);
  }

  private History(
      ZoneId zone,
      Function<PeriodCalendar.Unit, PeriodCalendar> calendarFor,
      Clock clock,
      Function<Consumer<HistoryLine>, HistorySummary> reader) {
    var corrections = new Corrections();
    var read = new Lines(zone);
    HistorySummary summary = reader.apply(corrections.noting(read::add));
    calendar = calendarFor.apply(summary.grain());
    summary.requireFits(calendar);
    notes.addAll(Note.ofSentences(summary.notes()));
    if (corrections.findRepeats()) {
      read = new Lines(calendar.zone());
      corrections.replay(reader, read::add);
      notes.add(corrections.note());
    }
    this.source = summary.source();

    this.understood = summary.understood();
    this.lines = read;

    LocalDate today = LocalDate.ofInstant(clock.instant(), calendar.zone());
    // A history that lies wholly ahead is taken at its word.
    LocalDate limit = lines.days.spanUpTo(today).isPresent() ? today : FAR_AHEAD;
    span =
        lines
            .days
            .spanUpTo(limit)
            .map(days -> TradingDays.spanOf(days, summary))
            .orElseThrow(
                () ->
                    new InputException(
                        source
                            + " has no demand or returns. Give a history with at least one dated line."));
    long present = calendar.indexOf(limit);
    lastPeriod = Math.min(calendar.indexOf(span.last()), present - 1);
    Function<HistoryLine.Kind, List<DaySpan>> covered =
        kind ->
            TradingDays.coveredBy(span, summary, kind).stream()
                .map(days -> days.upTo(limit.minusDays(1)))
                .filter(days -> lines.kinds.contains(kind))
                .toList();
    coveredRanges =
        new CoveredRanges(
            covered.apply(HistoryLine.Kind.DEMAND),
            covered.apply(HistoryLine.Kind.RETURN),
            new PlantDays(
                lines.withSales, covered.apply(HistoryLine.Kind.DEMAND), lines.items.size()));
    summary
        .through()
        .flatMap(day -> lines.days.after(span.last()))
        .map(Note.Kind.BEYOND_THROUGH::of)
        .ifPresent(notes::add);

    lines.days.strayNote(limit).ifPresent(notes::add);
    lines
        .days
        .after(calendar.firstDay(present).minusDays(1))
        .ifPresent(day -> notes.add(Note.Kind.UNFINISHED_PERIODS.of(calendar.firstDay(present))));
    if (lines.others > 0) {
      notes.add(Note.Kind.UNUSED_LINES.of(lines.others));
    }
  }

  private History with(List<ErpList> stockOuts) {
    for (ErpList list : stockOuts) {
      notes.addAll(Note.ofSentences(List.of(list.note())));
      list.rows()
          .forEach(
              row ->
                  outOfStock
                      .computeIfAbsent(row.item(), item -> new ArrayList<>())
                      .add(row.daysUpTo(calendar.firstDay(lastPeriod + 1))));
    }
    List<String> unknown =
        outOfStock.keySet().stream().filter(item -> !has(item)).sorted().toList();
    if (!unknown.isEmpty()) {
      notes.add(Note.Kind.OUT_OF_STOCK_UNKNOWN.of(Words.firstOf(unknown)));
    }
    return this;
  }

  /** Item codes in order. A file without an item column has the one code "". */
  public List<String> items() {
    return lines.items.keySet().stream().sorted().toList();
  }

  /** The items that the user has named, which it must have, or else all of them. */
  public List<String> itemsOf(List<String> named) {
    if (named.size() > 1) {
      requireItemColumn();
    }
    named.forEach(this::daysOf);
    return named.isEmpty() ? items() : named;
  }

  public boolean has(String item) {
    return lines.items.containsKey(item) || lines.items.containsKey("");
  }

  /** Without one, each of several items would get all the demand. */
  public void requireItemColumn() {
    if (lines.items.containsKey("")) {
      throw new InputException(
          "%s has no item column, so it cannot be of several items. Name the column with %s."
              .formatted(source, Words.columnSetting("item", "HEADING")));
    }
  }

  public PeriodCalendar calendar() {
    return calendar;
  }

  /** The code itself, or for "" a name after the file. */
  public String nameOf(String code) {
    return code.isEmpty() ? ItemNames.afterFile(source) : code;
  }

  public SalesHistory salesHistory(String item) {
    return salesHistory(item, calendar);
  }

  /** The same by a calendar of the same periods, which knows the plant's days off. */
  public SalesHistory salesHistory(String item, PeriodCalendar worked) {
    return new SalesHistory(
        has(item) ? daysOf(item) : new DailyTotals(),
        coveredRanges,
        worked,
        span.last(),
        lastPeriod + 1);
  }

  /** What was known of an item, and of the plant, when a period opened. */
  public ItemPast pastOf(String item, PeriodCalendar worked, long open, Lineage lineage) {
    return pastOf(item, salesHistory(item, worked), open, lineage);
  }

  /** The same from its own sales, for a caller that asks of many periods. */
  public ItemPast pastOf(String item, SalesHistory own, long open, Lineage lineage) {
    PeriodCalendar worked = own.calendar();
    var cutoff = new Cutoff(worked, PlantProfile.cutoffFor(open, worked.unit()));
    PlantProfile plant =
        profiles.computeIfAbsent(cutoff, key -> new Lazy<>(() -> profileAt(key))).get();
    return ItemPast.of(
        own, limitsOf(item), open, worked.firstDay(open).minusDays(1), plant, lineage);
  }

  public Optional<LocalDate> firstSale(String item) {
    return Stream.ofNullable(lines.items.get(item))
        .flatMap(days -> days.sales().entrySet().stream())
        .filter(day -> day.getValue() > 0)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  CoveredRanges covered() {
    return coveredRanges;
  }

  List<DaySpan> outOfStock(String item) {
    return lines.items.containsKey("") && outOfStock.size() == 1
        ? outOfStock.values().iterator().next()
        : outOfStock.getOrDefault(item, List.of());
  }

  private SalesLimits limitsOf(String item) {
    var inStock = new TreeMap<LocalDate, Boolean>();
    lines
        .stocks
        .getOrDefault(item, lines.stocks.getOrDefault("", new DailyTotals()))
        .sales()
        .forEach((day, units) -> inStock.put(day, units > 0));
    return new SalesLimits(outOfStock(item), inStock, Map.of());
  }

  private PlantProfile profileAt(Cutoff cutoff) {
    return PlantProfile.of(
        lines.items.keySet().stream()
            .sorted(PlantProfile.ORDER)
            .map(
                item ->
                    PlantPart.of(
                        salesHistory(item, cutoff.calendar), limitsOf(item), cutoff.period)),
        cutoff.period,
        cutoff.calendar);
  }

  /** A period's lines add up, as those of several customers would. */
  public OwnForecasts ownForecasts(String item) {
    var means = new HashMap<Long, Double>();
    lines
        .forecasts
        .getOrDefault(item, lines.forecasts.getOrDefault("", Map.of()))
        .forEach(
            (day, mean) ->
                means.merge(
                    calendar.indexOf(day), mean, (one, other) -> Quantities.tidy(one + other)));
    return new OwnForecasts(means);
  }

  /** The sum of an item's lines, whatever their dates, less any that a reversal took back. */
  public Outcome total(String item) {
    double reversed = salesHistory(item).reversals().stream().mapToDouble(Reversal::quantity).sum();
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

  public Understood understood() {
    return understood;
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
    final Map<String, Map<LocalDate, Double>> forecasts = new HashMap<>();
    final TradingDays days = new TradingDays();
    final NavigableSet<LocalDate> withSales = new TreeSet<>();

    /** What was seen on hand, kept as compactly as the sales. */
    final Map<String, DailyTotals> stocks = new HashMap<>();

    final ZoneId zone;
    final Set<HistoryLine.Kind> kinds = EnumSet.noneOf(HistoryLine.Kind.class);
    long others;

    Lines(ZoneId zone) {
      this.zone = zone;
    }

    void add(HistoryLine line) {
      if (line.isCancelled()) {
        return;
      }
      if (line.kind() == HistoryLine.Kind.FORECAST) {
        forecasts
            .computeIfAbsent(line.item(), code -> new HashMap<>())
            .merge(LocalDate.ofInstant(line.time(), zone), line.quantity(), Double::sum);
        return;
      }
      if (line.kind() == HistoryLine.Kind.IN_STOCK || line.kind() == HistoryLine.Kind.STOCK_COUNT) {
        stocks
            .computeIfAbsent(line.item(), code -> new DailyTotals())
            .addSales(LocalDate.ofInstant(line.time(), zone), Math.max(0, line.quantity()), 0);
      }
      boolean sale = line.kind() == HistoryLine.Kind.DEMAND;
      if (!sale && line.kind() != HistoryLine.Kind.RETURN) {
        others += line.kind() == HistoryLine.Kind.IN_STOCK ? 0 : 1;
        return;
      }
      LocalDate day = LocalDate.ofInstant(line.time(), zone);
      days.add(day);
      kinds.add(line.kind());
      DailyTotals item = items.computeIfAbsent(line.item(), code -> new DailyTotals());
      if (sale && line.quantity() > 0) {
        withSales.add(day);
      }
      if (sale) {
        item.addSales(day, line.quantity(), line.quantity());
      } else {
        item.addReturns(day, line.quantity(), line.quantity());
      }
    }
  }
}
