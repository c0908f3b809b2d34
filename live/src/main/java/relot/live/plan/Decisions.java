package relot.live.plan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import relot.live.facts.EditIds;
import relot.live.facts.Fact.Kind;
import relot.live.lots.Lot;
import relot.live.lots.Work;

/** What a planner has decided for a period, and what relot has assumed in their place. */
public record Decisions(Snapshot now) {
  /**
   * A period's lot of one kind.
   *
   * @param quantity 0 for the decision to start none
   */
  public record Decision(Work work, Instant time, double quantity) {}

  /** Those that have not been undone. */
  public List<Decision> acceptedIn(long period) {
    var accepted = new ArrayList<Decision>();
    for (Work work : List.of(Work.MANUFACTURE, Work.REMANUFACTURE, Work.SCRAP, Work.BUY)) {
      String id =
          EditIds.acceptance(
              now.history().template().item().orElse(""), now.calendar().firstDay(period), work);
      now.history().entries().stream()
          .filter(fact -> fact.id().equals(id) && !fact.isSuperseded())
          .findAny()
          .flatMap(
              fact ->
                  (fact.isLotOrder()
                          ? now.lots().lots().stream()
                              .filter(
                                  lot ->
                                      lot.order().id().equals(id)
                                          && lot.status() != Lot.Status.CANCELLED)
                              .map(Lot::quantity)
                              .findAny()
                          : Optional.of(fact.quantity()))
                      .map(quantity -> new Decision(work, fact.time(), quantity)))
          .ifPresent(accepted::add);
    }
    return accepted;
  }

  /**
   * The open period's assumed lots, whose place an accepted one would take. A count shows what has
   * really been made or scrapped, but not what is still under way.
   */
  public List<Decision> replaceable() {
    return now.lots().lots().stream()
        .filter(lot -> lot.isAssumed() && now.days().holds(lot.startDay()))
        .filter(
            lot ->
                lot.isUnderWay()
                    || (lot.status() == Lot.Status.PRESUMED
                        && now.soFar()
                            .noneMatch(
                                count ->
                                    count.kind()
                                            == (lot.work() == Work.SCRAP
                                                ? Kind.RETURNS_COUNT
                                                : lot.work().count())
                                        && count.time().isAfter(lot.start()))))
        .map(lot -> new Decision(lot.work(), lot.start(), lot.quantity()))
        .toList();
  }
}
