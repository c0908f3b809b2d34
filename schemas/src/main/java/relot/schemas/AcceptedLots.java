package relot.schemas;

import java.time.Instant;
import java.time.LocalDate;
import relot.model.text.Words;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** A planner's decision on a lot, as a movement. One id holds it, whatever it is changed to. */
public final class AcceptedLots {
  private AcceptedLots() {}

  /** Movements stay in users' clusters under these ids, so the recipe is fixed. */
  public static String id(String item, LocalDate periodStart, LotOperation operation) {
    return "lot/%s/%s/%s".formatted(item, periodStart, Words.lowerCase(operation));
  }

  /** An order of 0 would undo it, so the decision to start none is a report of 0. */
  public static Movement accepting(
      String item, LocalDate periodStart, LotOperation operation, Instant time, double quantity) {
    MovementKind kind =
        switch (operation) {
          case MANUFACTURE ->
              quantity > 0 ? MovementKind.MANUFACTURING_ORDER : MovementKind.MANUFACTURED;
          case REMANUFACTURE ->
              quantity > 0 ? MovementKind.REMANUFACTURING_ORDER : MovementKind.REMANUFACTURED;
          case SCRAP -> MovementKind.DISPOSED;
        };
    return Movements.of(id(item, periodStart, operation), item, time, kind, quantity);
  }

  public static Movement undoing(
      String item, LocalDate periodStart, LotOperation operation, Instant time) {
    MovementKind order =
        operation == LotOperation.MANUFACTURE
            ? MovementKind.MANUFACTURING_ORDER
            : MovementKind.REMANUFACTURING_ORDER;
    return Movements.of(id(item, periodStart, operation), item, time, order, 0);
  }
}
