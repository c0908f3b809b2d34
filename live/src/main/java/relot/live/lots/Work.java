package relot.live.lots;

import java.util.Optional;
import java.util.stream.Stream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.model.Operation;
import relot.model.Period;

/** What a lot does. A receipt was started before its item was registered, by either operation. */
public enum Work {
  MANUFACTURE(Kind.MANUFACTURING_ORDER, Kind.MANUFACTURED),
  REMANUFACTURE(Kind.REMANUFACTURING_ORDER, Kind.REMANUFACTURED),
  SCRAP(Kind.DISPOSED, Kind.DISPOSED),
  RECEIPT(Kind.RECEIPT, Kind.RECEIPT),
  /** Brings cores, where the others bring finished units. */
  BUY(Kind.PURCHASE_ORDER, Kind.PURCHASED);

  public final Kind order;
  public final Kind report;

  Work(Kind order, Kind report) {
    this.order = order;
    this.report = report;
  }

  /** Of an order or a report. */
  public static Work of(Fact fact) {
    return of(fact.kind());
  }

  public static Work of(Kind kind) {
    return Stream.of(values())
        .filter(work -> work.order == kind || work.report == kind)
        .findFirst()
        .orElseThrow();
  }

  /** Empty if it takes no line time. */
  public Optional<Operation> in(Period terms) {
    return switch (this) {
      case MANUFACTURE -> Optional.of(terms.manufacturing());
      case REMANUFACTURE -> Optional.of(terms.remanufacturing());
      case SCRAP, RECEIPT, BUY -> Optional.empty();
    };
  }

  public boolean takesTheLine() {
    return this == MANUFACTURE || this == REMANUFACTURE;
  }

  /** The count that shows whether a lot has arrived. */
  public Kind count() {
    return this == BUY ? Kind.RETURNS_COUNT : Kind.STOCK_COUNT;
  }

  boolean takesReturns() {
    return this == REMANUFACTURE || this == SCRAP;
  }
}
