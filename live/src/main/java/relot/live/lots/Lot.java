package relot.live.lots;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact;

/**
 * A lot as it stands.
 *
 * @param id the ERP's order number, once that is known
 * @param order the first word of it
 * @param decision the last word of it that has somebody's name, or else the first
 * @param quantity the units started, which is what it takes of the line and the returns
 * @param sized the same, or if it is cancelled, what it was before
 * @param rest the good units still to come, or if it is presumed, taken to have come
 * @param received what has come besides
 * @param openAt when a list or a planner last said that it was still open
 * @param endedAt when it was finished or cancelled, or is taken to have arrived
 * @param unlisted whether it was released here, and the ERP's list of open lots has since lacked it
 * @param counted whether the stock has been counted since it ended
 * @param finishedBy the id of the report by which a planner finished it
 * @param showsYield whether it is finished, and both its size and its good units are somebody's
 *     word
 */
public record Lot(
    String id,
    Fact order,
    Fact decision,
    Work work,
    Status status,
    Instant start,
    LocalDate startDay,
    LocalDate due,
    double quantity,
    double sized,
    double rest,
    double received,
    @Nullable Instant openAt,
    @Nullable Instant endedAt,
    boolean inErp,
    boolean unlisted,
    boolean counted,
    @Nullable AtCount atCount,
    @Nullable String finishedBy,
    boolean reopens,
    LotYield lotYield,
    boolean showsYield) {
  /** Where a lot has got to. */
  public enum Status {
    RELEASED,
    /** Taken to have arrived when due, though nobody has said so. */
    PRESUMED,
    FINISHED,
    CANCELLED
  }

  /**
   * A count of its stock, since which nobody has said whether the lot was in it.
   *
   * @param takenIn whether the lot was taken to be
   */
  public record AtCount(Instant time, boolean takenIn, double units) {
    /** Whether a count that is so much above the ledger fits the other reading better. */
    public boolean isContradictedBy(double surplus) {
      return 2 * (takenIn ? -surplus : surplus) > units;
    }
  }

  public boolean isUnderWay() {
    return status == Status.RELEASED;
  }

  /** How many of the units started are still to be worked on. */
  public double restStarted() {
    return lotYield.restStarted(quantity, rest);
  }

  /** Whether relot released it, and nobody has said anything of it since. */
  public boolean isAssumed() {
    return order.isAssumed() && !inErp && openAt == null;
  }
}
