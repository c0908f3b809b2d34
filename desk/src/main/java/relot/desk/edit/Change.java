package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.live.facts.EditIds;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.text.Words;
import relot.schemas.Movements;
import relot.schemas.avro.Item;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.PeriodAhead;

/** A change to the problem or the forecast of an item, or of all the items of a line. */
public final class Change {

  /**
   * @param demand empty to withdraw the planner's own
   */
  record Forecast(
      Registered item, PeriodAhead period, Optional<Double> was, Optional<Double> demand) {}

  /** A change with each forecast spelt out, so that applying it twice does no more than once. */
  public record SpelledOut(Optional<JsonNode> problem, List<NewForecast> forecasts) {}

  public record NewForecast(
      String item, LocalDate start, @Nullable Double demand, @Nullable Double was) {}

  private final ClusterView view;
  private final Instant now;
  private final JsonNode patch;
  private final List<Item> items;
  private final List<Forecast> forecasts = new ArrayList<>();
  private final Map<String, List<PeriodAhead>> periods = new HashMap<>();

  /** Throws {@link StaleException} if a forecast is no longer what the body says that it was. */
  public Change(ClusterView view, List<Registered> subjects, JsonNode body, Instant now) {
    this.view = view;
    this.now = now;
    Fields fields = Fields.of("the change", body, "problem", "forecasts", "demand");
    patch = body.path("problem");
    if (!patch.isMissingNode() && !patch.isObject()) {
      throw fields.wrong("problem", "the keys to change, such as {\"capacity\": 90}");
    }
    items = patch.isEmpty() ? List.of() : new Problems(view.lines()).patched(subjects, patch);
    if (body.has("demand")) {
      Fields scaling = Fields.of("demand", body.get("demand"), "percent", "from", "through");
      if (subjects.stream().allMatch(item -> openPeriodsOf(item).isEmpty())) {
        throw new StaleException(
            "Nothing was changed, since there is no forecast from today on to scale. Count the stock to get a new plan.");
      }
      requirePeriods(subjects, scaling);
      subjects.forEach(item -> scale(item, scaling));
    }
    if (body.has("forecasts")) {
      Map<String, Registered> byName =
          subjects.stream().collect(Collectors.toMap(item -> item.name, item -> item));
      for (Fields row :
          Fields.each("forecast", body.get("forecasts"), "item", "start", "demand", "was")) {
        String name =
            row.text("item")
                .or(() -> Optional.of(subjects.get(0).name).filter(only -> subjects.size() == 1))
                .orElseThrow(() -> row.missing("item"));
        override(
            Optional.ofNullable(byName.get(name))
                .orElseThrow(() -> row.wrong("item", "one that the address names")),
            row);
      }
    }
  }

  public SpelledOut spelledOut() {
    return new SpelledOut(
        Optional.of(patch).filter(keys -> !keys.isEmpty()),
        forecasts.stream()
            .map(
                each ->
                    new NewForecast(
                        each.item.name,
                        each.period.getStart(),
                        each.demand.orElse(null),
                        each.was.orElse(null)))
            .toList());
  }

  /** The keys of the problem that it sets, in words. */
  String keys() {
    return patch
        .propertyStream()
        .map(key -> key.getKey().replace('_', ' '))
        .collect(Collectors.joining(", "));
  }

  /** Empty if only forecasts change. */
  List<Item> items() {
    return items;
  }

  List<Forecast> forecasts() {
    return forecasts;
  }

  /** Each has a time of its own within its day, or a repeat would not overtake a sheet's figure. */
  List<Movement> forecastMovements() {
    return forecasts.stream()
        .map(
            each ->
                Movements.of(
                    each.demand.isEmpty()
                        ? EditIds.noForecast(each.item.name, each.period.getStart())
                        : "forecast/%s/%s".formatted(each.item.name, each.period.getStart()),
                    each.item.name,
                    each.period
                        .getStart()
                        .atStartOfDay(each.item.calendar.zone())
                        .toInstant()
                        .plusMillis(now.toEpochMilli() % Duration.ofHours(12).toMillis()),
                    MovementKind.FORECAST,
                    each.demand.orElse(0.0)))
        .toList();
  }

  List<PeriodAhead> periodsOf(String item) {
    return periods.computeIfAbsent(
        item,
        name ->
            view.items()
                .newestLedger(name)
                .map(ledger -> ledger.outlook().getPeriods())
                .orElse(List.of()));
  }

  /** Dates that choose no period would show as a change that makes no difference. */
  private void requirePeriods(List<Registered> subjects, Fields scaling) {
    List<LocalDate> starts =
        subjects.stream()
            .flatMap(item -> openPeriodsOf(item).stream())
            .map(PeriodAhead::getStart)
            .distinct()
            .sorted()
            .toList();
    DaySpan days = daysOf(scaling);
    if (days.last().isBefore(days.first())) {
      throw new InputException(
          "The dates of the demand are reversed: %s is after %s. Swap them."
              .formatted(days.first(), days.last()));
    }
    if (starts.stream().noneMatch(days::holds)) {
      throw new InputException(
          "No %s of the plan begins within those dates. Its %1$ss begin from %s to %s, so choose dates that hold one's first day."
              .formatted(
                  Words.lowerCase(subjects.get(0).calendar.unit()),
                  starts.get(0),
                  starts.get(starts.size() - 1)));
    }
  }

  private static DaySpan daysOf(Fields scaling) {
    return new DaySpan(
        scaling.day("from").orElse(LocalDate.MIN), scaling.day("through").orElse(LocalDate.MAX));
  }

  private void scale(Registered item, Fields scaling) {
    double factor = scaling.amount("percent").orElseThrow(() -> scaling.missing("percent")) / 100;

    for (PeriodAhead period : openPeriodsOf(item)) {
      double demand = Double.parseDouble(Words.number(factor * period.getForecast(), 4));
      if (factor != 1 && period.getForecast() > 0 && daysOf(scaling).holds(period.getStart())) {
        forecasts.add(
            new Forecast(
                item, period, Optional.ofNullable(period.getOwnForecast()), Optional.of(demand)));
      }
    }
  }

  private void override(Registered item, Fields row) {
    LocalDate start =
        item.calendar.firstDay(
            item.calendar.indexOf(row.day("start").orElseThrow(() -> row.missing("start"))));
    PeriodAhead period =
        openPeriodsOf(item).stream()
            .filter(each -> each.getStart().equals(start))
            .findAny()
            .orElseThrow(
                () ->
                    new StaleException(
                        "Nothing was changed, since the plan of %s has no open period from %s. Choose one of its periods."
                            .formatted(item.name, start)));
    Optional<Double> standing = Optional.ofNullable(period.getOwnForecast());
    if (!row.json().has("demand")) {
      throw row.missing("demand");
    }
    Optional<Double> demand = row.amount("demand");
    if (!demand.equals(standing)) {
      if (row.json().has("was") && !row.amount("was").equals(standing)) {
        throw new StaleException(
            "Nothing was changed, since somebody has changed the forecast of %s from %s meanwhile. Look at it, and make your change again."
                .formatted(item.name, start));
      }
      forecasts.add(new Forecast(item, period, standing, demand));
    }
  }

  private List<PeriodAhead> openPeriodsOf(Registered item) {
    return periodsOf(item.name).stream()
        .filter(period -> item.calendar.indexOf(period.getStart()) >= item.calendar.indexOf(now))
        .toList();
  }
}
