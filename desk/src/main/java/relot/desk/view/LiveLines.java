package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.model.input.DatedHours;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.RollingHorizon;
import relot.reports.json.LineResult;
import relot.schemas.Absences;
import relot.schemas.Items;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;

/** The lines, each with its newest plan. */
public final class LiveLines {
  /**
   * A plan whose items have the warnings of now.
   *
   * @param awaited the items that have joined since it was made
   */
  public record LivePlan(@JsonUnwrapped LineResult plan, boolean outOfDate, List<String> awaited) {}

  /** A line in the list. One with no plan yet has only its name and its number of items. */
  public record Row(
      String line,
      long items,
      @JsonUnwrapped Optional<PlanSummary.OfLine> summary,
      Optional<Boolean> outOfDate) {}

  private static final double CLEARLY_MORE = 1.2;

  private final LiveItems items;
  private final Map<String, LinePlan> plans = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Note>> effects = new ConcurrentHashMap<>();

  LiveLines(LiveItems items) {
    this.items = items;
  }

  /** By name. */
  public List<Registered> membersOf(String line) {
    return items.all().stream().filter(item -> item.line.equals(Optional.of(line))).toList();
  }

  /** One that has no record has the terms of the item that was registered last. */
  public Optional<LineDefinition> find(String line) {
    return recordOf(line)
        .or(
            () ->
                membersOf(line).stream()
                    .max(Comparator.comparing(item -> item.at))
                    .flatMap(last -> LineDefinition.of(Items.toModel(last.record()))))
        .map(terms -> terms.withListsFrom(terms.listsFrom().or(() -> listsFromOfPlan(line))));
  }

  public Optional<LineDefinition> recordOf(String line) {
    return Optional.ofNullable(items.lines.get(line));
  }

  /** Lists that no plan has begun on will begin with the open period. */
  public DatedHours hoursOf(LineDefinition line, Instant now) {
    PeriodCalendar calendar = line.calendar();
    return line.dated(
        calendar
            .start()
            .map(
                start ->
                    calendar.firstDay(
                        calendar.indexOf(start) + RollingHorizon.periodsBehindOpen(line.timing())))
            .orElse(LocalDate.ofInstant(now, calendar.zone())));
  }

  /** A plan from before the last edit may be one of other lists. Its version is its time. */
  private Optional<LocalDate> listsFromOfPlan(String line) {
    return Stream.concat(
            membersOf(line).stream().map(item -> item.at),
            Stream.ofNullable(items.linesDefinedAt.get(line)))
        .max(Comparator.naturalOrder())
        .flatMap(
            edited ->
                newestPlan(line)
                    .filter(plan -> plan.getLive().getVersion() >= edited.toEpochMilli()))
        .map(LinePlan::getListsFrom);
  }

  public Optional<LinePlan> newestPlan(String line) {
    return Optional.ofNullable(plans.get(line));
  }

  /** The first period of its plan, if that is the open one. */
  Optional<LinePeriod> planned(String line) {
    return newestPlan(line)
        .filter(plan -> !isOutOfDate(plan))
        .map(plan -> plan.getPeriods().get(0));
  }

  /** Why its lots are clearly not those that it would start alone, or could not be larger. */
  Optional<Note> effectOn(ItemLots lots) {
    Registered item = lots.item;
    return item.line
        .map(effects::get)
        .map(byItem -> byItem.get(item.name))
        .or(
            () ->
                item.line
                    .flatMap(this::newestPlan)
                    .map(plan -> plan.getPeriods().get(0))
                    .filter(
                        now ->
                            now.getCapacity() != null
                                && now.getCapacity() + now.getOvertimeLimit()
                                    < lots.timeToMakeMore())
                    .map(left -> Note.Kind.NO_TIME_LEFT.of(Words.lowerCase(item.calendar.unit()))));
  }

  /** Those of its plan, after one for any members that it knew nothing of. */
  List<Note> warnings(String line, List<Registered> members) {
    return newestPlan(line).filter(plan -> !isOutOfDate(plan)).stream()
        .flatMap(
            plan ->
                Stream.concat(
                    Absences.ofLatecomers(latecomers(plan, members)).stream(),
                    Notes.WARNINGS.in(plan).stream()))
        .toList();
  }

  public Optional<LivePlan> plan(String line) {
    return newestPlan(line)
        .map(
            plan ->
                new LivePlan(
                    LineResult.of(plan, item -> items.warnings(item.getItem())),
                    isOutOfDate(plan),
                    latecomers(plan, membersOf(line))));
  }

  /** By name. */
  public List<Row> list() {
    var counts = new TreeMap<String, Long>();
    items.lines.keySet().forEach(line -> counts.put(line, 0L));
    items.all().forEach(item -> item.line.ifPresent(line -> counts.merge(line, 1L, Long::sum)));
    return counts.entrySet().stream()
        .map(
            line -> {
              Optional<LinePlan> plan =
                  newestPlan(line.getKey()).filter(any -> line.getValue() > 0);
              return new Row(
                  line.getKey(),
                  line.getValue(),
                  plan.map(PlanSummary::of),
                  plan.map(this::isOutOfDate));
            })
        .toList();
  }

  void accept(LinePlan plan) {
    if (plan.getLive() != null) {
      LinePlan newest =
          plans.merge(
              plan.getLine(),
              plan,
              (old, fresh) ->
                  fresh.getLive().getVersion() > old.getLive().getVersion() ? fresh : old);
      effects.put(plan.getLine(), effectsIn(newest));
    }
  }

  /** Beside a list of absent items that is cut short, they cannot be told from its rest. */
  private static List<String> latecomers(LinePlan plan, List<Registered> members) {
    if (plan.getLeftOut().size() >= Absences.MOST_LISTED) {
      return List.of();
    }
    Set<String> known =
        Stream.concat(
                plan.getItems().stream().map(LineItemPlan::getItem),
                plan.getLeftOut().stream().map(AbsentItem::getItem))
            .collect(Collectors.toSet());
    return members.stream().map(item -> item.name).filter(item -> !known.contains(item)).toList();
  }

  private static Map<String, Note> effectsIn(LinePlan plan) {
    boolean isShortOfTime =
        plan.getPeriods().get(0).getFullChance() > 0 || plan.getPeriods().get(0).getTimeWorth() > 0;
    Set<String> running =
        plan.getItems().stream()
            .filter(item -> item.getFamily() != null && item.getLineTime() > 0)
            .map(LineItemPlan::getFamily)
            .collect(Collectors.toSet());
    var byItem = new HashMap<String, Note>();
    for (LineItemPlan item : plan.getItems()) {
      double lots = ProblemMapping.toModel(item.getDecision()).units();
      double alone = ProblemMapping.toModel(item.getAlone()).units();
      if (item.getFamily() != null
          && lots == 0
          && alone > 0
          && !running.contains(item.getFamily())) {
        byItem.put(item.getItem(), Note.Kind.WAITS_FOR_FAMILY.of(item.getFamily()));
      } else if (isShortOfTime && alone > CLEARLY_MORE * lots) {
        byItem.put(item.getItem(), Note.Kind.HELD_BACK.of(alone));
      } else if (item.getFamily() != null && lots > 0 && alone == 0) {
        byItem.put(item.getItem(), Note.Kind.JOINS_FAMILY.of(item.getFamily()));
      } else if (lots > CLEARLY_MORE * alone && item.getBuiltAhead().contains(1)) {
        byItem.put(item.getItem(), Note.Kind.BUILT_AHEAD.of(alone));
      }
    }
    return byItem;
  }

  public boolean isOutOfDate(LinePlan plan) {
    return items.isOutOfDate(plan.getItems().get(0).getItem(), plan.getLive(), plan.getTiming());
  }
}
