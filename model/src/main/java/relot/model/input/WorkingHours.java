package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import relot.model.Amounts;
import relot.model.Hours;
import relot.model.Problem;

/**
 * A line's hours as a file states them. Each list has one value for all periods, or one for each of
 * the first.
 *
 * @param changes a later one wins where two hold a day
 */
@RecordBuilder
public record WorkingHours(
    List<Double> capacity,
    List<Change> changes,
    List<Double> overtimeLimit,
    List<Double> overtimeCost)
    implements WorkingHoursBuilder.With {
  public static final int MOST_CHANGES = 1_000;
  public static final WorkingHours UNLIMITED = of(List.of(Double.POSITIVE_INFINITY));

  /** The capacity that a whole period would have, on some days. */
  public record Change(DaySpan days, double capacity) {
    public Change {
      Hours.of(capacity);
    }
  }

  public WorkingHours {
    capacity = shortened(capacity);
    changes = List.copyOf(changes);
    overtimeLimit = shortened(overtimeLimit);
    overtimeCost = shortened(overtimeCost);
    capacity.forEach(Hours::of);
    overtimeLimit.forEach(limit -> Amounts.require("overtime limit", limit));
    overtimeCost.forEach(cost -> Amounts.require("overtime cost", cost));
    Amounts.requireWithin("the number of capacity changes", changes.size(), 0, MOST_CHANGES);
  }

  public static WorkingHours of(List<Double> capacity) {
    return new WorkingHours(capacity, List.of(), List.of(0.0), List.of(0.0));
  }

  public boolean isEverLimited() {
    return Stream.concat(capacity.stream(), changes.stream().map(Change::capacity))
        .anyMatch(Double::isFinite);
  }

  /** Those that differ between periods. */
  public Stream<List<Double>> varyingLists() {
    return Stream.of(capacity, overtimeLimit, overtimeCost).filter(list -> list.size() > 1);
  }

  /** Whether a list that varies is as it was, so that all should keep their dates. */
  public boolean sharesAListWith(WorkingHours earlier) {
    return varyingLists().anyMatch(earlier.varyingLists().toList()::contains);
  }

  private static List<Double> shortened(List<Double> values) {
    Amounts.requireWithin("the length of a list of hours", values.size(), 1, Problem.MAX_PERIODS);
    return List.copyOf(Set.copyOf(values).size() == 1 ? values.subList(0, 1) : values);
  }
}
