package relot.problems;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.CorePurchase;
import relot.model.Distribution;
import relot.model.Hours;
import relot.model.ItemNames;
import relot.model.Operation;
import relot.model.Period;
import relot.model.PeriodBuilder;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.input.AfterHorizon;
import relot.model.input.DatedHours;
import relot.model.input.DatedTerms;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.input.WorkingHours;
import relot.model.input.WorkingLeadTimes;
import relot.model.line.Family;

/** Turns a problem file's keys into a {@link Template}, applying the defaults and the rules. */
public final class TemplateReader {

  private final Section root;
  private final int horizon;

  private TemplateReader(Section root) {
    this.root = root;
    this.horizon = horizon(root.require("periods", "13"));
  }

  /**
   * Reads one item.
   *
   * @param rolls whether it is planned period after period, each as it opens, and not once as in
   *     the paper
   */
  public static Template read(Section root, boolean rolls) {
    return new TemplateReader(root).template(rolls);
  }

  /** Refuses what only a plan with a past, or a live one, can make sense of. */
  public static void requireOneOff(Section root, Template template) {
    var days = new CalendarReader(root);
    days.requireWholeLists(template.periods().size(), template.calendar().unit());
    if (template.needsDates() && template.calendar().start().isEmpty()) {
      throw days.dated()
          .orElseGet(() -> root.require("calendar", ""))
          .error(
              "needs dates, but period 1 has none. Add calendar: {start: …}, or name a history.");
    }
    if (template.replaces().isPresent()) {
      throw root.require("replaces", "")
          .error("takes over a history, but the file has none. Name one, or leave replaces out.");
    }
    DatedHours hours = DatedTerms.oneOff(template).hours();
    List<Double> room =
        hours.from(hours.anchor(), template.periods().size()).stream().map(Hours::most).toList();
    Function<String, OperationReader> reader =
        key ->
            new OperationReader(
                root.section(key), room, template.wholeUnits(), template.calendar());
    requireFirmLotsFit(
        reader.apply("manufacturing"), reader.apply("remanufacturing"), template.periods());
  }

  private static void requireFirmLotsFit(
      OperationReader maker, OperationReader remaker, List<Period> periods) {
    for (int index = 0; index < periods.size(); index++) {
      Operation first = periods.get(index).manufacturing();
      maker.requireFirmLotFits(index, first, 0);
      remaker.requireFirmLotFits(
          index, periods.get(index).remanufacturing(), first.lineTime(first.firmLot().orElse(0)));
    }
  }

  static int horizon(Field periods) {
    return (int) periods.whole(1, Problem.MAX_PERIODS);
  }

  private Template template(boolean rolls) {
    Timing timing =
        root.find("timing")
            .map(field -> field.choice(Timing.values()))
            .orElse(
                rolls && root.section("first_period").entries().isEmpty()
                    ? Timing.DECIDE_FIRST
                    : Timing.OBSERVE_FIRST);
    Section seen = root.section("first_period");
    if (timing == Timing.DECIDE_FIRST && !seen.entries().isEmpty()) {
      throw seen.place()
          .error(
              "first_period is what has been seen of period 1, but under decide_first nothing has. Remove it, or use timing: observe_first.");
    }
    Shortage shortage = shortage();
    boolean wholeUnits = root.find("whole_units").map(Field::flag).orElse(true);
    var days = new CalendarReader(root);
    PeriodCalendar calendar = days.calendar(rolls);
    WorkingHours hours = days.hours(calendar);
    // Firm lots and lot rules are held against the hours as listed.
    List<Double> room =
        new DatedHours(calendar.withoutStart(), hours.withChanges(List.of()), 0, rolls)
            .from(0, horizon).stream().map(Hours::most).toList();
    PeriodCalendar week = calendar.withWorkingDays(days.workingDays());
    var maker = new OperationReader(root.section("manufacturing"), room, wholeUnits, week);
    var remaker = new OperationReader(root.section("remanufacturing"), room, wholeUnits, week);
    var relatives = new FamilyReader(root);
    List<Family> families = relatives.families();
    var template =
        new Template(
            root.find("item").map(field -> field.converted(ItemNames::checked)),
            timing,
            shortage,
            periods(shortage, maker, remaker, corePurchases(week)),
            root.find("demand").isPresent(),
            root.find("returns").isPresent(),
            optionalAmount(seen, "demand"),
            optionalAmount(seen, "returns"),
            openingStock(shortage),
            wholeUnits,
            root.find("scenarios")
                .map(field -> (int) field.whole(1, Problem.MAX_SCENARIOS))
                .orElse(Problem.DEFAULT_SCENARIOS),
            root.find("seed")
                .map(field -> field.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(Problem.DEFAULT_SEED),
            calendar,
            root.find("production")
                .map(field -> field.choice(Production.values()))
                .orElse(Production.RELEASED),
            root.find("study").map(Field::flag).orElse(false),
            root.find("after_horizon").map(field -> field.choice(AfterHorizon.values())),
            root.section("shortage").find("fill_rate").stream()
                .mapToDouble(TemplateReader::fillRate)
                .findAny(),
            root.find("line")
                .map(field -> field.converted(text -> ItemNames.checked("line", text))),
            hours,
            week.equals(calendar)
                ? new WorkingLeadTimes(maker.workingDays(), remaker.workingDays())
                : WorkingLeadTimes.NONE,
            families,
            relatives.family(families),
            ReturnsFromSalesReader.read(root),
            root.find("replaces")
                .map(field -> field.converted(text -> ItemNames.checked("replaces", text))),
            root.find("ends").map(CalendarReader::day));
    requireFirmLotsFit(maker, remaker, template.periods());
    if (shortage == Shortage.FORBIDDEN) {
      requireKnownData(template);
    }
    return template;
  }

  private Shortage shortage() {
    Section costs = root.section("shortage");
    boolean backlog = costs.find("backlog_cost").isPresent();
    boolean lost = costs.find("lost_sale_cost").isPresent();
    if (backlog && lost) {
      throw costs
          .place()
          .error(
              "shortage has both backlog_cost and lost_sale_cost. Keep the one that says whether customers wait or go.");
    }
    Optional<Field> fillRate = costs.find("fill_rate");
    if (fillRate.isPresent() && (backlog || lost)) {
      throw fillRate
          .get()
          .error("stands in for a shortage cost, but one is given too. Keep one of them.");
    }
    if (backlog || fillRate.isPresent()) {
      return Shortage.BACKLOG;
    }
    return lost ? Shortage.LOST_SALES : Shortage.FORBIDDEN;
  }

  private static double fillRate(Field field) {
    double share = field.word().endsWith("%") ? -1 : field.number();
    if (share <= 0 || share >= 1) {
      throw field.expected(
          "a share above 0 and below 1, such as 0.98 for 98%. No stock covers every possible demand");
    }
    return share;
  }

  private List<Period> periods(
      Shortage shortage,
      OperationReader maker,
      OperationReader remaker,
      List<CorePurchase> purchases) {
    List<Distribution> demand = distributions("demand");
    List<Distribution> returns = distributions("returns");
    List<Operation> making = maker.read();
    List<Operation> remaking = remaker.read();

    List<OptionalDouble> disposal =
        root.find("disposal")
            .map(Section::of)
            .map(
                section ->
                    section
                        .require("unit_cost", "0")
                        .perPeriod(horizon, cost -> OptionalDouble.of(cost.amount())))
            .orElseGet(() -> Collections.nCopies(horizon, OptionalDouble.empty()));
    List<PeriodBuilder> periods = Stream.generate(Period::builder).limit(horizon).toList();
    PeriodKey.OF_PERIOD.forEach(key -> key.read(root, periods));
    String shortageKey = shortage == Shortage.LOST_SALES ? "lost_sale_cost" : "backlog_cost";
    List<Double> shortageCost = root.section("shortage").amounts(shortageKey, horizon, 0);
    // Equal periods share one object, which keeps a master of many items small.
    var distinct = new HashMap<Period, Period>();
    return IntStream.range(0, horizon)
        .mapToObj(
            index ->
                periods
                    .get(index)
                    .demand(demand.get(index))
                    .returns(returns.get(index))
                    .manufacturing(making.get(index))
                    .remanufacturing(remaking.get(index))
                    .shortageCost(shortageCost.get(index))
                    .disposalCost(disposal.get(index))
                    .corePurchase(purchases.get(index))
                    .build())
        .map(period -> distinct.computeIfAbsent(period, same -> same))
        .toList();
  }

  private List<CorePurchase> corePurchases(PeriodCalendar week) {
    Section terms = root.section("core_purchase");
    // Cores may still be on order from a broker who sells no more.
    if (root.find("core_purchase").isEmpty()
        || terms.entries().keySet().equals(Set.of("on_order"))) {
      return Collections.nCopies(horizon, CorePurchase.NONE);
    }
    List<Double> prices = terms.require("unit_cost", "25").perPeriod(horizon, Field::amount);
    List<Double> limits =
        terms
            .find("limit")
            .map(field -> field.perPeriod(horizon, CalendarReader::amountOrUnlimited))
            .orElseGet(() -> Collections.nCopies(horizon, Double.POSITIVE_INFINITY));
    int leadTime = new OperationReader(terms, List.of(), false, week).leadTime();
    return IntStream.range(0, horizon)
        .mapToObj(index -> new CorePurchase(prices.get(index), limits.get(index), leadTime))
        .toList();
  }

  private List<Distribution> distributions(String key) {
    return root.find(key)
        .map(field -> DistributionReader.read(field, horizon))
        .orElseGet(() -> Collections.nCopies(horizon, Distribution.ZERO));
  }

  private static OptionalDouble optionalAmount(Section section, String key) {
    return section.find(key).stream().mapToDouble(Field::amount).findAny();
  }

  private Stock openingStock(Shortage shortage) {
    Section stock = root.section("opening_stock");
    Optional<Field> serviceable = stock.find("serviceable");
    double units = serviceable.map(Field::number).orElse(0.0);
    if (units < 0 && shortage == Shortage.LOST_SALES) {
      throw serviceable
          .orElseThrow()
          .error(
              "is negative, which means backlog, but unmet demand is lost. Give 0 or more, or use backlog_cost.");
    }
    return new Stock(units, optionalAmount(stock, "returns").orElse(0), due(root, "receipts"))
        .withCoresOnOrder(due(root.section("core_purchase"), "on_order"));
  }

  private static List<Double> due(Section section, String key) {
    return section.find(key).stream()
        .flatMap(field -> field.firstPeriods(Problem.MAX_PERIODS).stream())
        .map(due -> due.orElse(0))
        .toList();
  }

  private void requireKnownData(Template template) {
    int firstDrawn =
        template.timing() == Timing.OBSERVE_FIRST && !template.says(AfterHorizon.CONTINUE) ? 1 : 0;
    for (Period period : template.periods().subList(firstDrawn, horizon)) {
      if (period.demand().sd() > 0 || period.returns().sd() > 0) {
        throw root.require(period.demand().sd() > 0 ? "demand" : "returns", "100")
            .error(
                "is random but there is no shortage cost, and no plan can promise to meet every draw. Add shortage: {backlog_cost: …} or {lost_sale_cost: …}.");
      }
    }
  }
}
