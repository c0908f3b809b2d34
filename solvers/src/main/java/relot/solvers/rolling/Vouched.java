package relot.solvers.rolling;

import java.util.List;

/** The days that files have covered, so that a silence in them is a zero. */
public record Vouched(List<DaySpan> sales, List<DaySpan> returns) {}
