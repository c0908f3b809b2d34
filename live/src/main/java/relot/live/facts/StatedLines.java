package relot.live.facts;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;

/**
 * The lines that an item's exports come to. For each source and day, those of the newest import
 * that covers it and has not been withdrawn stand.
 *
 * <p>An import stores only the days that differ from the one before it. So a withdrawn import's
 * days may still be read, as what a later one said too.
 */
public final class StatedLines {
  /** The import that lines are of if they were sent as movements. */
  public static final int AS_MOVEMENTS = 0;

  /**
   * A line that stands.
   *
   * @param since when its day was last changed
   */
  public record Said(ExportLine line, Statement by, Instant since) {
    public Fact in(ZoneId zone) {
      boolean history =
          line.kind() == Kind.FORECAST
              || (line.isTrade() && !by.export().orElseThrow().movesStock());
      return Fact.of(
              Fact.instantOf(line.time(), line.local(), zone),
              zone,
              line.kind(),
              line.quantity(),
              history ? Origin.HISTORY : Origin.REPORTED)
          .withSentAt(since);
    }
  }

  private final List<Statement> newestFirst;

  /** By day and import, the statements that changed it. */
  private final NavigableMap<LocalDate, NavigableMap<Integer, Statement>> versions =
      new TreeMap<>();

  public StatedLines(List<Statement> statements, String source) {
    List<Statement> own =
        statements.stream()
            .filter(each -> each.export().isPresent() && each.source().equals(source))
            .sorted(Comparator.comparingInt(Statement::importId).reversed())
            .toList();
    newestFirst = own.stream().filter(each -> !each.withdrawn()).toList();
    for (Statement each : own) {
      each.changedDays()
          .keySet()
          .forEach(
              day ->
                  versions.computeIfAbsent(day, key -> new TreeMap<>()).put(each.importId(), each));
    }
  }

  /**
   * An item's movements with the lines of all its sources. Of a movement and a line with one id,
   * the newer stands.
   *
   * @param movements given a test for the lines of a history that imports have replaced, the rest
   */
  public static List<Fact> merged(
      List<Statement> statements,
      Function<Predicate<ExportLine>, List<Fact>> movements,
      ZoneId zone) {
    var facts =
        new ArrayList<>(
            movements.apply(new StatedLines(statements, Statement.MAIN_SOURCE)::replace));
    List<Said> lines =
        statements.stream()
            .map(Statement::source)
            .distinct()
            .flatMap(source -> new StatedLines(statements, source).standing().stream())
            .toList();
    var byId = new HashMap<Long, Fact>();
    if (lines.stream().anyMatch(said -> said.line.identified())) {
      facts.stream()
          .filter(Fact::isRecord)
          .forEach(fact -> byId.put(ExportLine.hashOf(fact.id()), fact));
    }
    var outdated = new HashSet<Fact>();
    for (Said said : lines) {
      Fact movement = said.line.identified() ? byId.get(said.line.reference()) : null;
      if (movement == null
          || movement.sentAt() == null
          || movement.sentAt().isBefore(said.by.madeAt())) {
        facts.add(said.in(zone));
        Optional.ofNullable(movement).ifPresent(outdated::add);
      }
    }
    facts.removeIf(fact -> !outdated.isEmpty() && outdated.contains(fact));
    return facts;
  }

  /** Those that stand, newest first. */
  public List<Statement> statements() {
    return newestFirst;
  }

  /** Of the lines with one id, only the newest. */
  public List<Said> standing() {
    var standing = new ArrayList<Said>();
    var byId = new LinkedHashMap<Long, Said>();
    versions.forEach(
        (day, changes) ->
            changes.forEach(
                (importId, change) -> {
                  for (ExportLine line : change.changedDays().getOrDefault(day, List.of())) {
                    for (Statement speaker : speakersFor(line)) {
                      if (importId.equals(changes.floorKey(speaker.importId()))) {
                        var said = new Said(line, speaker, change.madeAt());
                        if (line.identified()) {
                          byId.merge(
                              line.reference(),
                              said,
                              (one, other) ->
                                  one.by.importId() > other.by.importId() ? one : other);
                        } else {
                          standing.add(said);
                        }
                      }
                    }
                  }
                }));
    standing.addAll(byId.values());
    return standing;
  }

  /** Whether a line of a history that came as a movement has given way to an import. */
  public boolean replace(ExportLine movement) {
    return newestFor(movement)
        .filter(newest -> newest.export().orElseThrow().replaces(movement, AS_MOVEMENTS))
        .isPresent();
  }

  /**
   * What a further export has to store. A day keeps the lines that the export does not speak for.
   */
  public Map<LocalDate, List<ExportLine>> changedBy(Export export, List<ExportLine> lines) {
    var days = new TreeMap<LocalDate, List<ExportLine>>();
    versions
        .keySet()
        .forEach(
            day ->
                days.put(
                    day,
                    new ArrayList<>(
                        lastWordOn(day).stream().filter(line -> !export.covers(line)).toList())));
    lines.forEach(line -> days.computeIfAbsent(line.filedOn(), day -> new ArrayList<>()).add(line));
    days.entrySet().removeIf(day -> tally(day.getValue()).equals(tally(lastWordOn(day.getKey()))));
    return days;
  }

  private List<ExportLine> lastWordOn(LocalDate day) {
    NavigableMap<Integer, Statement> changes = versions.get(day);
    return changes == null
        ? List.of()
        : changes.lastEntry().getValue().changedDays().getOrDefault(day, List.of());
  }

  private List<Statement> speakersFor(ExportLine line) {
    Statement newest = newestFor(line).orElse(null);
    if (newest == null) {
      return List.of();
    }
    Export export = newest.export().orElseThrow();
    return export.shared().isEmpty()
        ? List.of(newest)
        : newestFirst.stream()
            .filter(
                each ->
                    each.export().orElseThrow().covers(line)
                        && (each.importId() == newest.importId()
                            || !export.replaces(line, each.importId())))
            .toList();
  }

  private Optional<Statement> newestFor(ExportLine line) {
    // Years of weekly imports are passed for each old line, nearly always in one zone.
    ZoneId zone = null;
    LocalDate day = LocalDate.MIN;
    for (Statement each : newestFirst) {
      Export export = each.export().orElseThrow();
      if (!export.zone().equals(zone)) {
        zone = export.zone();
        day = line.dayIn(zone);
      }
      if (export.covers(line.kind(), day)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  private static Map<ExportLine, Long> tally(List<ExportLine> lines) {
    return lines.stream().collect(Collectors.groupingBy(line -> line, Collectors.counting()));
  }
}
