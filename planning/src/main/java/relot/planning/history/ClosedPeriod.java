package relot.planning.history;

import java.time.LocalDate;
import relot.model.Outcome;

/** A past period's totals. Only a total that is known in full is learned from. */
public record ClosedPeriod(
    LocalDate start, Outcome totals, boolean demandKnown, boolean returnsKnown) {}
