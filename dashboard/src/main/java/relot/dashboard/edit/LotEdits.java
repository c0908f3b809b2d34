package relot.dashboard.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relot.dashboard.view.ItemLots;
import relot.dashboard.view.ItemLots.Status;
import relot.dashboard.view.LiveItems;
import relot.dashboard.view.Registered;
import relot.feeds.LineIds;
import relot.model.InputException;
import relot.model.text.Words;
import relot.runtime.topic.TopicWriter;
import relot.schemas.AcceptedLots;
import relot.schemas.Movements;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** Accepts, changes and undoes lots, and takes counts. Each request is sent whole or not at all. */
public record LotEdits(LiveItems items, TopicWriter writer, Clock clock) {
  /** Returns the items that were named. A decision that already stands is not sent again. */
  public synchronized List<Registered> decide(JsonNode body) {
    Instant now = now();
    var named = new ArrayList<Registered>();
    var decisions = new LinkedHashMap<String, List<AcceptedLot>>();
    var movements = new ArrayList<Movement>();
    var stale = new ArrayList<String>();
    for (Fields row : lotRowsOf(body)) {
      ItemLots lots = items.lotsOf(itemOf(row));
      named.add(lots.item);
      String revision = row.text("revision").orElseThrow(() -> row.missing("revision"));
      boolean undo = row.json().path("undo").asBoolean();
      List<AcceptedLot> wanted = wanted(row, lots, now);
      boolean stands = Set.copyOf(wanted).equals(Set.copyOf(lots.accepted));
      boolean isSpeltOut =
          undo || Stream.of(LotOperation.values()).map(Words::lowerCase).anyMatch(row.json()::has);
      if (stands
          && (undo || !wanted.isEmpty())
          && (isSpeltOut
              ? revision.startsWith(lots.period.toString())
              : lots.hadTheLotsOf(revision))) {
        continue;
      }
      if (!revision.equals(lots.revision())
          || !(undo || lots.status() == Status.RECOMMENDED || lots.status() == Status.ACCEPTED)) {
        stale.add(lots.item.name);
      } else if (!stands) {
        requireReturns(lots, wanted);
        decisions.put(lots.item.name, wanted);
        movements.addAll(movementsFor(lots, wanted));
      }
    }
    if (!stale.isEmpty()) {
      throw new StaleException(
          "Nothing was sent, since the lots of %s have changed or are being planned anew. Look at the new figures, and accept again."
              .formatted(Words.firstOf(stale)));
    }
    items.sent().decide(decisions, () -> writer.writeAll(Topics.MOVEMENTS, movements));
    return named;
  }

  /** The items' lots as {@link #decide} would leave them. Nothing is sent. */
  public List<ItemLots> tried(JsonNode body) {
    var tried = new ArrayList<ItemLots>();
    for (Fields row : lotRowsOf(body)) {
      ItemLots lots = items.lotsOf(itemOf(row));
      tried.add(new ItemLots(lots, wanted(row, lots, now())));
    }
    return tried;
  }

  /** Returns the items that were counted. */
  public synchronized List<Registered> count(JsonNode body) {
    Instant now = now();
    var named = new ArrayList<Registered>();
    var movements = new ArrayList<Movement>();
    var stale = new ArrayList<String>();
    for (Fields row : rowsOf("count", body, "item", "serviceable", "returns", "counted_at")) {
      Registered item = itemOf(row);
      named.add(item);
      Optional<String> last =
          items.newestLedger(item.name).flatMap(ledger -> ledger.countedAt).map(String::valueOf);
      if (row.json().has("counted_at") && !row.text("counted_at").equals(last)) {
        stale.add(item.name);
      }
      Map<MovementKind, Optional<Double>> counts =
          Map.of(
              MovementKind.STOCK_COUNT,
              row.number("serviceable"),
              MovementKind.RETURNS_COUNT,
              row.amount("returns"));
      if (counts.values().stream().allMatch(Optional::isEmpty)) {
        throw row.missing("serviceable or returns");
      }
      // Until the ledger shows a count, another one has the same id and corrects it.
      counts.forEach(
          (kind, count) ->
              count.ifPresent(
                  quantity ->
                      movements.add(
                          Movements.of(
                              LineIds.groupOf(item.name)
                                  + "%s/%s/%s/%s"
                                      .formatted(
                                          Words.lowerCase(kind),
                                          item.name,
                                          LocalDate.ofInstant(now, item.calendar.zone()),
                                          last.orElse("first")),
                              item.name,
                              now,
                              kind,
                              quantity))));
    }
    if (!stale.isEmpty()) {
      throw new StaleException(
          "Nothing was sent, since somebody has counted %s meanwhile. Look at the new stock, and save again if your count is newer."
              .formatted(Words.firstOf(stale)));
    }
    items
        .sent()
        .count(
            named.stream().map(item -> item.name).toList(),
            now,
            () -> writer.writeAll(Topics.MOVEMENTS, movements));
    return named;
  }

  /** A lot keeps the time of its first acceptance, so that a change is no new start. */
  private static List<AcceptedLot> wanted(Fields row, ItemLots lots, Instant now) {
    if (row.json().path("undo").asBoolean()) {
      return List.of();
    }
    var wanted = new ArrayList<AcceptedLot>();
    for (LotOperation operation : LotOperation.values()) {
      Optional<AcceptedLot> earlier = lots.acceptedOf(operation);
      double quantity = row.amount(Words.lowerCase(operation)).orElse(lots.quantity(operation));
      if (quantity > lots.quantity(operation) && !lots.item.allows(operation)) {
        throw row.wrong("scrap", "0, or give the item a disposal cost first");
      }
      if (quantity > 0 || lots.quantity(operation) > 0 || earlier.isPresent()) {
        wanted.add(
            new AcceptedLot(
                operation,
                earlier
                    .filter(lot -> lot.getQuantity() > 0 || quantity == 0)
                    .map(AcceptedLot::getTime)
                    .or(() -> lots.assumedStart(operation))
                    .orElse(now),
                quantity));
      }
    }
    return wanted;
  }

  private static List<Movement> movementsFor(ItemLots lots, List<AcceptedLot> wanted) {
    String item = lots.item.name;
    return wanted.isEmpty()
        ? lots.accepted.stream()
            .map(lot -> AcceptedLots.undoing(item, lots.period, lot.getOperation(), lot.getTime()))
            .toList()
        : wanted.stream()
            .filter(lot -> !lots.accepted.contains(lot))
            .map(
                lot ->
                    AcceptedLots.accepting(
                        item, lots.period, lot.getOperation(), lot.getTime(), lot.getQuantity()))
            .toList();
  }

  private static void requireReturns(ItemLots lots, List<AcceptedLot> wanted) {
    double taken =
        wanted.stream()
            .filter(lot -> lot.getOperation() != LotOperation.MANUFACTURE)
            .mapToDouble(AcceptedLot::getQuantity)
            .sum();
    if (taken
        > Math.max(
                lots.returnsAtHand(),
                lots.quantity(LotOperation.REMANUFACTURE) + lots.quantity(LotOperation.SCRAP))
            + 1e-9) {
      throw new InputException(
          "%s: the lots take %s returns, but %s are on hand. Lower them, or count the returns first."
              .formatted(lots.item.name, Words.number(taken), Words.number(lots.returnsAtHand())));
    }
  }

  private static List<Fields> lotRowsOf(JsonNode body) {
    return rowsOf("lot", body, "item", "revision", "manufacture", "remanufacture", "scrap", "undo");
  }

  private static List<Fields> rowsOf(String noun, JsonNode body, String... known) {
    List<Fields> rows = Fields.each(noun, body, known);
    var seen = new HashSet<Optional<String>>();
    for (Fields row : rows) {
      if (!seen.add(row.text("item"))) {
        throw row.wrong("item", "each item once");
      }
    }
    return rows;
  }

  private Registered itemOf(Fields row) {
    return items
        .find(row.text("item").orElseThrow(() -> row.missing("item")))
        .orElseThrow(() -> row.wrong("item", "one that is registered"));
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }
}
