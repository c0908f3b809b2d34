package relot.live.facts;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.facts.Statement.OnHand;
import relot.model.input.DaySpan;
import relot.planning.history.CoveredRanges;
import relot.planning.history.PlantDays;
import relot.planning.history.Quantities;

/**
 * All that is known of an item, beside its terms.
 *
 * @param movements with the lines of its exports, in the order they count in
 * @param statements those that stand, oldest first. Their lines are not read
 * @param covered by histories that came as movements
 * @param stockFrom the first day whose lines of an export move the stock; null if none do yet
 */
@RecordBuilder
public record Facts(
    List<Fact> movements,
    List<Statement> statements,
    CoveredRanges covered,
    List<EarlierLeadTimes> earlierLeadTimes,
    List<EarlierYields> earlierYields,
    LocalDate registeredOn,
    @Nullable LocalDate stockFrom,
    OtherItems others)
    implements FactsBuilder.With {
  /**
   * The lead times that an item had until a day.
   *
   * @param purchase null if it could buy no cores
   */
  public record EarlierLeadTimes(
      LocalDate until, int manufacturing, int remanufacturing, @Nullable Integer purchase) {}

  /** The yields that an item had until a moment. */
  public record EarlierYields(Instant until, double manufacturing, double remanufacturing) {}

  /** The movements, with the counts of the stock files. */
  public List<Fact> inOrder(ZoneId zone) {
    return Stream.of(
            movements.stream(),
            counts(Kind.STOCK_COUNT, OnHand::serviceable, zone),
            counts(Kind.RETURNS_COUNT, OnHand::returns, zone))
        .flatMap(some -> some)
        .sorted(Fact.order(zone))
        .toList();
  }

  /** A file cannot vouch for the day on which it is sent, which is not over. */
  public CoveredRanges coveredUpTo(LocalDate lastDay, ZoneId zone) {
    BiFunction<Kind, List<DaySpan>, List<DaySpan>> all =
        (kind, byMovements) ->
            DaySpan.merged(
                Stream.concat(
                        byMovements.stream(),
                        statements.stream()
                            .flatMap(
                                each ->
                                    each.export().stream()
                                        .flatMap(export -> export.learned(kind).stream())
                                        .filter(days -> !days.first().isAfter(lastDay))
                                        .map(
                                            days ->
                                                days.upTo(
                                                    LocalDate.ofInstant(each.madeAt(), zone)
                                                        .minusDays(1)))))
                    .toList());
    return new CoveredRanges(
        all.apply(Kind.DEMAND, covered.sales()),
        all.apply(Kind.RETURN, covered.returns()),
        plantDays());
  }

  /** The cores of an item that has no ledger: its last count, and what has come back since. */
  public double coresCounted(ZoneId zone) {
    double cores = Double.NaN;
    for (Fact fact : inOrder(zone)) {
      cores =
          fact.kind() == Kind.RETURNS_COUNT
              ? fact.quantity()
              : cores + (fact.kind() == Kind.RETURN ? fact.quantity() : 0);
    }
    return Double.isNaN(cores) ? 0 : Quantities.tidy(cores);
  }

  private PlantDays plantDays() {
    List<Export> exports =
        statements.stream()
            .flatMap(each -> each.export().stream())
            .filter(export -> !export.saleDays().isEmpty())
            .toList();
    return new PlantDays(
        exports.stream()
            .flatMap(export -> export.saleDays().stream())
            .collect(Collectors.toCollection(TreeSet::new)),
        DaySpan.merged(
            exports.stream().flatMap(export -> export.learned(Kind.DEMAND).stream()).toList()),
        exports.stream().mapToInt(Export::items).max().orElse(0));
  }

  /**
   * Each source's last count of the past week is a part of the stock, as branches' files may come a
   * day apart.
   */
  private Stream<Fact> counts(Kind kind, Function<OnHand, @Nullable Double> figure, ZoneId zone) {
    var byDay = new TreeMap<LocalDate, Map<String, Fact>>();
    for (Statement statement : statements) {
      statement
          .stock()
          .flatMap(
              stock ->
                  Optional.ofNullable(figure.apply(stock))
                      .map(
                          units ->
                              Fact.of(stock.asOf().in(zone), zone, kind, units, Origin.REPORTED)))
          .ifPresent(
              count ->
                  byDay
                      .computeIfAbsent(count.day(), day -> new TreeMap<>())
                      .put(statement.source(), count));
    }
    return byDay.entrySet().stream()
        .map(
            day -> {
              var parts = new TreeMap<String, Fact>();
              byDay
                  .subMap(day.getKey().minusWeeks(1), false, day.getKey(), true)
                  .values()
                  .forEach(parts::putAll);
              return Collections.max(day.getValue().values(), Fact.order(zone))
                  .withQuantity(
                      Quantities.tidy(parts.values().stream().mapToDouble(Fact::quantity).sum()));
            });
  }
}
