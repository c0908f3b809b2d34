package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.live.facts.EditIds;
import relot.model.notes.Note;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;

/** Every item's lots that are under way, and those that have lately ended. */
public record OpenLots(List<Row> lots) {
  /**
   * A lot.
   *
   * @param quantity the good units still to come, or if it is presumed, taken to have come
   * @param ordered the units started
   * @param expected the good units of the whole lot, where some may fail
   * @param doubtedCount the count that it may or may not be in
   * @param revision differs once anything else of it does
   */
  public record Row(
      String item,
      Optional<String> line,
      String id,
      String operation,
      LotStatus status,
      LocalDate start,
      LocalDate due,
      double quantity,
      double received,
      double ordered,
      @JsonProperty("yield") Optional<Double> yieldRate,
      Optional<Double> expected,
      boolean late,
      boolean assumed,
      boolean inErp,
      boolean reopens,
      @Nullable Instant doubtedCount,
      String revision,
      List<Note> questions) {
    /** Whether nobody has said that it has ended. */
    public boolean isUnconfirmed() {
      return status == LotStatus.RELEASED || status == LotStatus.PRESUMED;
    }
  }

  public static OpenLots of(LiveItems items) {
    return new OpenLots(
        items.all().stream()
            .flatMap(
                item -> items.newestLedger(item.name).stream().flatMap(ledger -> of(item, ledger)))
            .toList());
  }

  /**
   * Those that were released here in the open period, and that no list of the ERP's has had.
   * Earlier ones would be loaded twice.
   */
  public static OpenLots forErp(LiveItems items, Instant now) {
    return new OpenLots(
        of(items).lots.stream()
            .filter(
                lot ->
                    lot.status != LotStatus.CANCELLED && !lot.inErp && !EditIds.isReceipt(lot.id))
            .filter(
                lot ->
                    items
                        .find(lot.item)
                        .filter(
                            item -> item.calendar.indexOf(lot.start) >= item.calendar.indexOf(now))
                        .isPresent())
            .toList());
  }

  public static String revisionOf(LotUnderWay lot) {
    return Integer.toHexString(lot.toString().hashCode());
  }

  static Stream<Row> of(Registered item, NewestLedger ledger) {
    return ledger.lots.stream()
        .map(
            lot ->
                new Row(
                    item.name,
                    item.line,
                    lot.getId(),
                    switch (lot.getKind()) {
                      case MANUFACTURING_ORDER -> "manufacture";
                      case REMANUFACTURING_ORDER -> "remanufacture";
                      case PURCHASE_ORDER -> "buy";
                      default -> "receipt";
                    },
                    lot.getStatus(),
                    lot.getStart(),
                    lot.getDue(),
                    lot.getQuantity(),
                    lot.getReceived(),
                    lot.getOrdered(),
                    Optional.of(lot.getYieldRate()).filter(rate -> rate < 1),
                    Optional.of(lot.getReceived() + lot.getQuantity())
                        .filter(good -> lot.getYieldRate() < 1),
                    lot.getOverdue(),
                    lot.getAssumed(),
                    lot.getInErp(),
                    lot.getReopens(),
                    lot.getDoubtedCount(),
                    revisionOf(lot),
                    ledger.warnings.stream()
                        .filter(warning -> lot.getId().equals(warning.figures().get("id")))
                        .toList()));
  }
}
