package relot.desk.edit;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import relot.live.facts.EditIds;
import relot.model.text.Words;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.Action;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Movement;

/** Words what somebody does, for {@code activity}. */
public record Actions(String by, Instant now) {
  private static final int ITEMS_IN_A_RECORD = 500;
  private static final int LONGEST_NAME = 500;

  /** Sends a movement that is no edit, in this person's name. */
  public void send(Movement movement, ZoneId zone, TopicWriter.Batch batch) {
    movement.setBy(by);
    batch.send(Topics.MOVEMENTS, movement);
    if (!isRoutine(movement)) {
      batch.send(Topics.ACTIVITY, of(movement, zone));
    }
  }

  List<Action> of(ImportRecord made, List<String> items, List<String> lines) {
    String name = Words.shortened(made.getName(), LONGEST_NAME);
    String text =
        made.getWithdrawnAt() != null
            ? "Withdrew “%s”".formatted(name)
            : made.getKind() == ImportKind.CHANGE ? name : "Imported " + name;
    return IntStream.iterate(
            0, from -> from < Math.max(1, items.size()), from -> from + ITEMS_IN_A_RECORD)
        .mapToObj(
            from ->
                new Action(
                    now,
                    by,
                    text,
                    items.subList(from, Math.min(items.size(), from + ITEMS_IN_A_RECORD)),
                    from == 0 ? lines : List.of()))
        .toList();
  }

  Action of(Movement movement, ZoneId zone) {
    LocalDate day =
        LocalDate.ofInstant(movement.getTime(), movement.getLocalTime() ? ZoneOffset.UTC : zone);
    return new Action(now, by, textOf(movement, day), List.of(movement.getItem()), List.of());
  }

  /** What systems send all day long. The ledger shows it, and it would bury what people did. */
  private static boolean isRoutine(Movement movement) {
    return switch (movement.getKind()) {
      case DEMAND, RETURN, IN_STOCK, MANUFACTURED, REMANUFACTURED, PURCHASED -> true;
      case ORDER -> movement.getQuantity() > 0;
      default -> false;
    };
  }

  private static String textOf(Movement movement, LocalDate day) {
    String units = Words.number(movement.getQuantity());
    boolean isNone = movement.getQuantity() == 0;
    return switch (movement.getKind()) {
      case MANUFACTURING_ORDER -> ofOrder(movement, "to make", day);
      case REMANUFACTURING_ORDER ->
          ofOrder(
              movement,
              EditIds.isAcceptance(movement.getId()) && movement.getId().endsWith("/scrap")
                  ? "to scrap"
                  : "to remanufacture",
              day);
      case PURCHASE_ORDER -> ofOrder(movement, "to buy", day);
      case MANUFACTURED -> ofReport(movement, "to make");
      case REMANUFACTURED -> ofReport(movement, "to remanufacture");
      case PURCHASED -> ofReport(movement, "to buy");
      case DISPOSED ->
          isNone ? "Decided to scrap nothing" : "Scrapped %s of the returns".formatted(units);
      case STOCK_COUNT -> "Counted %s in stock on %s".formatted(units, day);
      case RETURNS_COUNT -> "Counted %s in returns on %s".formatted(units, day);
      case FORECAST ->
          EditIds.isNoForecast(movement.getId())
              ? "Withdrew the forecast for the period of " + day
              : "Forecast %s for the period of %s".formatted(units, day);
      case TRUE_DEMAND -> "Set the demand of the period of %s to %s".formatted(day, units);
      case OUT_OF_STOCK ->
          isNone
              ? "Took back a correction of the sales from " + day
              : "Left out the sales of %s from %s"
                  .formatted(Words.count((long) movement.getQuantity(), "day"), day);
      case ORDER -> "Closed a sales order that was due on " + day;
      case DEMAND, RETURN, IN_STOCK ->
          throw new IllegalArgumentException("no edit sends " + movement.getKind());
    };
  }

  private static String ofOrder(Movement order, String purpose, LocalDate day) {
    String units = Words.number(order.getQuantity());
    if (order.getQuantity() == 0) {
      return "Cancelled %s of %s".formatted(lotOf(order, purpose), day);
    }
    return EditIds.isChange(order.getId())
        ? "Set %s of %s to %s, due on %s"
            .formatted(lotOf(order, purpose), day, units, order.getDue())
        : "Released %s %s".formatted(units, purpose);
  }

  private static String ofReport(Movement report, String purpose) {
    if (!EditIds.isFinish(report.getId())) {
      return "Released nothing " + purpose;
    }
    return report.getFinal$()
        ? "Finished %s, with %s more"
            .formatted(lotOf(report, purpose), Words.number(report.getQuantity()))
        : "Reopened " + lotOf(report, purpose);
  }

  private static String lotOf(Movement movement, String purpose) {
    String id = movement.getLot();
    return id == null || EditIds.isOwnLot(id) ? "the lot " + purpose : "lot " + id;
  }
}
