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
  RECEIPT(Kind.RECEIPT, Kind.RECEIPT);

  public final Kind order;
  public final Kind report;

  Work(Kind order, Kind report) {
    this.order = order;
    this.report = report;
  }

  /** Of an order or a report. */
  public static Work of(Fact fact) {
    return Stream.of(values())
        .filter(work -> work.order == fact.kind() || work.report == fact.kind())
        .findFirst()
        .orElseThrow();
  }

  /** Empty if it takes no line time. */
  public Optional<Operation> in(Period terms) {
    return switch (this) {
      case MANUFACTURE -> Optional.of(terms.manufacturing());
      case REMANUFACTURE -> Optional.of(terms.remanufacturing());
      case SCRAP, RECEIPT -> Optional.empty();
    };
  }

  boolean takesReturns() {
    return this == REMANUFACTURE || this == SCRAP;
  }
}
