package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relot.desk.view.ClusterView;
import relot.desk.view.NewestLedger;
import relot.desk.view.Registered;
import relot.feeds.LotMovements;
import relot.live.lots.Lot;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.Movements;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** Takes counts, with the planner's word on each lot that might be in one. */
public record Counts(ClusterView view, String by) {
  /** Returns the items that were counted. */
  public List<Registered> take(JsonNode body) {
    List<Fields> rows = rowsOf(body);
    return new Editor(view, by)
        .editRows(rows, edit -> movementsFor(rows, edit.now).forEach(edit::move));
  }

  static List<Fields> rowsOf(JsonNode body) {
    return Fields.ofItems(
        "count", body, "item", "serviceable", "returns", "counted_at", "edit", "lots");
  }

  /** The answers about lots, and then the counts. */
  List<Movement> movementsFor(List<Fields> rows, Instant now) {
    List<Fields> checked =
        rows.stream()
            .filter(row -> Stream.of("counted_at", "edit", "lots").anyMatch(row.json()::has))
            .toList();
    new Editor(view, by).requireLedgersOf(checked);
    requireUnchanged(checked);
    var movements = new ArrayList<Movement>();
    List<String> questions =
        checked.stream().flatMap(row -> askAboutLots(row, now, movements)).toList();
    if (!questions.isEmpty()) {
      throw new StaleException(
          "Nothing was sent, since a count must say whether it holds these lots: %s. Answer for each, and save again."
              .formatted(Words.firstOf(questions)));
    }
    for (Fields row : rows) {
      if (row.number("serviceable").isEmpty() && row.amount("returns").isEmpty()) {
        throw row.missing("serviceable or returns");
      }
      row.number("serviceable")
          .ifPresent(units -> movements.add(count(row, MovementKind.STOCK_COUNT, units, now)));
      row.amount("returns")
          .ifPresent(units -> movements.add(count(row, MovementKind.RETURNS_COUNT, units, now)));
    }
    return movements;
  }

  private void requireUnchanged(List<Fields> rows) {
    refuse(
        rows,
        row ->
            row.json().has("counted_at")
                && !row.text("counted_at").equals(ledgerOf(row).countedAt.map(String::valueOf)),
        "somebody has counted %s meanwhile. Look at the new stock, and save again if your count is newer.");
    refuse(
        rows,
        row ->
            row.number("edit").filter(seen -> seen.longValue() != ledgerOf(row).edit).isPresent(),
        "somebody has released a lot of %s, or changed or imported something, meanwhile. Look at its lots, and save again.");
  }

  private void refuse(List<Fields> rows, Predicate<Fields> isStale, String reason) {
    List<String> stale =
        rows.stream().filter(isStale).map(row -> row.item(view.items()).name).toList();
    if (!stale.isEmpty()) {
      throw new StaleException("Nothing was sent, since " + reason.formatted(Words.firstOf(stale)));
    }
  }

  /** Adds the answers, and returns the lots that are unclear without one. */
  private Stream<String> askAboutLots(Fields row, Instant now, List<Movement> answers) {
    Registered item = row.item(view.items());
    NewestLedger ledger = ledgerOf(row);
    var answered = new HashSet<String>();
    for (Fields answer :
        row.json().has("lots")
            ? Fields.each("lot", row.json().get("lots"), "id", "in_count")
            : List.<Fields>of()) {
      LotUnderWay lot = OpenLotEdits.lotOf(answer, item, ledger);
      if (surplusFor(lot, row, ledger).isEmpty()) {
        throw new InputException(
            (isPurchase(lot)
                    ? "Only a count of the returns of %s can hold its purchases. Give that too, or leave them unanswered."
                    : "Only a count of the stock of %s can hold its lots. Give that too, or leave them unanswered.")
                .formatted(item.name));
      }
      boolean inCount = answer.flag("in_count").orElseThrow(() -> answer.missing("in_count"));
      if (answered.add(lot.getId()) && lot.getQuantity() > 0) {
        answers.add(
            inCount
                ? LotMovements.finishingAsExpected(item.name, lot, now.minusMillis(1))
                : LotMovements.changing(item.name, lot, lot.getOrdered(), lot.getDue()));
      }
    }

    LocalDate today = LocalDate.ofInstant(now, item.calendar.zone());
    return ledger.lots.stream()
        .filter(
            lot ->
                !answered.contains(lot.getId())
                    && lot.getQuantity() > 0
                    && surplusFor(lot, row, ledger).isPresent()
                    && !lot.getStart().isAfter(today))
        .filter(
            lot -> {
              double surplus = surplusFor(lot, row, ledger).orElseThrow();
              boolean takenIn = lot.getStatus() == LotStatus.PRESUMED;
              // One that was released today may be news to whoever counted.
              return (takenIn && surplus < 0 && lot.getStart().equals(today))
                  || new Lot.AtCount(now, takenIn, lot.getQuantity()).isContradictedBy(surplus);
            })
        .map(
            lot ->
                "%s%s of %s, due %s"
                    .formatted(
                        Words.number(lot.getQuantity()),
                        isPurchase(lot) ? " bought cores" : "",
                        item.name,
                        lot.getDue()));
  }

  /** By how many a row exceeds the ledger, if it counts the stock that a lot goes to. */
  private static Optional<Double> surplusFor(LotUnderWay lot, Fields row, NewestLedger ledger) {
    return isPurchase(lot)
        ? row.amount("returns").map(counted -> counted - ledger.stock.getReturns())
        : row.number("serviceable").map(counted -> counted - ledger.stock.getServiceable());
  }

  private static boolean isPurchase(LotUnderWay lot) {
    return lot.getKind() == LedgerLineKind.PURCHASE_ORDER;
  }

  private Movement count(Fields row, MovementKind kind, double units, Instant now) {
    String item = row.item(view.items()).name;
    return Movements.of(
        "%s/%s/%s".formatted(Words.lowerCase(kind), item, now), item, now, kind, units);
  }

  private NewestLedger ledgerOf(Fields row) {
    return view.items().newestLedger(row.item(view.items()).name).orElseThrow();
  }
}
