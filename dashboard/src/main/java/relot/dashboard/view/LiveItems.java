package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import relot.model.Timing;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.RollingHorizon;
import relot.reports.json.PlanJson;
import relot.reports.json.RecordJson;
import relot.schemas.PlanBasis;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.TimingKind;

/** The registered items, each with its newest plan and all the doubts about it. */
public final class LiveItems {
  private final Clock clock;
  private final Map<String, Registered> registered = new ConcurrentSkipListMap<>();
  private final Map<String, NewestPlan> plans = new ConcurrentHashMap<>();
  private final Ledgers ledgers = new Ledgers();
  private final SentEdits sent;

  LiveItems(Clock clock) {
    this.clock = clock;
    sent = new SentEdits(registered, ledgers, clock);
  }

  /** Also for a change that has yet to come back from the topic. */
  public void register(Item item, Instant at) {
    var next = new Registered(item, at);
    registered.merge(
        next.name, next, (old, fresh) -> old.revision.equals(fresh.revision) ? old : fresh);
  }

  public void remove(String item) {
    registered.remove(item);
  }

  public Optional<Registered> find(String item) {
    return Optional.ofNullable(registered.get(item));
  }

  /** By name. */
  public Collection<Registered> all() {
    return registered.values();
  }

  public SentEdits sent() {
    return sent;
  }

  public Optional<NewestPlan> newestPlan(String item) {
    return Optional.ofNullable(plans.get(item)).filter(newest -> registered.containsKey(item));
  }

  public Optional<NewestLedger> newestLedger(String item) {
    return ledgers.of(item);
  }

  public ItemLots lotsOf(Registered item) {
    return new ItemLots(item, newestPlan(item.name), ledgers.of(item.name), sent, clock.instant());
  }

  public Optional<ObjectNode> plan(String item) {
    return newestPlan(item)
        .map(
            newest ->
                PlanJson.of(newest.record(), newest.extras)
                    .put("out_of_date", isOutOfDate(item, newest.live, newest.timing))
                    .set("warnings", RecordJson.of(warnings(item))));
  }

  public Optional<ObjectNode> ledger(String item) {
    return ledgers
        .of(item)
        .map(
            ledger ->
                RecordJson.fieldsOf(ledger.record())
                    .remove(List.of("status", "revision"))
                    .set("warnings", RecordJson.of(ledgers.warnings(item, clock.instant()))));
  }

  /** A line for each item, by name. One with no plan yet has only its name and its doubts. */
  public ArrayNode list() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (String item : registered.keySet()) {
      ObjectNode row = rows.addObject().put("item", item);
      List<String> warnings = warnings(item);
      NewestPlan newest = plans.get(item);
      if (newest != null) {
        row.setAll(newest.summary);
        row.put("out_of_date", isOutOfDate(item, newest.live, newest.timing))
            .put("warnings", warnings.size());
      }
      row.set("doubts", RecordJson.of(warnings));
    }
    return rows;
  }

  /** The names that movements have lately come for, and that no item has. */
  public List<String> unregistered() {
    return ledgers.unregistered(clock.instant()).stream()
        .filter(name -> !registered.containsKey(name))
        .toList();
  }

  /** Those of the plan and of the ledger, which may know more by now. */
  public List<String> warnings(String item) {
    var warnings = new LinkedHashSet<String>();
    NewestPlan newest = plans.get(item);
    if (newest != null && isOutOfDate(item, newest.live, newest.timing)) {
      warnings.add(
          Note.Kind.OUT_OF_DATE
              .of(Words.lowerCase(newest.live.getUnit()), newest.live.getPeriodStart())
              .text());
    }
    warnings.addAll(ledgers.warnings(item, clock.instant()));
    warnings.addAll(newest == null ? List.of() : newest.warnings);
    return List.copyOf(warnings);
  }

  void accept(ItemLedger ledger) {
    ledgers.accept(ledger);
  }

  void accept(Plan plan, PlanExtras extras, PlanBasis basis) {
    if (plan.getLive() != null) {
      plans.merge(
          plan.getItem(),
          new NewestPlan(plan, extras, basis),
          (old, fresh) -> fresh.live.getVersion() > old.live.getVersion() ? fresh : old);
    }
  }

  void dropPlan(String item) {
    plans.remove(item);
  }

  /** Whether the period in which its lots were to be made has closed. */
  boolean isOutOfDate(String item, LiveContext live, TimingKind timing) {
    var calendar =
        PeriodCalendar.of(
            PeriodCalendar.Unit.valueOf(live.getUnit().name()),
            find(item).map(own -> own.calendar).orElse(PeriodCalendar.DEFAULT).zone());
    return periodOfLots(calendar, live, timing) < calendar.indexOf(clock.instant());
  }

  static long periodOfLots(PeriodCalendar calendar, LiveContext live, TimingKind timing) {
    return calendar.indexOf(live.getPeriodStart())
        + RollingHorizon.periodsBehindOpen(Timing.valueOf(timing.name()));
  }
}
