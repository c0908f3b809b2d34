package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import relot.model.Timing;
import relot.model.input.PeriodCalendar;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.reports.json.PlanJson;
import relot.reports.json.RecordJson;
import relot.schemas.Topics;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.TimingKind;
import relot.solvers.rolling.RollingHorizon;

/** The registered items, each with its newest plan and all the doubts about it. */
public final class LiveItems {
  /** A plan stays encoded until it is asked for, which takes a fraction of the memory. */
  private static final class Newest {
    final LiveContext live;
    final TimingKind timing;
    final List<String> warnings;
    final ObjectNode summary;
    final byte[] encoded;

    final PlanExtras extras;

    Newest(Plan plan, PlanExtras extras) {
      this.extras = extras;
      live =
          new LiveContext(
              plan.getLive().getVersion(),
              plan.getLive().getPeriodStart(),
              plan.getLive().getUnit(),
              List.of(),
              "");
      timing = plan.getTiming();
      warnings = List.copyOf(plan.getWarnings());
      summary = PlanSummary.of(plan, extras);
      encoded = Topics.PLANS.codec().encode(plan);
    }
  }

  private final Clock clock;
  private final Map<String, ZoneId> zones = new ConcurrentSkipListMap<>();
  private final Map<String, Newest> plans = new ConcurrentHashMap<>();
  private final Ledgers ledgers = new Ledgers();

  LiveItems(Clock clock) {
    this.clock = clock;
  }

  void register(String item, ZoneId zone) {
    zones.put(item, zone);
  }

  void remove(String item) {
    zones.remove(item);
  }

  public boolean isRegistered(String item) {
    return zones.containsKey(item);
  }

  public Optional<ObjectNode> plan(String item) {
    return Optional.ofNullable(plans.get(item))
        .filter(newest -> isRegistered(item))
        .map(
            newest ->
                PlanJson.of(Topics.PLANS.codec().decode(newest.encoded), newest.extras)
                    .put("out_of_date", isOutOfDate(item, newest.live, newest.timing))
                    .set("warnings", RecordJson.of(warnings(item))));
  }

  public Optional<ObjectNode> ledger(String item) {
    return ledgers
        .of(item)
        .map(
            ledger ->
                RecordJson.fieldsOf(ledger)
                    .remove(List.of("status"))
                    .set("warnings", RecordJson.of(ledgers.warnings(item, clock.instant()))));
  }

  /** A line for each item, by name. One with no plan yet has only its name and its doubts. */
  public ArrayNode list() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (String item : zones.keySet()) {
      ObjectNode row = rows.addObject().put("item", item);
      List<String> warnings = warnings(item);
      Newest newest = plans.get(item);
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
        .filter(name -> !isRegistered(name))
        .toList();
  }

  /** Those of the plan and of the ledger, which may know more by now. */
  public List<String> warnings(String item) {
    var warnings = new LinkedHashSet<String>();
    Newest newest = plans.get(item);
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

  void accept(Plan plan, PlanExtras extras) {
    if (plan.getLive() != null) {
      plans.merge(
          plan.getItem(),
          new Newest(plan, extras),
          (old, fresh) -> fresh.live.getVersion() > old.live.getVersion() ? fresh : old);
    }
  }

  void dropPlan(String item) {
    plans.remove(item);
  }

  /** Whether the period in which its lots were to be made has closed. */
  boolean isOutOfDate(String item, LiveContext live, TimingKind timing) {
    var calendar =
        new PeriodCalendar(
            PeriodCalendar.Unit.valueOf(live.getUnit().name()),
            Optional.empty(),
            zones.getOrDefault(item, ZoneOffset.UTC));
    return calendar.indexOf(live.getPeriodStart())
            + RollingHorizon.periodsBehindOpen(Timing.valueOf(timing.name()))
        < calendar.indexOf(clock.instant());
  }
}
