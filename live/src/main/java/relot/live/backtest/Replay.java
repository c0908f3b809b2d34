package relot.live.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.lots.LeadTimes;
import relot.live.lots.LotBook;
import relot.live.lots.LotYield;
import relot.live.lots.Work;
import relot.live.stock.StockAccount;
import relot.model.Distribution;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.rules.AvoidableCost;
import relot.model.text.Words;
import relot.planning.history.SalesHistory;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemPast;
import relot.planning.rolling.Lineage;
import relot.planning.rolling.ResolvedProblem;
import relot.planning.rolling.RollingHorizon;
import relot.solvers.Planner;
import relot.solvers.ReorderPoint;
import relot.solvers.ServiceLevel;

/** One item's periods from {@code first} to {@code last}, planned one at a time as if live. */
final class Replay {
  private final Template template;

  private final History history;
  private final String code;
  private final Lineage lineage;
  private final long first;
  private final long last;
  private final RollingHorizon horizon;

  /** Costs are added up at one backlog cost, though each decision finds its own. */
  private final Lazy<Optional<ServiceLevel>> service;

  /** Gives the items' lots from their problems, or from their last sales. */
  interface Policy {
    List<Lots> decide(List<ResolvedProblem> problems, List<ReorderPoint> rules);
  }

  /**
   * @param lineage as it is today
   */
  Replay(Template given, History history, String code, Lineage lineage, long first) {
    LotYield.requireConstant(given);
    this.history = history;
    this.code = code;
    this.lineage = lineage;
    this.first = first;
    last = history.lastPeriod();
    template =
        OpeningStock.isDated(given, first)
            ? given
            : OpeningStock.suiting(
                given, history.salesHistory(code, given.calendar()).before(first));
    horizon =
        new RollingHorizon(
            template,
            template.calendar().startIndex().orElse(first),
            first,
            history.ownForecasts(code),
            true);
    service = new Lazy<>(this::firstServiceLevel);
  }

  /** Made when a solve starts, so that items that wait for a thread take no memory. */
  private SalesHistory sales() {
    return history.salesHistory(code, template.calendar());
  }

  /** Nobody knew of a replacement until the newer item had been sold. */
  private ItemPast pastAt(long open, SalesHistory sales) {
    Predicate<String> wasSold =
        item ->
            history.firstSale(item).filter(template.calendar().firstDay(open)::isAfter).isPresent();
    return history.pastOf(
        code,
        sales,
        open,
        new Lineage(
            lineage.predecessor().filter(old -> old.ends().isPresent() || wasSold.test(code)),
            lineage.successor().filter(wasSold)));
  }

  /** The periods as they really were. Every policy's lots, and hindsight's, are costed in it. */
  ResolvedProblem actual() {
    SalesHistory salesHistory = sales();
    Problem actual =
        template
            .withLearned(Distribution.ZERO, Distribution.ZERO)
            .problemOf(template.periods())
            .withPeriods(
                LongStream.rangeClosed(first, last)
                    .mapToObj(period -> horizon.termsOf(period).with(salesHistory.in(period)))
                    .toList());
    return new ResolvedProblem(
        service.get().map(level -> level.applyTo(actual)).orElse(actual),
        horizon.dated(),
        first,
        List.of(),
        List.of());
  }

  private Optional<ServiceLevel> firstServiceLevel() {
    return template.fillRate().isEmpty()
        ? Optional.empty()
        : Planner.serviceLevel(
            horizon
                .startingWith(first, template.openingStock(), horizon.learn(pastAt(first, sales())))
                .problem());
  }

  /** How many decisions {@link #follow} asks for. */
  int decisions() {
    return Math.toIntExact(last - first + 2 - RollingHorizon.periodsBehindOpen(template.timing()));
  }

  /**
   * Takes items through their periods together. A policy sees only problems made from closed
   * periods, and never where the history ends.
   *
   * @return by item and then by policy
   */
  static List<List<PolicyReplay>> follow(
      List<Replay> items, Optional<String> line, List<Policy> policies) {
    Replay any = items.get(0);
    List<SalesHistory> trades = items.stream().map(Replay::sales).toList();
    List<List<Follower>> followers =
        items.stream()
            .map(item -> policies.stream().map(policy -> item.new Follower()).toList())
            .toList();
    for (long open = any.first + RollingHorizon.periodsBehindOpen(any.template.timing());
        open <= any.last + 1;
        open++) {
      var problems = new ArrayList<List<ResolvedProblem>>();
      var rules = new ArrayList<ReorderPoint>();
      for (int item = 0; item < items.size(); item++) {
        problems.add(
            items.get(item).opening(open, trades.get(item), followers.get(item), line.isEmpty()));
        rules.add(OpeningStock.reorderPoint(trades.get(item).before(open)));
      }
      for (int policy = 0; policy < policies.size(); policy++) {
        int own = policy;
        List<Lots> lots =
            policies
                .get(policy)
                .decide(problems.stream().map(ofItem -> ofItem.get(own)).toList(), rules);
        for (int item = 0; item < items.size(); item++) {
          followers
              .get(item)
              .get(policy)
              .decide(problems.get(item).get(policy).problem(), lots.get(item));
        }
      }
    }
    List<ResolvedProblem> actual = items.stream().map(Replay::actual).toList();
    Optional<Line> shared =
        line.map(name -> ResolvedProblem.lineOf(name, actual)).filter(Line::isShared);
    List<Problem> alone =
        shared
            .map(whole -> whole.alone(whole.horizon()))
            .orElseGet(() -> actual.stream().map(ResolvedProblem::problem).toList());
    List<List<PolicyReplay>> replays =
        items.stream().<List<PolicyReplay>>map(item -> new ArrayList<>()).toList();
    for (int policy = 0; policy < policies.size(); policy++) {
      var own = new ArrayList<List<PeriodResult>>();
      for (int item = 0; item < items.size(); item++) {
        Follower follower = followers.get(item).get(policy);
        own.add(follower.yields.carryOut(alone.get(item), follower.lots));
      }
      List<List<PeriodResult>> charged = shared.map(whole -> whole.charged(own)).orElse(own);
      List<double[]> overtime = overtimeOf(alone, own, shared);
      for (int item = 0; item < items.size(); item++) {
        int at = item;
        replays
            .get(item)
            .add(
                followers
                    .get(item)
                    .get(policy)
                    .result(
                        alone.get(item),
                        charged.get(item),
                        overtime.stream().map(hours -> hours[at]).toList(),
                        items.get(item).pastAt(any.last + 1, trades.get(item)).demand().notes()));
      }
    }
    return replays;
  }

  /** By period and item. */
  private static List<double[]> overtimeOf(
      List<Problem> items, List<List<PeriodResult>> results, Optional<Line> shared) {
    return IntStream.range(0, results.get(0).size())
        .mapToObj(
            index -> {
              List<Lots> lots = results.stream().map(own -> own.get(index).lots()).toList();
              return shared
                  .map(line -> line.changeoversAt(index).overtimeShares(lots))
                  .orElseGet(
                      () ->
                          IntStream.range(0, lots.size())
                              .mapToDouble(
                                  item -> items.get(item).period(index).overtimeFor(lots.get(item)))
                              .toArray());
            })
        .toList();
  }

  /**
   * Each policy's problem. For an item alone, what a fill rate implies for the first policy holds
   * for the others.
   */
  private List<ResolvedProblem> opening(
      long open, SalesHistory salesHistory, List<Follower> followers, boolean alone) {
    Outcome closed = salesHistory.in(open - 1);
    Function<Stock, ResolvedProblem> problemFor =
        horizon.whenOpening(open, closed, horizon.learn(pastAt(open, salesHistory)));
    List<ResolvedProblem> problems =
        followers.stream().map(follower -> follower.opening(open, closed, problemFor)).toList();
    Optional<ServiceLevel> level =
        alone ? Planner.serviceLevel(problems.get(0).problem()) : Optional.empty();
    return problems.stream()
        .map(
            problem ->
                level.map(found -> problem.with(found.applyTo(problem.problem()))).orElse(problem))
        .toList();
  }

  /**
   * One policy's plant, whose lots are released as a live item's are in a replay. One that may lose
   * units is reported in the period when it is due.
   */
  private final class Follower {
    private final Template plant =
        template
            .with()
            .calendar(template.calendar().withStart(Optional.empty()))
            .production(Production.ASSUMED)
            .build();
    private final PeriodCalendar calendar = plant.calendar();
    private final LeadTimes leadTimes = new LeadTimes(plant);
    private final List<Fact> facts = new ArrayList<>();
    private final List<Fact> reportsToCome = new ArrayList<>();
    private final TrueYields yields = new TrueYields(template);
    private final List<Lots> lots = new ArrayList<>();
    private final List<Distribution> forecasts = new ArrayList<>();
    private Stock position = Stock.EMPTY;
    private Lots decided = Lots.NONE;
    private List<Note> notes = List.of();
    private long open = first + RollingHorizon.periodsBehindOpen(template.timing());

    Follower() {
      expect(Kind.RECEIPT, template.openingStock().underWay());
      expect(Kind.PURCHASE_ORDER, template.openingStock().coresOnOrder());
    }

    private void expect(Kind kind, List<Double> receipts) {
      for (int ahead = 0; ahead < receipts.size(); ahead++) {
        LocalDate due = calendar.firstDay(open + ahead);
        facts.add(
            fact(first, kind, receipts.get(ahead), Origin.REPORTED)
                .with()
                .id(EditIds.receipt(kind, calendar.firstDay(first), due))
                .due(due)
                .build());
      }
    }

    ResolvedProblem opening(
        long period, Outcome closed, Function<Stock, ResolvedProblem> problemFor) {
      open = period;
      Predicate<Fact> hasCome = report -> calendar.indexOf(report.day()) < period;
      reportsToCome.stream().filter(hasCome).forEach(facts::add);
      reportsToCome.removeIf(hasCome);
      if (open > first) {
        add(open - 1, Kind.RETURN, closed.returns(), Origin.REPORTED);
        add(open - 1, Kind.DEMAND, closed.demand(), Origin.REPORTED);
      }
      LocalDate eve = calendar.firstDay(open).minusDays(1);
      var book =
          new LotBook(
              leadTimes,
              List.of(),
              facts,
              facts.stream().filter(Fact::releases).toList(),
              List.of(),
              eve,
              eve);
      position =
          book.withArrivals(
              new StockAccount(plant, book.postings(), open, null, 0).position(),
              open,
              Integer.MAX_VALUE);
      ResolvedProblem resolved = problemFor.apply(position);
      notes = resolved.notes();
      return resolved;
    }

    void decide(Problem problem, Lots chosen) {
      decided = chosen;
      lots.add(decided);
      release(Work.MANUFACTURE, chosen.manufacture());
      release(Work.REMANUFACTURE, chosen.remanufacture());
      release(Work.SCRAP, chosen.scrap());
      release(Work.BUY, chosen.buy());
      int behind = RollingHorizon.periodsBehindOpen(template.timing());
      forecasts.add(problem.period(Math.min(behind, problem.horizon() - 1)).demand());
    }

    private void release(Work work, double lot) {
      if (lot == 0 || !LotYield.of(plant, work).losesUnits()) {
        add(open, work.order, lot, Origin.PLAN);
        return;
      }
      String id = work + "/" + open;
      long due = open + leadTimes.of(work, calendar.firstDay(open));
      facts.add(fact(open, work.order, lot, Origin.REPORTED).withId(id));
      reportsToCome.add(
          fact(due, work.report, yields.draw(work, open, lot), Origin.REPORTED)
              .with()
              .lot(id)
              .finishes(true)
              .build());
    }

    /** Each period goes through all the facts again, and most would be of nothing. */
    private void add(long period, Kind kind, double quantity, Origin origin) {
      if (quantity != 0) {
        facts.add(fact(period, kind, quantity, origin));
      }
    }

    private Fact fact(long period, Kind kind, double quantity, Origin origin) {
      return Fact.of(calendar.startOf(period), calendar.zone(), kind, quantity, origin);
    }

    PolicyReplay result(
        Problem actual, List<PeriodResult> periods, List<Double> overtime, List<Note> ofTheTrade) {
      return new PolicyReplay(
          periods,
          new AvoidableCost(actual).ofEach(periods),
          overtime,
          forecasts.subList(0, periods.size()),
          position,
          decided,
          Stream.of(
                  notes.stream(),
                  ofTheTrade.stream(),
                  service
                      .get()
                      .map(
                          level ->
                              Note.Kind.FILL_RATE_PRICED.of(Words.rounded(level.backlogCost(), 3)))
                      .stream())
              .flatMap(some -> some)
              .toList());
    }
  }
}
