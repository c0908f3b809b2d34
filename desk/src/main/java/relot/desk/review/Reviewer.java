package relot.desk.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import relot.desk.review.Review.Level;
import relot.desk.review.Review.Scope;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.live.review.Score;
import relot.model.input.DaySpan;
import relot.model.input.PeriodMonth;
import relot.model.line.Family;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.MonthAhead;
import relot.schemas.avro.MonthPast;

/** Makes the review of the registered items, each under the line and family that it has now. */
public final class Reviewer {
  private static final int ITEMS_LISTED = 20;

  /** An item is judged on so many months before this one, and this one. */
  private static final int RECENT_MONTHS = 3;

  private static final Scope PLANT = new Scope(Level.PLANT, null, null);
  private static final Comparator<Scope> IN_ORDER =
      comparing((Scope scope) -> scope.level() != Level.PLANT)
          .thenComparing(Scope::line, nullsLast(naturalOrder()))
          .thenComparing(Scope::level)
          .thenComparing(Scope::family, nullsLast(naturalOrder()));

  private final ClusterView view;
  private final Instant now;
  private final Map<Scope, GroupTotals> groups = new TreeMap<>(IN_ORDER);
  private final List<Review.Item> recent = new ArrayList<>();
  private int withoutOutlook;

  private Reviewer(ClusterView view) {
    this.view = view;
    now = view.clock().instant();
  }

  public static Review of(ClusterView view) {
    return new Reviewer(view).review(List.copyOf(view.items().all()));
  }

  private Review review(List<Registered> items) {
    items.forEach(this::addPast);
    items.stream().filter(item -> item.line.isEmpty()).forEach(this::addOwnPlan);
    items.stream()
        .filter(item -> item.line.isPresent())
        .collect(
            Collectors.groupingBy(
                item -> item.line.orElseThrow(), TreeMap::new, Collectors.toList()))
        .forEach(this::addLinePlan);
    return new Review(
        groups.entrySet().stream()
            .filter(group -> !repeatsItsParent(group.getKey()))
            .map(group -> group.getValue().toGroup(group.getKey()))
            .toList(),
        recent.stream()
            .sorted(
                comparing(
                    (Review.Item item) -> item.result().score(),
                    Comparator.comparingInt(Score::stockOuts)
                        .thenComparingDouble(Score::error)
                        .reversed()))
            .limit(ITEMS_LISTED)
            .toList(),
        withoutOutlook,
        items.stream()
            .map(item -> DaySpan.of(item.calendar, item.calendar.indexOf(now)).last())
            .min(naturalOrder()));
  }

  private void addPast(Registered item) {
    List<MonthPast> months = view.trackRecords().of(item.name);
    Map<YearMonth, Double> toStart = releasedToStart(item);
    scopesOf(item).forEach(scope -> totals(scope).addItem(months, toStart));
    LocalDate since = today(item).withDayOfMonth(1).minusMonths(RECENT_MONTHS);
    months.stream()
        .filter(month -> !month.getMonth().isBefore(since))
        .map(GroupTotals::scoreOf)
        .reduce(Score::plus)
        .filter(score -> score.stockOuts() > 0 || score.error() > 0)
        .ifPresent(score -> recent.add(new Review.Item(item.name, Review.Result.of(score))));
  }

  private Map<YearMonth, Double> releasedToStart(Registered item) {
    var units = new HashMap<YearMonth, Double>();
    for (LotUnderWay lot :
        view.items().newestLedger(item.name).map(ledger -> ledger.lots).orElse(List.of())) {
      long period = item.calendar.indexOf(lot.getStart());
      if (period >= item.calendar.indexOf(now)
          && lot.getStatus() != LotStatus.CANCELLED
          && (lot.getKind() == LedgerLineKind.MANUFACTURING_ORDER
              || lot.getKind() == LedgerLineKind.REMANUFACTURING_ORDER)) {
        units.merge(PeriodMonth.of(item.calendar, period).month(), lot.getOrdered(), Double::sum);
      }
    }
    return units;
  }

  private void addOwnPlan(Registered item) {
    List<MonthAhead> months =
        view.items()
            .currentPlan(item.name)
            .map(plan -> plan.record().getMonths())
            .orElse(List.of());
    withoutOutlook += months.isEmpty() ? 1 : 0;
    scopesOf(item).forEach(scope -> totals(scope).addPlan(months, 1, today(item)));
  }

  private void addLinePlan(String line, List<Registered> members) {
    Optional<LinePlan> current =
        view.lines()
            .newestPlan(line)
            .filter(plan -> !plan.getMonths().isEmpty() && !view.lines().isOutOfDate(plan));
    List<LineItemPlan> planned = current.map(LinePlan::getItems).orElse(List.of());
    Set<String> names = planned.stream().map(LineItemPlan::getItem).collect(Collectors.toSet());
    withoutOutlook += (int) members.stream().filter(item -> !names.contains(item.name)).count();
    if (current.isEmpty()) {
      return;
    }
    LocalDate today = today(members.get(0));
    for (Scope whole : List.of(PLANT, new Scope(Level.LINE, line, null))) {
      totals(whole).addPlan(current.get().getMonths(), planned.size(), today);
    }
    for (var family : current.get().getFamilyMonths().entrySet()) {
      String name = family.getKey().isEmpty() ? null : family.getKey();
      long items = planned.stream().filter(item -> Objects.equals(item.getFamily(), name)).count();
      totals(new Scope(Level.FAMILY, line, name)).addPlan(family.getValue(), (int) items, today);
    }
  }

  /**
   * "On no line" says nothing in a plant without lines, nor "in no family" on a line without any.
   */
  private boolean repeatsItsParent(Scope scope) {
    return switch (scope.level()) {
      case PLANT -> false;
      case LINE -> groups.keySet().stream().allMatch(other -> other.line() == null);
      case FAMILY ->
          scope.family() == null
              && groups.keySet().stream()
                  .noneMatch(
                      other ->
                          other.family() != null && Objects.equals(other.line(), scope.line()));
    };
  }

  private static List<Scope> scopesOf(Registered item) {
    String line = item.line.orElse(null);
    return List.of(
        PLANT,
        new Scope(Level.LINE, line, null),
        new Scope(Level.FAMILY, line, item.family.map(Family::name).orElse(null)));
  }

  private GroupTotals totals(Scope scope) {
    return groups.computeIfAbsent(scope, any -> new GroupTotals());
  }

  private LocalDate today(Registered item) {
    return LocalDate.ofInstant(now, item.calendar.zone());
  }
}
