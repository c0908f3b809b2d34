package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import relot.desk.view.ClusterView;
import relot.desk.view.NewestLedger;
import relot.desk.view.OpenLots;
import relot.desk.view.Registered;
import relot.feeds.LotMovements;
import relot.live.lots.LotYield;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;

/** Finishes, resizes, delays, cancels and reopens lots that have been released. */
public record OpenLotEdits(ClusterView view, String by) {
  private static final List<String> ACTIONS = List.of("finish", "change", "cancel", "reopen");

  /** Returns the items that were named. */
  public List<Registered> apply(JsonNode body) {
    List<Fields> rows =
        Fields.each("lot", body, "item", "id", "revision", "action", "quantity", "due", "in_count");
    var editor = new Editor(view, by);
    return editor.editRows(
        rows,
        edit -> {
          editor.requireLedgersOf(rows);
          var named = new HashSet<List<String>>();
          for (Fields row : rows) {
            Registered item = row.item(view.items());
            NewestLedger ledger = view.items().newestLedger(item.name).orElseThrow();
            LotUnderWay lot = lotOf(row, item, ledger);
            if (!named.add(List.of(item.name, lot.getId()))) {
              throw row.wrong("id", "each lot once");
            }
            edit.move(movementFor(row, item, lot, ledger.countedAt, edit.now));
          }
        });
  }

  /** The lot that a row names, if that is still as the row saw it. */
  static LotUnderWay lotOf(Fields row, Registered item, NewestLedger ledger) {
    String id = row.text("id").orElseThrow(() -> row.missing("id"));
    return ledger.lots.stream()
        .filter(
            lot ->
                lot.getId().equals(id)
                    && row.text("revision").map(OpenLots.revisionOf(lot)::equals).orElse(true))
        .findAny()
        .orElseThrow(
            () ->
                new StaleException(
                    "Nothing was changed, since the lot %s of %s has changed or gone meanwhile. Look at it again."
                        .formatted(Words.quoted(id), item.name)));
  }

  static Movement movementFor(
      Fields row, Registered item, LotUnderWay lot, Optional<Instant> countedAt, Instant now) {
    String action =
        row.text("action")
            .filter(ACTIONS::contains)
            .orElseThrow(() -> row.wrong("action", Words.either(ACTIONS)));
    boolean ended = lot.getStatus() == LotStatus.FINISHED || lot.getStatus() == LotStatus.CANCELLED;
    if (ended != action.equals("reopen")) {
      throw new StaleException(
          "Nothing was changed, since that lot of %s is %s. Look at it again."
              .formatted(
                  item.name, ended ? Words.lowerCase(lot.getStatus()) + " already" : "open"));
    }
    double units = row.units("quantity", item).orElse(lot.getQuantity());
    LocalDate due = row.day("due").orElse(lot.getDue());
    if (due.isBefore(lot.getStart())) {
      throw new InputException(
          "A lot of %s that starts on %s cannot be due on %s. Give a later day."
              .formatted(item.name, lot.getStart(), due));
    }
    return switch (action) {
      case "finish" -> {
        Instant at = finishedAt(row, item, lot, countedAt, now);
        yield row.amount("quantity").isPresent()
            ? LotMovements.finishing(item.name, lot, units, at)
            : LotMovements.finishingAsExpected(item.name, lot, at);
      }
      case "change" ->
          LotMovements.changing(item.name, lot, units == 0 ? 0 : startedFor(units, item, lot), due);
      case "cancel" -> LotMovements.changing(item.name, lot, 0, lot.getDue());
      default -> reopening(item, lot, due, now);
    };
  }

  /** The size of the whole lot at which so many good units are still to come. */
  private static double startedFor(double toCome, Registered item, LotUnderWay lot) {
    var lotYield = new LotYield(lot.getYieldRate(), item.wholeUnits);
    return toCome == lot.getQuantity()
        ? lot.getOrdered()
        : lotYield.startedFor(lotYield.expected(lot.getOrdered()) - lot.getQuantity() + toCome);
  }

  private static Instant finishedAt(
      Fields row, Registered item, LotUnderWay lot, Optional<Instant> countedAt, Instant now) {
    Instant count = lot.getDoubtedCount();
    if (count == null) {
      if (!row.flag("in_count").orElse(false)) {
        return now;
      }
      count =
          countedAt
              .filter(at -> lot.getStartedAt() == null || at.isAfter(lot.getStartedAt()))
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s has not been counted since that lot started, so no count can hold it."
                              .formatted(item.name)));
    }
    return row.flag("in_count")
            .orElseThrow(
                () ->
                    new StaleException(
                        "Nothing was changed, since that lot of %s may be in its last count. Say whether it is."
                            .formatted(item.name)))
        ? count.minusMillis(1)
        : now;
  }

  private static Movement reopening(Registered item, LotUnderWay lot, LocalDate due, Instant now) {
    if (!lot.getReopens()) {
      throw new InputException(
          "The ERP has reported that lot of %s as finished. Correct the report there."
              .formatted(item.name));
    }
    return lot.getFinishedBy() != null
        ? LotMovements.unfinishing(item.name, lot, now)
        : LotMovements.changing(item.name, lot, lot.getOrdered(), due);
  }
}
