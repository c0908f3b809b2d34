package relot.planning.history;

import java.util.List;
import relot.model.input.DaySpan;

/** The days that files have covered, so that a silence in them is a zero. */
public record CoveredRanges(List<DaySpan> sales, List<DaySpan> returns) {}
