package relot.feeds;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.live.facts.Export;
import relot.live.facts.Export.Cover;
import relot.live.facts.Export.SharedDay;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.live.facts.StatedLines;
import relot.live.facts.Statement;
import relot.model.input.DaySpan;
import relot.model.notes.Note;
import relot.planning.history.Quantities;

/** An export held against what one source has said before. */
public final class Restatement {
  /**
   * An export may differ in so many lines, or in this share of them, and still be the same
   * source's.
   */
  private static final int FEW_LINES = 2;

  private static final double CORRECTED_SHARE = 0.2;
  private static final int TIMES_THE_USUAL = 5;
  private static final int DAYS_COMPARED = 91;
  private static final int DAYS_TO_TELL = 5;

  /**
   * What it does to one item.
   *
   * @param demand the change in units sold
   */
  public record ItemChange(Changes lines, double demand, double returns) {}

  private record Earlier(ExportLine line, int importId) {}

  /** This export's first or last day, held against an earlier import's lines of it. */
  private record Seam(DaySpan span, LineMatch lines, boolean interleaved) {
    Seam plus(Seam other) {
      return new Seam(other.span, lines.plus(other.lines), interleaved || other.interleaved);
    }
  }

  final String source;
  private final HistoryFeed feed;
  private final Imported imported;
  private final Map<Integer, DaySpan> spans = new HashMap<>();
  private final Map<SharedDay, Seam> seams = new HashMap<>();
  private final List<SharedDay> shared;
  private final Map<String, ItemChange> byItem = new TreeMap<>();
  private final Set<Integer> restated = new HashSet<>();
  private final Set<Integer> repeated = new HashSet<>();
  private final NavigableMap<LocalDate, Double> soldBefore = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> soldNow = new TreeMap<>();
  private LineMatch judged = LineMatch.NONE;

  private Restatement(HistoryFeed feed, String source, Imported imported, List<SharedDay> shared) {
    this.feed = feed;
    this.source = source;
    this.imported = imported;
    this.shared = shared;
    feed.items().forEach(this::compare);
  }

  /** An item's earlier lines are read anew for each pass, since all would not fit in memory. */
  static Restatement of(HistoryFeed feed, String source, Imported imported) {
    var first = new Restatement(feed, source, imported, List.of());
    List<SharedDay> shared = first.sharedDays();
    Restatement whole = shared.isEmpty() ? first : new Restatement(feed, source, imported, shared);
    whole.itemsWithNoLineLeft().forEach(whole::compare);
    return whole;
  }

  Map<String, ItemChange> byItem() {
    return byItem;
  }

  /** The import that said just this, if that is the source's newest. */
  Optional<Integer> repeats() {
    return repeated.stream().findAny().filter(id -> repeated.size() == 1 && id > 0);
  }

  /** Adds its lines of an item to a statement. */
  Statement stating(String item, Statement statement) {
    List<ExportLine> lines = feed.linesOf(item);
    var stated = new StatedLines(imported.statementsOf(item), source);
    Export export = exportOf(item, lines, stated);
    return statement
        .with()
        .export(Optional.of(export))
        .changedDays(stated.changedBy(export, lines))
        .build();
  }

  /** Of its new days, if they sell far more than the source's last ones did. */
  Optional<Note> surge() {
    if (soldBefore.isEmpty() || soldNow.isEmpty()) {
      return Optional.empty();
    }
    LocalDate last = soldBefore.lastKey();
    DaySpan before = new DaySpan(soldBefore.firstKey(), last).from(last.minusDays(DAYS_COMPARED));
    DaySpan since = new DaySpan(soldNow.firstKey(), soldNow.lastKey()).from(last.plusDays(1));
    double times = perDay(soldNow, since) / perDay(soldBefore, before);
    return since.length() >= DAYS_TO_TELL
            && before.length() >= 4 * DAYS_TO_TELL
            && times > TIMES_THE_USUAL
            && Double.isFinite(times)
        ? Optional.of(Note.Kind.SALES_SURGE.of(since.first(), Math.round(times)))
        : Optional.empty();
  }

  long earlierLines() {
    return judged.agreeing() + judged.differing();
  }

  long agreeingLines() {
    return judged.agreeing();
  }

  /** Whether it would undo more of what the source said than corrections do. */
  boolean conflicts() {
    long differing = judged.differing() - feed.reducedLines();
    return differing > Math.max(FEW_LINES, CORRECTED_SHARE * earlierLines())
        || (differing > 0 && judged.agreeing() + judged.corrected() == 0);
  }

  /** Whether most of its lines, on the days that the source has spoken of, are the source's. */
  boolean isFoundIn() {
    return judged.agreeing() > FEW_LINES
        && judged.changes().added() + judged.changes().changed()
            <= CORRECTED_SHARE * judged.agreeing();
  }

  private void compare(String item) {
    List<ExportLine> lines = feed.linesOf(item);
    var stated = new StatedLines(imported.statementsOf(item), source);
    Export export = exportOf(item, lines, stated);
    List<Earlier> earlier = earlierOf(item, stated);
    noteSeams(earlier, lines, imported.zoneOf(item));
    var replaced = new ArrayList<ExportLine>();
    for (Earlier each : earlier) {
      if (export.replaces(each.line, each.importId)) {
        replaced.add(each.line);
        restated.add(each.importId);
      }
    }
    Changes changes = LineMatch.of(replaced, lines).changes();
    byItem.put(
        item,
        new ItemChange(
            changes,
            Quantities.tidy(sum(lines, Kind.DEMAND) - sum(replaced, Kind.DEMAND)),
            Quantities.tidy(sum(lines, Kind.RETURN) - sum(replaced, Kind.RETURN))));
    repeated.add(
        stated.statements().stream()
            .findFirst()
            .filter(
                newest ->
                    newest.export().equals(Optional.of(export)) && changes.equals(Changes.NONE))
            .map(Statement::importId)
            .orElse(0));

    earlier.stream()
        .map(each -> each.line)
        .filter(ExportLine::isTrade)
        .map(line -> new DaySpan(line.filedOn(), line.filedOn()))
        .reduce(DaySpan::spanning)
        .ifPresent(
            spoken -> {
              // The last period's total may since have grown.
              Predicate<ExportLine> isJudged =
                  line ->
                      line.isTrade()
                          && feed.holds(line.kind())
                          && spoken.holds(line.filedOn())
                          && !(line.total() && line.filedOn().equals(spoken.last()));
              judged =
                  judged.plus(
                      LineMatch.of(
                          replaced.stream().filter(isJudged).toList(),
                          lines.stream().filter(isJudged).toList()));
              addSales(earlier.stream().map(Earlier::line), soldBefore);
              addSales(lines.stream(), soldNow);
            });
  }

  /**
   * An export that lacks an item with more than a few lines is of some items only, and leaves the
   * rest alone.
   */
  private List<String> itemsWithNoLineLeft() {
    var lacking = new ArrayList<String>();
    for (String item :
        imported.names().stream().filter(name -> !byItem.containsKey(name)).toList()) {
      var stated = new StatedLines(imported.statementsOf(item), source);
      Export export = exportOf(item, List.of(), stated);
      long lines =
          earlierOf(item, stated).stream()
              .filter(
                  each ->
                      restated.contains(each.importId) && export.replaces(each.line, each.importId))
              .count();
      if (lines > FEW_LINES) {
        return List.of();
      }
      if (lines > 0) {
        lacking.add(item);
      }
    }
    return lacking;
  }

  /** It also speaks for the returns if those have always come with the sales. */
  private Export exportOf(String item, List<ExportLine> lines, StatedLines stated) {
    Export export = feed.exportOf(item, lines, imported.zoneOf(item)).withShared(shared);
    List<Export> withReturns =
        stated.statements().stream()
            .flatMap(each -> each.export().stream())
            .filter(each -> !each.learned(Kind.RETURN).isEmpty())
            .toList();
    if (feed.holds(Kind.RETURN)
        || withReturns.isEmpty()
        || withReturns.stream().anyMatch(Export::returnsApart)) {
      return export;
    }
    return export.withCovers(
        Stream.concat(
                export.covers().stream(),
                export.learned(Kind.DEMAND).stream()
                    .map(days -> new Cover(Kind.RETURN, days, true)))
            .toList());
  }

  /**
   * One export may end at noon, and the next begin there. So where the two have only one day in
   * common, and this lacks most of the other's lines of it, both stand.
   */
  private List<SharedDay> sharedDays() {
    return seams.entrySet().stream()
        .filter(
            seam -> {
              DaySpan mine = seam.getValue().span;
              DaySpan theirs = spans.getOrDefault(seam.getKey().importId(), mine);
              boolean meet =
                  mine.from(theirs.first()).upTo(theirs.last()).length() == 1
                      && (!mine.equals(theirs) || !seam.getValue().interleaved);
              LineMatch lines = seam.getValue().lines;
              return meet
                  && 2 * (lines.same() + lines.corrected()) < lines.agreeing() + lines.differing();
            })
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(SharedDay::day).thenComparing(SharedDay::importId))
        .toList();
  }

  private void noteSeams(List<Earlier> earlier, List<ExportLine> lines, ZoneId zone) {
    DaySpan span = feed.span(zone).orElse(null);
    if (span == null) {
      return;
    }
    List<LocalDate> ends = List.of(span.first(), span.last());
    earlier.stream()
        .filter(
            each ->
                each.line.isTrade() && !each.line.total() && ends.contains(each.line.dayIn(zone)))
        .collect(
            Collectors.groupingBy(
                each -> new SharedDay(each.line.dayIn(zone), each.importId),
                Collectors.mapping(Earlier::line, Collectors.toList())))
        .forEach(
            (day, before) -> {
              List<ExportLine> after =
                  lines.stream().filter(line -> line.dayIn(zone).equals(day.day())).toList();
              seams.merge(
                  day,
                  new Seam(span, LineMatch.of(before, after), !areApart(before, after)),
                  Seam::plus);
            });
  }

  /** Whether clock times show that the one's lines all came before the other's. */
  private static boolean areApart(List<ExportLine> before, List<ExportLine> after) {
    LongSummaryStatistics one =
        before.stream().mapToLong(line -> line.time().toEpochMilli()).summaryStatistics();
    LongSummaryStatistics other =
        after.stream().mapToLong(line -> line.time().toEpochMilli()).summaryStatistics();
    return one.getMin() % Duration.ofDays(1).toMillis() != 0
        && (one.getMax() < other.getMin() || other.getMax() < one.getMin());
  }

  private List<Earlier> earlierOf(String item, StatedLines stated) {
    var earlier = new ArrayList<Earlier>();
    stated.standing().forEach(said -> earlier.add(new Earlier(said.line(), said.by().importId())));
    stated
        .statements()
        .forEach(
            each ->
                each.export()
                    .flatMap(Export::span)
                    .ifPresent(span -> spans.merge(each.importId(), span, DaySpan::spanning)));
    for (ExportLine line :
        source.equals(Statement.MAIN_SOURCE) ? imported.movementsOf(item) : List.<ExportLine>of()) {
      if (line.isTrade()) {
        LocalDate day = line.dayIn(imported.zoneOf(item));
        spans.merge(StatedLines.AS_MOVEMENTS, new DaySpan(day, day), DaySpan::spanning);
      }
      if (!stated.replace(line)) {
        earlier.add(new Earlier(line, StatedLines.AS_MOVEMENTS));
      }
    }
    return earlier;
  }

  private static void addSales(Stream<ExportLine> lines, Map<LocalDate, Double> byDay) {
    lines
        .filter(line -> line.kind() == Kind.DEMAND)
        .forEach(line -> byDay.merge(line.filedOn(), line.quantity(), Double::sum));
  }

  private static double perDay(NavigableMap<LocalDate, Double> sold, DaySpan days) {
    return sold.tailMap(days.first()).values().stream().mapToDouble(Double::doubleValue).sum()
        / Math.max(7, days.length());
  }

  private static double sum(List<ExportLine> lines, Kind kind) {
    return lines.stream()
        .filter(line -> line.kind() == kind)
        .mapToDouble(ExportLine::quantity)
        .sum();
  }
}
