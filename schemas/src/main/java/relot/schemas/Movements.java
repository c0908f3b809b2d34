package relot.schemas;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** Makes and checks movements. */
public final class Movements {
  /**
   * Movements whose ids agree up to this character reach the ledger in the order they were sent.
   */
  public static final char ID_GROUP_END = '~';

  private static final int MAX_ID_LENGTH = 500;
  private static final double MAX_QUANTITY = 1e12;
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 9999;
  private static final int MOST_DAYS_OUT_OF_STOCK = 3_660;

  private Movements() {}

  /** One that a person has just entered. Throws {@link InputException} if it is not valid. */
  public static Movement of(
      String id, String item, Instant time, MovementKind kind, double quantity) {
    return checked(
        new Movement(id, item, time, kind, quantity, false, false, null, null, null, false, null));
  }

  /** Returns the movement, or throws {@link InputException} if it is not valid. */
  public static Movement checked(Movement movement) {
    requireId(movement.getId());
    ItemNames.require("item", movement.getItem());
    requireYear("time", LocalDate.ofInstant(movement.getTime(), ZoneOffset.UTC));
    if (movement.getHistoryEnd() != null) {
      requireYear("history_end", movement.getHistoryEnd());
    }
    if (movement.getDue() != null) {
      requireDue(movement);
    }
    if (movement.getLot() != null && movement.getLot().length() > MAX_ID_LENGTH) {
      throw new InputException("lot is too long. Give the id of the lot's order.");
    }
    if (movement.getBy() != null) {
      movement.setBy(People.nameOf(movement.getBy()).orElse(null));
    }
    double quantity = movement.getQuantity();
    requireQuantity(quantity);
    if (movement.getKind() == MovementKind.OUT_OF_STOCK
        && (quantity % 1 != 0 || quantity > MOST_DAYS_OUT_OF_STOCK)) {
      throw new InputException(
          "quantity is %s. For out_of_stock, give the whole days from its time, up to %,d."
              .formatted(quantity, MOST_DAYS_OUT_OF_STOCK));
    }
    if (quantity < 0 && movement.getKind() != MovementKind.STOCK_COUNT) {
      throw new InputException(
          "quantity is %s. Give 0 or more: goods that come back are of kind return, and a correction reuses the id."
              .formatted(quantity));
    }
    return movement;
  }

  public static void requireId(String id) {
    if (id.isBlank() || id.length() > MAX_ID_LENGTH) {
      throw new InputException(
          "id is blank or too long. Give each movement its own, of 1 to %d characters."
              .formatted(MAX_ID_LENGTH));
    }
  }

  static boolean isLotOrder(MovementKind kind) {
    return kind == MovementKind.MANUFACTURING_ORDER
        || kind == MovementKind.REMANUFACTURING_ORDER
        || kind == MovementKind.PURCHASE_ORDER;
  }

  private static void requireDue(Movement movement) {
    if (!isLotOrder(movement.getKind())) {
      throw new InputException(
          "due is only for a manufacturing_order, a remanufacturing_order or a purchase_order. Leave it out.");
    }
    requireYear("due", movement.getDue());
    // The item's zone is not known here, and may put the start a day earlier.
    LocalDate start =
        LocalDate.ofInstant(movement.getTime(), ZoneOffset.UTC)
            .minusDays(movement.getLocalTime() ? 0 : 1);
    if (movement.getDue().isBefore(start)) {
      throw new InputException(
          "due is %s, before the lot's start. Give its start as time, and its arrival as due."
              .formatted(movement.getDue()));
    }
  }

  public static void requireQuantity(double quantity) {
    if (Double.isNaN(quantity) || Math.abs(quantity) > MAX_QUANTITY) {
      throw new InputException("quantity is %s. Give a number up to 1e12.".formatted(quantity));
    }
  }

  public static void requireYear(String name, LocalDate day) {
    if (day.getYear() < FIRST_YEAR || day.getYear() > LAST_YEAR) {
      throw new InputException(
          "%s is in the year %d. Give a date from %d to %d."
              .formatted(name, day.getYear(), FIRST_YEAR, LAST_YEAR));
    }
  }

  static boolean fillsLots(MovementKind kind) {
    return kind == MovementKind.MANUFACTURED
        || kind == MovementKind.REMANUFACTURED
        || kind == MovementKind.PURCHASED;
  }
}
