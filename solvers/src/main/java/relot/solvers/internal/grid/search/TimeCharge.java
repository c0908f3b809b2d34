package relot.solvers.internal.grid.search;

import java.util.Optional;

/**
 * What an item pays for the time that it takes of a shared line in one period.
 *
 * @param price for each unit of time. Where the crowding is known, that takes its place in all but
 *     the estimates of {@link ShorterLeadTimeLots}
 * @param changeover its share of its family's, for starting any lot. The crowding takes its place
 *     too
 */
public record TimeCharge(double price, double changeover, Optional<Crowding> crowding) {
  public static final TimeCharge NONE = new TimeCharge(0, 0, Optional.empty());

  /** With some crowding, whose curves are moved a part of the way to these charges. */
  public TimeCharge with(Optional<Crowding> met, double part) {
    return new TimeCharge(
        price, changeover, met.map(own -> part == 0 ? own : own.towards(changeover, price, part)));
  }
}
