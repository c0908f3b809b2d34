package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.reports.json.LineResult;
import relot.schemas.Absences;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePlan;

/** The lines that registered items name, each with its newest plan. */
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

  public Optional<LinePlan> newestPlan(String line) {
    return Optional.ofNullable(plans.get(line));
  }

  /** The line time that its plan for the open period had to share out. */
  Optional<Double> timeLeft(String line) {
    return newestPlan(line)
        .filter(plan -> !isOutOfDate(plan))
        .map(plan -> plan.getPeriods().get(0).getCapacity());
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
                    .map(plan -> plan.getPeriods().get(0).getCapacity())
                    .filter(left -> left < lots.timeToMakeMore())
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
    var rows = new ArrayList<Row>();
    items.all().stream()
        .flatMap(item -> item.line.stream())
        .collect(Collectors.groupingBy(line -> line, TreeMap::new, Collectors.counting()))
        .forEach(
            (line, count) -> {
              Optional<LinePlan> plan = newestPlan(line);
              rows.add(
                  new Row(line, count, plan.map(PlanSummary::of), plan.map(this::isOutOfDate)));
            });
    return rows;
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
    var byItem = new HashMap<String, Note>();
    for (LineItemPlan item : plan.getItems()) {
      double lots = ProblemMapping.toModel(item.getDecision()).units();
      double alone = ProblemMapping.toModel(item.getAlone()).units();
      if (isShortOfTime && alone > CLEARLY_MORE * lots) {
        byItem.put(item.getItem(), Note.Kind.HELD_BACK.of(alone));
      } else if (lots > CLEARLY_MORE * alone && item.getBuiltAhead().contains(1)) {
        byItem.put(item.getItem(), Note.Kind.BUILT_AHEAD.of(alone));
      }
    }
    return byItem;
  }

  private boolean isOutOfDate(LinePlan plan) {
    return items.isOutOfDate(plan.getItems().get(0).getItem(), plan.getLive(), plan.getTiming());
  }
}
