package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relot.desk.view.ClusterView;
import relot.desk.view.ItemLots;
import relot.desk.view.ItemLots.Status;
import relot.desk.view.Registered;
import relot.feeds.LotMovements;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;

/** Accepts the lots of the production list, changes them and undoes them. */
public record LotEdits(ClusterView view, String by) {
  /** Returns the items that were named. A decision that already stands is not sent again. */
  public List<Registered> decide(JsonNode body) {
    List<Fields> rows = rowsOf(body);
    var editor = new Editor(view, by);
    return editor.editRows(
        rows,
        edit -> {
          editor.requireLedgersOf(rows);
          List<String> stale =
              rows.stream()
                  .filter(row -> !decide(row, edit))
                  .map(row -> row.item(view.items()).name)
                  .toList();
          if (!stale.isEmpty()) {
            throw new StaleException(
                "Nothing was sent, since the lots of %s have changed or are being planned anew. Look at the new figures, and accept again."
                    .formatted(Words.firstOf(stale)));
          }
        });
  }

  /** The items' lots as {@link #decide} would leave them. Nothing is sent. */
  public List<ItemLots> tried(JsonNode body) {
    return rowsOf(body).stream()
        .map(
            row -> {
              ItemLots lots = view.items().lotsOf(row.item(view.items()));
              return new ItemLots(lots, wanted(row, lots, view.clock().instant()));
            })
        .toList();
  }

  /** Returns whether the row was made on figures that still hold. */
  private boolean decide(Fields row, Edit edit) {
    ItemLots lots = view.items().lotsOf(row.item(view.items()));
    String revision = row.text("revision").orElseThrow(() -> row.missing("revision"));
    boolean undo = row.flag("undo").orElse(false);
    List<AcceptedLot> wanted = wanted(row, lots, edit.now);
    boolean stands = Set.copyOf(wanted).equals(Set.copyOf(lots.accepted));
    boolean isSpeltOut =
        undo || Stream.of(LotOperation.values()).map(Words::lowerCase).anyMatch(row.json()::has);
    if (stands
        && (undo || !wanted.isEmpty())
        && (isSpeltOut
            ? revision.startsWith(lots.period.toString())
            : lots.hadTheLotsOf(revision))) {
      return true;
    }
    if (!revision.equals(lots.revision())
        || !(undo || lots.status() == Status.RECOMMENDED || lots.status() == Status.ACCEPTED)) {
      return false;
    }
    requireReturns(lots, wanted);
    if (undo) {
      lots.accepted.forEach(
          lot -> edit.move(LotMovements.undoing(lots.item.name, lots.period, lot)));
    }
    wanted.stream()
        .filter(lot -> !lots.accepted.contains(lot))
        .forEach(lot -> edit.move(LotMovements.accepting(lots.item.name, lots.period, lot)));
    return true;
  }

  /** A lot keeps the time of its first acceptance, so that a change is no new start. */
  private static List<AcceptedLot> wanted(Fields row, ItemLots lots, Instant now) {
    if (row.flag("undo").orElse(false)) {
      return List.of();
    }
    var wanted = new ArrayList<AcceptedLot>();
    for (LotOperation operation : LotOperation.values()) {
      Optional<AcceptedLot> earlier = lots.acceptedOf(operation);
      String name = Words.lowerCase(operation);
      double quantity =
          row.amount(name)
              .filter(typed -> typed != lots.quantity(operation))
              .flatMap(typed -> row.units(name, lots.item))
              .orElse(lots.quantity(operation));
      if (quantity > lots.quantity(operation) && !lots.item.allows(operation)) {
        throw row.wrong(
            name,
            "0, or give the item %s first"
                .formatted(
                    operation == LotOperation.BUY ? "a price for cores" : "a disposal cost"));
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

  static void requireReturns(ItemLots lots, List<AcceptedLot> wanted) {
    double taken = sum(wanted, LotOperation.REMANUFACTURE) + sum(wanted, LotOperation.SCRAP);
    double bought = lots.usableAtOnce(sum(wanted, LotOperation.BUY));
    // The standing lots may count on returns that have yet to come.
    double countedOn =
        lots.quantity(LotOperation.REMANUFACTURE)
            + lots.quantity(LotOperation.SCRAP)
            - lots.usableAtOnce(lots.quantity(LotOperation.BUY));
    if (taken > Math.max(lots.returnsAtHand(), countedOn) + bought + 1e-9) {
      throw new InputException(
          "%s: the lots take %s returns, but %s are on hand. Lower them, or count the returns first."
              .formatted(
                  lots.item.name,
                  Words.number(taken),
                  Words.number(lots.returnsAtHand() + bought)));
    }
  }

  private static double sum(List<AcceptedLot> lots, LotOperation operation) {
    return lots.stream()
        .filter(lot -> lot.getOperation() == operation)
        .mapToDouble(AcceptedLot::getQuantity)
        .sum();
  }

  private static List<Fields> rowsOf(JsonNode body) {
    return Fields.ofItems(
        "lot", body, "item", "revision", "manufacture", "remanufacture", "scrap", "buy", "undo");
  }
}
