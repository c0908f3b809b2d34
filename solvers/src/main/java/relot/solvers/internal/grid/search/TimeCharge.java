package relot.solvers.internal.grid.search;

import java.util.Optional;

/**
 * What an item pays for the time that it takes of a shared line in one period.
 *
 * @param price for each unit of time. Where the crowding is known, that takes its place in all but
 *     the estimates of {@link ShorterLeadTimeLots}
 */
public record TimeCharge(double price, Optional<Crowding> crowding) {
  public static final TimeCharge NONE = new TimeCharge(0, Optional.empty());
}
