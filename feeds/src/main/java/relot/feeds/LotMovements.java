package relot.feeds;

import java.time.Instant;
import java.time.LocalDate;
import relot.live.facts.EditIds;
import relot.live.facts.Fact.Kind;
import relot.live.lots.Work;
import relot.schemas.Movements;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** What a planner says of a lot, as a movement. */
public final class LotMovements {
  private LotMovements() {}

  /** An order of 0 would undo it, so the decision to start none is a report of 0. */
  public static Movement accepting(String item, LocalDate period, AcceptedLot lot) {
    Work work = Work.valueOf(lot.getOperation().name());
    return Movements.of(
        EditIds.acceptance(item, period, work),
        item,
        lot.getTime(),
        kindOf(lot.getQuantity() > 0 ? work.order : work.report),
        lot.getQuantity());
  }

  public static Movement undoing(String item, LocalDate period, AcceptedLot lot) {
    return Movements.of(
        EditIds.acceptance(item, period, lot.getOperation()),
        item,
        lot.getTime(),
        switch (lot.getOperation()) {
          case MANUFACTURE -> MovementKind.MANUFACTURING_ORDER;
          case REMANUFACTURE, SCRAP -> MovementKind.REMANUFACTURING_ORDER;
          case BUY -> MovementKind.PURCHASE_ORDER;
        },
        0);
  }

  /** It is still open, with so many in all. None cancels it. */
  public static Movement changing(String item, LotUnderWay lot, double ordered, LocalDate due) {
    Movement order =
        Movements.of(
            EditIds.newChange(), item, lot.getStartedAt(), kindOf(workOf(lot).order), ordered);
    order.setLot(lot.getId());
    order.setDue(due);
    return order;
  }

  /** It ended at that time, with so many more. */
  public static Movement finishing(String item, LotUnderWay lot, double units, Instant time) {
    Movement report =
        Movements.of(EditIds.newFinish(), item, time, kindOf(workOf(lot).report), units);
    report.setLot(lot.getId());
    report.setFinal$(true);
    return report;
  }

  /** It ended at that time, and nobody says how many came out good. */
  public static Movement finishingAsExpected(String item, LotUnderWay lot, Instant time) {
    Movement report = finishing(item, lot, lot.getQuantity(), time);
    if (lot.getYieldRate() < 1) {
      report.setId(EditIds.newFinishAsExpected());
    }
    return report;
  }

  /** Takes back a planner's word that it was finished. */
  public static Movement unfinishing(String item, LotUnderWay lot, Instant now) {
    Movement report = Movements.of(lot.getFinishedBy(), item, now, kindOf(workOf(lot).report), 0);
    report.setLot(lot.getId());
    return report;
  }

  private static Work workOf(LotUnderWay lot) {
    return switch (lot.getKind()) {
      case REMANUFACTURING_ORDER -> Work.REMANUFACTURE;
      case PURCHASE_ORDER -> Work.BUY;
      default -> Work.MANUFACTURE;
    };
  }

  private static MovementKind kindOf(Kind kind) {
    return MovementKind.valueOf(kind.name());
  }
}
