package relot.replanner;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import relot.model.Lots;
import relot.model.Outcome;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.PeriodSums;
import relot.schemas.avro.replanner.StockChange;
import relot.solvers.rolling.Activity;

/** Adds up a period's entries, and maps the result to and from its stored form. */
final class Sums {
  private Sums() {}

  /** Reported production replaces the assumed lot of its kind, so that it never counts twice. */
  static PeriodSums of(List<Entry> inOrder) {
    Set<EntryKind> reported = EnumSet.noneOf(EntryKind.class);
    inOrder.stream().filter(entry -> !entry.isAssumed()).map(Entry::kind).forEach(reported::add);
    Activity activity = Activity.NONE;
    Instant countedAt = null;
    for (Entry entry : inOrder) {
      if (!entry.isAssumed() || !reported.contains(entry.kind())) {
        activity = plus(activity, entry);
      }
      countedAt = entry.isCount() ? entry.time() : countedAt;
    }
    return new PeriodSums(
        !reported.isEmpty(),
        reported.contains(EntryKind.MANUFACTURED) || reported.contains(EntryKind.REMANUFACTURED),
        activity.outcome().demand(),
        activity.outcome().returns(),
        stored(activity.serviceable()),
        stored(activity.returns()),
        countedAt);
  }

  static Activity upToLastCount(List<Entry> inOrder) {
    int end = inOrder.size();
    while (end > 0 && !inOrder.get(end - 1).isCount()) {
      end--;
    }
    return activity(of(inOrder.subList(0, end)));
  }

  static Activity activity(PeriodSums sums) {
    return new Activity(
        new Outcome(sums.getDemand(), sums.getReturns()),
        change(sums.getServiceableChange()),
        change(sums.getReturnsChange()));
  }

  private static Activity plus(Activity activity, Entry entry) {
    double quantity = entry.quantity();
    boolean history = entry.isHistory();
    return switch (entry.kind()) {
      case DEMAND -> activity.traded(new Outcome(quantity, 0), history);
      case RETURN -> activity.traded(new Outcome(0, quantity), history);
      case MANUFACTURED -> activity.produced(new Lots(quantity, 0));
      case REMANUFACTURED -> activity.produced(new Lots(0, quantity));
      case STOCK_COUNT -> activity.countedServiceable(quantity);
      case RETURNS_COUNT -> activity.countedReturns(quantity);
    };
  }

  private static StockChange stored(Activity.Change change) {
    Double count = change.count().isPresent() ? change.count().getAsDouble() : null;
    return new StockChange(count, change.line(), change.trade(), change.history());
  }

  private static Activity.Change change(StockChange stored) {
    Double count = stored.getCount();
    return new Activity.Change(
        count == null ? OptionalDouble.empty() : OptionalDouble.of(count),
        stored.getLine(),
        stored.getTrade(),
        stored.getHistory());
  }
}
