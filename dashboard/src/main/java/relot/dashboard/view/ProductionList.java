package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import relot.dashboard.view.ItemLots.Status;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.reports.json.RecordJson;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.PeriodAhead;

/** What to start now, by line, with the reasons why an item needs a look. */
public record ProductionList(LiveItems items, LiveLines lines, Clock clock) {
  private static final double HIGH_RISK = 0.2;
  private static final double SLACK = 1 + 1e-9;
  private static final Duration OVERDUE = Duration.ofMinutes(5);

  /** A row for each item, and one for each line. */
  public ObjectNode all() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode rows = json.putArray("items");
    var byLine = new TreeMap<String, List<ItemLots>>();
    for (Registered item : items.all()) {
      ItemLots lots = items.lotsOf(item);
      rows.add(row(lots));
      item.line.ifPresent(
          line -> byLine.computeIfAbsent(line, name -> new ArrayList<>()).add(lots));
    }
    json.putArray("lines")
        .addAll(
            byLine.entrySet().stream().map(line -> line(line.getKey(), line.getValue())).toList());
    return json;
  }

  public ObjectNode row(ItemLots lots) {
    Registered item = lots.item;
    Status status = lots.status();
    ObjectNode row = JsonNodeFactory.instance.objectNode().put("item", item.name);
    item.line.ifPresent(line -> row.put("line", line));
    row.put("period_start", lots.period.toString())
        .put("unit", Words.lowerCase(item.calendar.unit()))
        .put("status", Words.lowerCase(status));
    if (status == Status.RECOMMENDED || status == Status.ACCEPTED) {
      for (LotOperation operation : LotOperation.values()) {
        if (item.allows(operation) || lots.quantity(operation) > 0) {
          row.put(Words.lowerCase(operation), lots.quantity(operation));
        }
      }
      row.put("line_time", lots.lineTime()).put("assumed", lots.isAssumedStarted());
      if (status == Status.RECOMMENDED && !lots.awaitsPlan) {
        lines.effectOn(lots).ifPresent(effect -> row.put("line_effect", effect.text()));
      }
    }
    lots.ledger.ifPresent(
        ledger ->
            row.put("serviceable", ledger.stock.getServiceable())
                .put("returns", ledger.stock.getReturns())
                .put("under_way", ledger.underWay)
                .put("counted_at", ledger.countedAt.map(String::valueOf).orElse(null)));
    return row.put("decided", !lots.accepted.isEmpty())
        .put("replanning", lots.awaitsPlan)
        .put("revision", lots.revision())
        .set("reasons", RecordJson.of(reasons(lots, status)));
  }

  /** The lot rules that these lots would break, and the capacities that they would overrun. */
  public List<String> objectionsTo(List<ItemLots> tried) {
    var objections = new ArrayList<String>();
    var byName = new HashMap<String, ItemLots>();
    var busierLines = new TreeSet<String>();
    for (ItemLots lots : tried) {
      String name = lots.item.name;
      byName.put(name, lots);
      lots.accepted.forEach(
          lot -> lots.offLotRules(lot).ifPresent(why -> objections.add(name + ": " + why)));
      if (lots.lineTime() > items.lotsOf(lots.item).lineTime()) {
        lots.item.line.ifPresentOrElse(
            busierLines::add,
            () ->
                beyondCapacity(List.of(lots)).ifPresent(why -> objections.add(name + ": " + why)));
      }
    }
    for (String line : busierLines) {
      beyondCapacity(
              lines.membersOf(line).stream()
                  .map(item -> byName.computeIfAbsent(item.name, untried -> items.lotsOf(item)))
                  .toList())
          .ifPresent(why -> objections.add(line + ": " + why));
    }
    return objections;
  }

  private ObjectNode line(String name, List<ItemLots> all) {
    double time = all.stream().mapToDouble(ItemLots::lineTime).sum();
    Optional<Double> capacity = capacityOf(all.get(0));
    var warnings = new ArrayList<String>();
    beyondCapacity(all).ifPresent(warnings::add);
    warnings.addAll(lines.warnings(name, all.stream().map(lots -> lots.item).toList()));
    return JsonNodeFactory.instance
        .objectNode()
        .put("line", name)
        .put("line_time", time)
        .put("capacity", capacity.orElse(null))
        .put(
            "capacity_from_today",
            capacity.map(whole -> whole * shareLeft(all.get(0).item.calendar)).orElse(null))
        .put("replanning", all.stream().anyMatch(lots -> lots.plan.isPresent() && lots.awaitsPlan))
        .set("warnings", RecordJson.of(warnings));
  }

  private List<String> reasons(ItemLots lots, Status status) {
    var reasons = new ArrayList<String>();
    if (lots.awaitsPlan && isOverdue(lots)) {
      reasons.add(Note.Kind.PLAN_OVERDUE.of().text());
    }
    for (AcceptedLot lot : lots.accepted) {
      lots.offLotRules(lot).ifPresent(reasons::add);
      double more = lots.advised(lot.getOperation());
      boolean countedSince =
          lots.ledger
              .flatMap(ledger -> ledger.countedAt)
              .filter(lot.getTime()::isBefore)
              .isPresent();

      if (more > 0) {
        reasons.add(
            (countedSince && lot.getQuantity() > 0
                    ? Note.Kind.MORE_SINCE_COUNT
                    : Note.Kind.MORE_THAN_ACCEPTED)
                .of(
                    Words.lowerCase(lot.getOperation()),
                    Words.number(more),
                    Words.number(lot.getQuantity()))
                .text());
      }
    }
    if (lots.item.line.isEmpty()) {
      beyondCapacity(List.of(lots)).ifPresent(reasons::add);
    }
    if (status != Status.REPLANNING) {
      reasons.addAll(items.warnings(lots.item.name));
    }
    if (status == Status.RECOMMENDED
        && lots.item.learnsDemand
        && lots.ledger.orElseThrow().startsFromNothing) {
      reasons.add(Note.Kind.NEVER_COUNTED.of().text());
    }
    double risk =
        lots.plan.map(plan -> plan.summary.path("shortage_chance").asDouble()).orElse(0.0);
    long percent = Math.round(100 * risk);
    // A warning with the same figure also gives its cause.
    if (risk >= HIGH_RISK
        && reasons.stream().noneMatch(warning -> warning.contains(" up to " + percent + "%"))
        && !lots.isSuperseded
        && (status == Status.RECOMMENDED || status == Status.ACCEPTED)) {
      reasons.add(
          (status == Status.RECOMMENDED && lots.startsNothing()
                  ? Note.Kind.RISK_TAKEN
                  : Note.Kind.HIGH_RISK)
              .of(percent, Words.lowerCase(lots.item.calendar.unit()))
              .text());
    }
    return reasons;
  }

  /** A version is the time of its request. An item that has asked for none awaits its sales. */
  private boolean isOverdue(ItemLots lots) {
    return lots.unansweredSince
        .or(
            () ->
                lots.ledger
                    .map(
                        ledger ->
                            Optional.of(Math.max(ledger.requested, ledger.needed))
                                .filter(version -> version > 0)
                                .map(Instant::ofEpochMilli))
                    .orElse(Optional.of(lots.item.at)))
        .filter(since -> since.plus(OVERDUE).isBefore(clock.instant()))
        .isPresent();
  }

  private double shareLeft(PeriodCalendar calendar) {
    return calendar.workLeftFrom(LocalDate.ofInstant(clock.instant(), calendar.zone()));
  }

  private static Optional<Double> capacityOf(ItemLots lots) {
    return lots.ledger.flatMap(ledger -> ledger.firstPeriod).map(PeriodAhead::getCapacity);
  }

  /** The lots of items that share a capacity must fit the period, and those from today its rest. */
  private Optional<String> beyondCapacity(List<ItemLots> sharing) {
    PeriodCalendar calendar = sharing.get(0).item.calendar;
    LocalDate today = LocalDate.ofInstant(clock.instant(), calendar.zone());
    double whole = capacityOf(sharing.get(0)).orElse(Double.POSITIVE_INFINITY);
    double left = whole * shareLeft(calendar);
    double all = sharing.stream().mapToDouble(ItemLots::lineTime).sum();
    double fromToday =
        sharing.stream()
            .filter(lots -> !lots.wasStartedBefore(today))
            .mapToDouble(ItemLots::lineTime)
            .sum();
    if (all > whole * SLACK) {
      return Optional.of(
          Note.Kind.LOTS_BEYOND_CAPACITY.of(Words.number(all, 4), Words.number(whole, 4)).text());
    }
    return Optional.of(fromToday)
        .filter(time -> time > left * SLACK)
        .map(
            time ->
                Note.Kind.LOTS_BEYOND_DAYS_LEFT
                    .of(Words.number(time, 4), Words.number(left, 4))
                    .text());
  }
}
