package relot.planning.history;

import java.util.List;
import relot.model.input.DaySpan;

/** The days that files have covered, so that a silence in them is a zero. */
public record CoveredRanges(List<DaySpan> sales, List<DaySpan> returns, PlantDays plant) {
  /** Of files that say nothing of other items. */
  public CoveredRanges(List<DaySpan> sales, List<DaySpan> returns) {
    this(sales, returns, PlantDays.UNKNOWN);
  }

  public CoveredRanges plus(CoveredRanges other) {
    return new CoveredRanges(
        DaySpan.merged(sales, other.sales), DaySpan.merged(returns, other.returns), plant);
  }
}
