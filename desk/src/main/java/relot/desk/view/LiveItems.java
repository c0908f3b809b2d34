package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import relot.model.Timing;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.RollingHorizon;
import relot.reports.json.PlanResult;
import relot.reports.json.RecordJson;
import relot.reports.json.Warnings;
import relot.schemas.Notes;
import relot.schemas.PlanBasis;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.TimingKind;

/** The registered items, each with its newest plan and all the doubts about it. */
public final class LiveItems {
  /** A plan with the warnings of now. */
  public record LivePlan(@JsonUnwrapped PlanResult plan, boolean outOfDate) {}

  /** A ledger with the warnings of now. */
  public record Ledger(
      @JsonUnwrapped JsonNode fields, @JsonUnwrapped Warnings warnings, List<Note> noteDetails) {}

  /** An item in the list. One with no plan yet has only its name and its doubts. */
  public record Row(
      String item,
      @JsonUnwrapped Optional<Planned> planned,
      List<String> doubts,
      List<Note> doubtDetails) {}

  public record Planned(@JsonUnwrapped PlanSummary summary, boolean outOfDate, int warnings) {}

  /** Those that have a record. */
  final Map<String, LineDefinition> lines = new ConcurrentHashMap<>();

  final Map<String, Instant> linesDefinedAt = new ConcurrentHashMap<>();

  private final Clock clock;
  private final Map<String, Registered> registered = new ConcurrentSkipListMap<>();
  private final Map<String, NewestPlan> plans = new ConcurrentHashMap<>();
  private final Ledgers ledgers = new Ledgers();
  private final Map<String, Long> lastEdits = new ConcurrentHashMap<>();

  LiveItems(Clock clock) {
    this.clock = clock;
  }

  /** Throws for one that the replanner would refuse. */
  void register(Item item, Instant at) {
    Optional<LineDefinition> line = Optional.ofNullable(item.getLine()).map(lines::get);
    var next = new Registered(item, line, at);
    registered.merge(
        next.name,
        next,
        (old, fresh) ->
            old.revision.equals(fresh.revision) ? new Registered(item, line, old.at) : fresh);
  }

  /** Gives a line's items its terms, or with none their own again. */
  void define(String line, Optional<LineDefinition> terms, Instant at) {
    linesDefinedAt.put(line, at);
    lines.compute(line, (name, old) -> terms.orElse(null));
    registered.values().stream()
        .filter(item -> item.line.equals(Optional.of(line)))
        .forEach(item -> register(Topics.ITEMS.codec().decode(item.stored), at));
  }

  void remove(String item) {
    registered.remove(item);
  }

  public Optional<Registered> find(String item) {
    return Optional.ofNullable(registered.get(item));
  }

  /** UTC for a name that no item has. */
  public ZoneId zoneOf(String item) {
    return find(item).map(own -> own.calendar).orElse(PeriodCalendar.DEFAULT).zone();
  }

  /** By name. */
  public Collection<Registered> all() {
    return registered.values();
  }

  /** The number of the item's last edit, whether its ledger shows that or not. */
  public long lastEdit(String item) {
    return lastEdits.getOrDefault(item, 0L);
  }

  /** Whether the item's ledger shows all that has been edited. */
  public boolean isShown(String item) {
    return find(item)
        .map(
            own ->
                ledgers
                    .of(item)
                    .filter(
                        ledger ->
                            ledger.edit >= lastEdit(item) && ledger.revision.equals(own.revision))
                    .isPresent())
        .orElse(true);
  }

  void accept(ItemEdit edit) {
    lastEdits.merge(edit.getItem(), edit.getNumber(), Math::max);
  }

  public Optional<NewestPlan> newestPlan(String item) {
    return Optional.ofNullable(plans.get(item)).filter(newest -> registered.containsKey(item));
  }

  public Optional<NewestLedger> newestLedger(String item) {
    return ledgers.of(item);
  }

  public ItemLots lotsOf(Registered item) {
    Optional<Instant> unanswered =
        Optional.of(Collections.max(List.of(item.at, Instant.ofEpochMilli(lastEdit(item.name)))))
            .filter(since -> !isShown(item.name));
    return new ItemLots(
        item, newestPlan(item.name), ledgers.of(item.name), unanswered, clock.instant());
  }

  public Optional<LivePlan> plan(String item) {
    return newestPlan(item)
        .map(
            newest ->
                new LivePlan(
                    PlanResult.of(newest.record(), warnings(item)),
                    isOutOfDate(item, newest.live, newest.timing)));
  }

  public Optional<Ledger> ledger(String item) {
    return ledgers
        .of(item)
        .map(NewestLedger::record)
        .map(
            ledger ->
                new Ledger(
                    RecordJson.fieldsOf(ledger).remove(List.of("status", "revision")),
                    Warnings.of(ledgers.warnings(item, clock.instant())),
                    Notes.NOTES.in(ledger)));
  }

  /** By name. */
  public List<Row> list() {
    return registered.keySet().stream().map(this::row).toList();
  }

  private Row row(String item) {
    List<Note> warnings = warnings(item);
    return new Row(
        item,
        newestPlan(item)
            .map(
                newest ->
                    new Planned(
                        newest.summary,
                        isOutOfDate(item, newest.live, newest.timing),
                        warnings.size())),
        Note.inWords(warnings),
        warnings);
  }

  /** The names that movements have lately come for, and that no item has. */
  public List<String> unregistered() {
    return ledgers.unregistered(clock.instant()).stream()
        .filter(name -> !registered.containsKey(name))
        .toList();
  }

  /** Those of the plan and of the ledger, which may know more by now. */
  public List<Note> warnings(String item) {
    var warnings = new ArrayList<Note>();
    NewestPlan newest = plans.get(item);
    if (newest != null && isOutOfDate(item, newest.live, newest.timing)) {
      warnings.add(
          Note.Kind.OUT_OF_DATE.of(
              Words.lowerCase(newest.live.getUnit()), newest.live.getPeriodStart()));
    }
    warnings.addAll(ledgers.warnings(item, clock.instant()));
    warnings.addAll(newest == null ? List.of() : newest.warnings);

    var said = new HashSet<String>();
    // An earlier version's plan has the same finding with another remedy.
    return warnings.stream()
        .filter(warning -> said.add(warning.text().split("\\. ", 2)[0]))
        .toList();
  }

  void accept(ItemLedger ledger) {
    ledgers.accept(ledger);
  }

  void accept(Plan plan, PlanBasis basis) {
    if (plan.getLive() != null) {
      plans.merge(
          plan.getItem(),
          new NewestPlan(plan, basis),
          (old, fresh) -> fresh.live.getVersion() > old.live.getVersion() ? fresh : old);
    }
  }

  void dropPlan(String item) {
    plans.remove(item);
  }

  /** Its newest plan, unless the period of its lots has closed. */
  public Optional<NewestPlan> currentPlan(String item) {
    return newestPlan(item).filter(newest -> !isOutOfDate(item, newest.live, newest.timing));
  }

  /** Whether the period in which its lots were to be made has closed. */
  boolean isOutOfDate(String item, LiveContext live, TimingKind timing) {
    var calendar =
        PeriodCalendar.of(PeriodCalendar.Unit.valueOf(live.getUnit().name()), zoneOf(item));
    return periodOfLots(calendar, live, timing) < calendar.indexOf(clock.instant());
  }

  static long periodOfLots(PeriodCalendar calendar, LiveContext live, TimingKind timing) {
    return calendar.indexOf(live.getPeriodStart())
        + RollingHorizon.periodsBehindOpen(Timing.valueOf(timing.name()));
  }
}
