package relot.schemas;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import relot.model.Hours;
import relot.model.InputException;
import relot.model.Overtime;
import relot.model.Timing;
import relot.model.input.DaySpan;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.model.input.WorkingHours;
import relot.model.line.Family;
import relot.model.line.SharedHours;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.CapacityChange;
import relot.schemas.avro.Days;
import relot.schemas.avro.FamilySpec;
import relot.schemas.avro.HoursSpec;
import relot.schemas.avro.Item;
import relot.schemas.avro.LineRecord;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.SharedTerms;
import relot.schemas.avro.TimingKind;

/** Maps what a line's items have in common to records, and back. */
public final class Lines {
  private Lines() {}

  public static LineRecord toRecord(LineDefinition line) {
    PeriodCalendar calendar = line.calendar();
    var record =
        new LineRecord(
            line.name(),
            CalendarUnit.valueOf(calendar.unit().name()),
            calendar.start().orElse(null),
            calendar.zone().getId(),
            calendar.workingDays(),
            line.periods(),
            TimingKind.valueOf(line.timing().name()),
            line.stops(),
            toRecord(line.hours(), calendar),
            line.families().stream().map(Lines::toRecord).toList(),
            line.listsFrom().orElse(null));
    toModel(record); // Refuses what the replanner would.
    return record;
  }

  public static LineDefinition toModel(LineRecord line) {
    Items.requireLiveName("line", line.getLine());
    if (line.getListsFrom() != null) {
      Movements.requireYear("lists_from", line.getListsFrom());
    }
    return new LineDefinition(
        line.getLine(),
        calendarOf(
            line.getUnit(),
            line.getStart(),
            line.getZone(),
            line.getWorkingDays(),
            line.getHours()),
        line.getPeriods(),
        Timing.valueOf(line.getTiming().name()),
        line.getStops(),
        toModel(line.getHours(), WorkingHours.UNLIMITED.capacity()),
        line.getFamilies().stream().map(Lines::toModel).toList(),
        Optional.ofNullable(line.getListsFrom()));
  }

  public static ByteBuffer encode(LineDefinition line) {
    return ByteBuffer.wrap(Topics.LINES.codec().encode(toRecord(line)));
  }

  public static LineDefinition decode(ByteBuffer line) {
    return toModel(Topics.LINES.codec().decode(Utils.toArray(line)));
  }

  /** An item's record with its line's days, hours and families in place of its own. */
  public static Item over(LineDefinition line, Item item) {
    Template own = Items.toModel(item);
    Template shared = line.over(own);
    if (shared.equals(own)) {
      return item;
    }
    Item record = Items.unchecked(shared);
    record.setOptions(item.getOptions());
    return record;
  }

  public static FamilySpec toRecord(Family family) {
    return new FamilySpec(family.name(), family.setupTime(), family.setupCost());
  }

  public static Family toModel(FamilySpec family) {
    return new Family(family.getName(), family.getSetupTime(), family.getSetupCost());
  }

  /** With nothing else set yet. */
  public static LineTerms termsOf(List<SharedHours> periods) {
    var capacity = new ArrayList<@Nullable Double>();
    periods.forEach(period -> capacity.add(ProblemMapping.toCapacity(period.hours().capacity())));
    boolean hasMore =
        periods.stream()
            .anyMatch(
                period -> !period.equals(SharedHours.of(Hours.of(period.hours().capacity()))));
    return LineTerms.newBuilder()
        .setCapacity(capacity)
        .setShared(
            periods.stream()
                .filter(period -> hasMore)
                .map(
                    period ->
                        new SharedTerms(
                            period.hours().overtime().limit(),
                            period.hours().overtime().cost(),
                            period.changedOver().stream().sorted().toList()))
                .toList())
        .build();
  }

  public static List<SharedHours> periodsOf(LineTerms terms) {
    return IntStream.range(0, terms.getCapacity().size())
        .mapToObj(
            index -> {
              SharedTerms more =
                  index < terms.getShared().size()
                      ? terms.getShared().get(index)
                      : new SharedTerms(0.0, 0.0, List.of());
              return new SharedHours(
                  new Hours(
                      ProblemMapping.fromCapacity(terms.getCapacity().get(index)),
                      new Overtime(more.getOvertimeLimit(), more.getOvertimeCost())),
                  Set.copyOf(more.getChangedOver()));
            })
        .toList();
  }

  /** By item. */
  public static Map<String, Family> familiesOf(List<RunRequest> requests) {
    return requests.stream()
        .filter(request -> request.getLine().getFamily() != null)
        .collect(
            Collectors.toMap(
                request -> request.getProblem().getItem(),
                request -> toModel(request.getLine().getFamily()),
                (one, other) -> one));
  }

  static HoursSpec toRecord(WorkingHours hours, PeriodCalendar calendar) {
    var capacity = new ArrayList<@Nullable Double>();
    hours.capacity().forEach(time -> capacity.add(ProblemMapping.toCapacity(time)));
    return new HoursSpec(
        capacity,
        hours.changes().stream()
            .map(
                change ->
                    new CapacityChange(
                        toRecord(change.days()), ProblemMapping.toCapacity(change.capacity())))
            .toList(),
        hours.overtimeLimit(),
        hours.overtimeCost(),
        calendar.closed().stream().map(Lines::toRecord).toList());
  }

  /**
   * @param capacity stands for a list that is empty
   */
  static WorkingHours toModel(HoursSpec hours, List<Double> capacity) {
    return new WorkingHours(
        hours.getCapacity().isEmpty()
            ? capacity
            : hours.getCapacity().stream().map(ProblemMapping::fromCapacity).toList(),
        hours.getCapacityChanges().stream()
            .map(
                change ->
                    new WorkingHours.Change(
                        toModel(change.getDays()),
                        ProblemMapping.fromCapacity(change.getCapacity())))
            .toList(),
        hours.getOvertimeLimit(),
        hours.getOvertimeCost());
  }

  static PeriodCalendar calendarOf(
      CalendarUnit unit,
      @Nullable LocalDate start,
      String zone,
      int workingDays,
      @Nullable HoursSpec hours) {
    if (start != null) {
      Movements.requireYear("calendar.start", start);
    }
    try {
      return new PeriodCalendar(
          PeriodCalendar.Unit.valueOf(unit.name()),
          Optional.ofNullable(start),
          ZoneId.of(zone),
          workingDays,
          hours == null ? List.of() : hours.getClosed().stream().map(Lines::toModel).toList());
    } catch (DateTimeException e) {
      throw new InputException("the zone is not known. Give one such as Europe/Paris.", e);
    }
  }

  private static Days toRecord(DaySpan days) {
    return new Days(days.first(), days.last());
  }

  private static DaySpan toModel(Days days) {
    Movements.requireYear("a day of the calendar", days.getFirst());
    Movements.requireYear("a day of the calendar", days.getLast());
    if (days.getLast().isBefore(days.getFirst())) {
      throw new InputException(
          "the calendar has days that end on %s, before they begin on %s. Swap the dates."
              .formatted(days.getLast(), days.getFirst()));
    }
    return new DaySpan(days.getFirst(), days.getLast());
  }
}
