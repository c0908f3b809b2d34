package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import relot.model.Amounts;
import relot.model.ItemNames;
import relot.model.Problem;
import relot.model.Timing;
import relot.model.line.Family;

/**
 * What a live line's items have in common.
 *
 * @param listsFrom where a plan has begun its lists of hours, if no start dates them. It keeps a
 *     past shutdown from coming back when the line is renamed, emptied or put back
 */
@RecordBuilder
public record LineDefinition(
    String name,
    PeriodCalendar calendar,
    int periods,
    Timing timing,
    boolean stops,
    WorkingHours hours,
    List<Family> families,
    Optional<LocalDate> listsFrom)
    implements LineDefinitionBuilder.With {
  public LineDefinition {
    ItemNames.require("line", name);
    Amounts.requireWithin("periods", periods, 1, Problem.MAX_PERIODS);
    families = List.copyOf(families);
    if (calendar.start().isPresent() || hours.varyingLists().findAny().isEmpty()) {
      listsFrom = Optional.empty();
    }
  }

  /** As an item states it, if it is on a line. */
  public static Optional<LineDefinition> of(Template item) {
    return item.line()
        .map(
            name ->
                new LineDefinition(
                    name,
                    item.calendar(),
                    item.periods().size(),
                    item.timing(),
                    item.says(AfterHorizon.STOP),
                    item.hours(),
                    item.families(),
                    Optional.empty()));
  }

  /**
   * An item with the line's days, hours and families. Its periods stay, since its own lists and
   * facts are laid out by them.
   */
  public Template over(Template item) {
    PeriodCalendar worked =
        item.calendar()
            .with()
            .workingDays(calendar.workingDays())
            .closed(calendar.closed())
            .build();
    return item.with()
        .calendar(worked)
        .periods(
            item.periods().stream()
                .map(period -> item.workingLeadTimes().applyTo(period, worked::periodsToWork))
                .toList())
        .hours(hours)
        .families(families)
        .family(
            item.family()
                .filter(own -> families.stream().anyMatch(each -> each.name().equals(own))))
        .build();
  }

  /** Lists of hours keep their dates for as long as one of them is unchanged. */
  public boolean keepsListsOf(LineDefinition earlier) {
    return calendar.unit() == earlier.calendar.unit() && hours.sharesAListWith(earlier.hours);
  }

  /** With the dates of an earlier version's lists, if it keeps those and has none of its own. */
  public LineDefinition datedAs(LineDefinition earlier) {
    return listsFrom.isEmpty() && keepsListsOf(earlier) ? withListsFrom(earlier.listsFrom) : this;
  }

  /**
   * By the period in which lots are made.
   *
   * @param otherwise a day of the period whose lots have the first hours of lists that have no
   *     dates yet
   */
  public DatedHours dated(LocalDate otherwise) {
    return new DatedHours(calendar, hours, calendar.indexOf(listsFrom.orElse(otherwise)), true);
  }
}
