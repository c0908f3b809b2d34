package relot.planning.history;

import java.util.List;

/** The days that files have covered, so that a silence in them is a zero. */
public record CoveredRanges(List<DaySpan> sales, List<DaySpan> returns) {}
