package relot.solvers.internal;

import java.util.List;
import relot.model.Lots;

/**
 * What one engine found for known data.
 *
 * @param lots empty if it found no plan. The dynamic programme's may overrun the capacity
 * @param bound no plan costs less
 */
public record SearchResult(List<Lots> lots, double bound) {
  public static final SearchResult NOTHING = new SearchResult(List.of(), 0);
}
