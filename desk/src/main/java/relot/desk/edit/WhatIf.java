package relot.desk.edit;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.desk.edit.Change.Forecast;
import relot.desk.view.ClusterView;
import relot.desk.view.ItemLots;
import relot.desk.view.LiveItems;
import relot.desk.view.LiveLines;
import relot.desk.view.NewestLedger;
import relot.desk.view.NewestPlan;
import relot.desk.view.Registered;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.notes.Note;
import relot.planning.forecast.Adjustments;
import relot.planning.forecast.ReturnsResponse;
import relot.reports.json.LineResult;
import relot.runtime.run.RunClient;
import relot.schemas.Requests;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.FirstPeriod;
import relot.schemas.avro.Item;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;

/**
 * Tries a change in a one-off run. That starts from the very requests of the live plan, with their
 * seeds, so the two differ by the change alone. An item on a line is tried with its whole line.
 */
public final class WhatIf {
  private static final List<Note> NOTES = List.of(Note.Kind.WHAT_IF.of());

  /**
   * A submitted what-if.
   *
   * @param change to apply, if the trial is liked
   * @param live the plan of the item or its line that the run is to be held against
   */
  public record Trial(String run, Change.SpelledOut change, Record live) {}

  private record Basis(Record plan, String run, LocalDate periodStart, List<String> items) {}

  private final ClusterView view;

  private final Instant now;
  private final Change change;
  private final Registered subject;
  private final Map<String, TriedTerms> terms;
  private final Map<String, List<Forecast>> forecasts;

  public WhatIf(ItemEdits edits, Registered subject, Change change, Optional<String> seen) {
    edits.requireSound(change, seen);
    view = edits.view();
    now = view.clock().instant();

    this.subject = subject;
    this.change = change;
    var problems = new Problems(view.lines());
    List<Item> before =
        change.items().isEmpty()
            ? List.of()
            : problems.patched(
                edits.standing(change.items()), JsonNodeFactory.instance.objectNode());
    terms =
        IntStream.range(0, before.size())
            .boxed()
            .collect(
                Collectors.toMap(
                    index -> before.get(index).getItem(),
                    index -> new TriedTerms(before.get(index), change.items().get(index))));

    forecasts =
        change.forecasts().stream()
            .collect(Collectors.groupingBy(forecast -> forecast.item().name));
  }

  public Trial submit(RunClient client) {
    Basis live = subject.line.map(this::basisOfLine).orElseGet(this::basisOfItem);
    List<RunRequest> requests = live.items.stream().map(this::requestOf).toList();
    if (!requests.stream()
        .allMatch(
            request ->
                live.run.equals(
                    request.getLine() == null ? request.getRun() : request.getLine().getRun()))) {
      throw notNow();
    }
    RunRequest first = requests.get(0);
    RunOptions options = RunOptions.newBuilder(first.getOptions()).setStudy(null).build();
    var hours = new TriedHours(view, subject, first, live.periodStart, terms);
    List<Problem> problems =
        requests.stream()
            .map(request -> changed(request, hours.madeIn))
            .map(hours::applyTo)
            .toList();
    List<RunRequest> trial =
        subject.line.isPresent()
            ? Requests.oneOff(hours.lineOf(requests, problems), options, NOTES, now)
            : List.of(Requests.oneOff(problems.get(0), options, NOTES, now));
    var firstPeriod =
        new FirstPeriod(live.periodStart, CalendarUnit.valueOf(subject.calendar.unit().name()));
    trial.forEach(request -> request.setFirstPeriod(firstPeriod));
    client.submit(trial);
    RunRequest submitted = trial.get(0);
    view.runs().begin(submitted);
    return new Trial(submitted.getRun(), change.spelledOut(), live.plan);
  }

  private Basis basisOfLine(String line) {
    LiveLines.LivePlan live = view.lines().plan(line).orElseThrow(WhatIf::notNow);
    LineResult plan = live.plan();
    return new Basis(
        live,
        plan.run(),
        plan.live().orElseThrow().periodStart(),
        plan.items().stream().map(LineResult.Item::item).toList());
  }

  private Basis basisOfItem() {
    LiveItems.LivePlan live = view.items().plan(subject.name).orElseThrow(WhatIf::notNow);
    return new Basis(
        live,
        live.plan().run(),
        live.plan().live().orElseThrow().getPeriodStart(),
        List.of(subject.name));
  }

  private RunRequest requestOf(String name) {
    ItemLots lots = view.items().lotsOf(view.items().find(name).orElseThrow(WhatIf::notNow));
    if (lots.status() == ItemLots.Status.OUT_OF_DATE) {
      throw new StaleException(
          "The plan of %s is out of date. Count its stock or import newer sales, and then try the change."
              .formatted(name));
    }
    NewestPlan plan =
        view.items()
            .newestPlan(name)
            .filter(newest -> !lots.awaitsPlan)
            .orElseThrow(WhatIf::notNow);
    return plan.basis
        .request()
        .filter(
            request -> change.periodsOf(name).size() == request.getProblem().getPeriods().size())
        .orElseThrow(() -> new StaleException(Note.Kind.NO_BASIS.of(name).text()));
  }

  private Problem changed(RunRequest request, long madeIn) {
    String name = request.getProblem().getItem();
    Problem live = Requests.problemOf(request);
    Optional<TriedTerms> tried = Optional.ofNullable(terms.get(name));
    tried.ifPresent(own -> own.applyTo(request));
    Problem problem =
        new TriedSupply(
                view.items().lotsOf(view.items().find(name).orElseThrow(WhatIf::notNow)),
                madeIn,
                tried.filter(TriedTerms::changesPurchases).isPresent())
            .applyTo(live, Requests.problemOf(request));
    var periods = new ArrayList<>(problem.periods());
    for (Forecast forecast : forecasts.getOrDefault(name, List.of())) {
      PeriodAhead was = forecast.period();
      int index = change.periodsOf(name).indexOf(was);
      double mean =
          forecast
              .demand()
              .orElseThrow(
                  () ->
                      new InputException(
                          "a what-if cannot withdraw a forecast. Give a figure for it."));
      // Only a part of the open period is still to come, and it has the same share of the new mean.
      double share = was.getForecast() > 0 ? was.getExpected() / was.getForecast() : 1;
      Distribution draw =
          was.getExpected() > 0
              ? Adjustments.movedTo(
                  new Distribution.Normal(was.getExpected(), was.getExpectedSd()),
                  share * mean,
                  problem.wholeUnits())
              : new Distribution.Poisson(share * mean);
      NewestLedger ledger = view.items().newestLedger(name).orElseThrow();
      double owed =
          index == 0 && problem.shortage() == Shortage.LOST_SALES
              ? Math.max(0, ledger.backlog - ledger.stock.getServiceable())
              : 0;
      periods.set(
          index,
          periods
              .get(index)
              .with(
                  Adjustments.withOrders(
                      draw,
                      was.getBooked() - was.getOnTop(),
                      owed + was.getOnTop(),
                      problem.wholeUnits()),
                  periods.get(index).returns()));
    }
    return withReturnsOf(problem.withPeriods(periods), problem);
  }

  /** Where returns follow sales, a changed forecast moves them too. */
  private Problem withReturnsOf(Problem tried, Problem live) {
    double[] moreSales =
        IntStream.range(0, live.horizon())
            .mapToDouble(
                index -> tried.period(index).demand().mean() - live.period(index).demand().mean())
            .toArray();
    return view.items()
        .newestLedger(live.item())
        .filter(ledger -> forecasts.containsKey(live.item()))
        .map(ledger -> ledger.outlook().getReturnsFromSales())
        .map(ahead -> new ReturnsResponse(ahead.getSharesByLag(), ahead.getPeriodFactors()))
        .map(response -> response.applyTo(tried, moreSales))
        .orElse(tried);
  }

  private static StaleException notNow() {
    return new StaleException("A new plan is on its way. Try the change once it has come.");
  }
}
