package relot.planning.rolling;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.planning.forecast.PlantProfile;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DailyTotals;
import relot.planning.history.DemandHistory;
import relot.planning.history.SalesHistory;
import relot.planning.history.SalesLimits;

/**
 * All that an item's forecasts are fitted to when a period opens.
 *
 * @param demand with its predecessor's
 * @param alone without that, for as long as the predecessor still sells
 */
public record ItemPast(
    DemandHistory demand, Optional<DemandHistory> alone, PlantProfile plant, Lineage lineage) {

  /**
   * Joins an item's history to its predecessor's.
   *
   * @param through the last day of which anything is known
   */
  public static ItemPast of(
      SalesHistory own,
      SalesLimits limits,
      long open,
      LocalDate through,
      PlantProfile plant,
      Lineage lineage) {
    Optional<Lineage.Predecessor> old = lineage.predecessor();
    return new ItemPast(
        new DemandHistory(
            old.map(each -> own.plus(each.days(), each.covered())).orElse(own),
            old.map(each -> limits.plusOutOfStock(each.outOfStock())).orElse(limits),
            open,
            through),
        old.filter(each -> !each.hasEndedBy(own.calendar().firstDay(open)))
            .map(each -> new DemandHistory(own, limits, open, through)),
        plant,
        lineage);
  }

  /** Nobody is asked why an item is quiet if it ends or is replaced. */
  public Optional<Note> question(Optional<LocalDate> ends) {
    return ends.isEmpty() && lineage.successor().isEmpty() ? demand.question() : Optional.empty();
  }

  /** Of an item with no history. */
  public static ItemPast none(PeriodCalendar calendar) {
    var nothing = new CoveredRanges(List.of(), List.of());
    return of(
        new SalesHistory(new DailyTotals(), nothing, calendar, LocalDate.EPOCH, 0),
        SalesLimits.NONE,
        0,
        LocalDate.EPOCH,
        PlantProfile.NONE,
        Lineage.NONE);
  }
}
