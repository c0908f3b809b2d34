package relot.planning.rolling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.input.AfterHorizon;
import relot.model.input.DatedTerms;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.forecast.Adjustments;
import relot.planning.forecast.SalesLink;
import relot.planning.history.Quantities;

/**
 * Rolls a template along the calendar. Each entry of a per-period list stays with its own date. A
 * list of costs or demand starts again once it runs out, and one of hours happens once.
 *
 * @param template with its item
 * @param anchor the calendar period that the first entry of each list belongs to
 * @param firmFrom the same for the firm lots, which happen once
 * @param isLive whether lots are made in the period that is open, as in a backtest too
 */
public record RollingHorizon(
    Template template, long anchor, long firmFrom, OwnForecasts own, boolean isLive) {

  /** How many periods the planned one lies behind the open one. */
  public static int periodsBehindOpen(Timing timing) {
    return timing == Timing.OBSERVE_FIRST ? 1 : 0;
  }

  public DatedTerms dated() {
    return DatedTerms.rolling(template, anchor, isLive ? periodsBehindOpen(template.timing()) : 0);
  }

  /** The template's terms for a calendar period. */
  public Period termsOf(long period) {
    return dated().applyTo(listed(period), period);
  }

  private Period listed(long period) {
    List<Period> lists = template.periods();
    Period terms = dated().listed(period);
    if (period < firmFrom || period - firmFrom >= lists.size()) {
      return terms.repeated();
    }
    Period firm = lists.get((int) (period - firmFrom));
    return terms.withFirmLots(firm.manufacturing().firmLot(), firm.remanufacturing().firmLot());
  }

  public Learning learn(ItemPast past) {
    return new Learning(
        past,
        template.calendar(),
        template.wholeUnits(),
        template.returnsFromSales(),
        template.ends());
  }

  /** What the plan's returns follow from, if that is sales. */
  public Optional<SalesLink> linkOf(Learning learning) {
    return template.returnsGiven() || template.shortage() == Shortage.FORBIDDEN
        ? Optional.empty()
        : learning.link();
  }

  /** The sales of any period up to the horizon's end, as a plan from {@code first} expects them. */
  public LongToDoubleFunction salesOf(SalesLink link, long first, Learning learning) {
    return link.salesWith(
        first,
        remembered(
            period ->
                own.means()
                    .getOrDefault(
                        period,
                        shareOpen(period, learning) * usualSales(period, period, learning))));
  }

  /**
   * The problem at the moment a period opens. Under {@code decide_first} it starts with that
   * period, and under {@code observe_first} with the one that has just closed.
   *
   * @param position the {@link Ledger}'s, with what is under way by the period of the plan that it
   *     serves
   * @param closed how much of the position to show as the closed period's own demand and returns
   */
  public ResolvedProblem whenOpening(long open, Stock position, Outcome closed, Learning learning) {
    return whenOpening(open, closed, learning).apply(position);
  }

  /** The same by the position, for a caller that has several. */
  public Function<Stock, ResolvedProblem> whenOpening(
      long open, Outcome closed, Learning learning) {
    return template.timing() == Timing.DECIDE_FIRST
        ? startingWith(open, learning)
        : position -> afterClosing(open, position, closed, learning);
  }

  private ResolvedProblem afterClosing(
      long open, Stock position, Outcome closed, Learning learning) {
    // The position has these orders in it already, and the problem will apply them again.
    double lost = template.shortage() == Shortage.LOST_SALES ? -position.serviceable() : 0;
    var seen =
        new Outcome(
            Math.max(closed.demand(), lost), Math.min(closed.returns(), position.returns()));
    double serviceable = Quantities.tidy(position.serviceable() + seen.demand());
    Stock opening =
        position.withOnHand(serviceable, Quantities.tidy(position.returns() - seen.returns()));
    return new RollingHorizon(template.withFirstPeriod(seen), anchor, firmFrom, own, isLive)
        .startingWith(open - 1, opening, learning);
  }

  /** The problem that starts with a period of which nothing has been recorded yet. */
  public ResolvedProblem startingWith(long first, Stock opening, Learning learning) {
    return startingWith(first, learning).apply(opening);
  }

  private Function<Stock, ResolvedProblem> startingWith(long first, Learning learning) {
    int length = template.periods().size();
    var remarks =
        new ArrayList<>(learning.remarks(!template.demandGiven(), !template.returnsGiven()));
    long end = first + length;
    boolean unsureReturns =
        template.shortage() == Shortage.FORBIDDEN
            && !template.returnsGiven()
            && (learning.returns.isRandom() || learning.link().isPresent());
    if (unsureReturns) {
      remarks.add(Note.Kind.RETURNS_NOT_RELIED_ON.of());
    }
    own.note(first, length, template.calendar()).ifPresent(remarks::add);
    LongFunction<Distribution> learnedReturns = returnsOf(first, learning);
    // The periods that come round again cannot go on rising, so the trend ends with the horizon.
    LongFunction<Period> expected =
        period -> {
          Period listed = listed(period);
          Period terms =
              learning.life.applyTo(
                  listed.with(
                      template.demandGiven()
                          ? listed.demand()
                          : learning.demandAt(period, Math.min(period, end)),
                      template.returnsGiven() || unsureReturns
                          ? listed.returns()
                          : learnedReturns.apply(period)),
                  period,
                  end,
                  template.wholeUnits());
          return period >= end
              ? terms
              : terms.with(
                  own.demandOf(
                      period,
                      Adjustments.part(
                          terms.demand(), shareOpen(period, learning), template.wholeUnits()),
                      template.demandGiven() ? Distribution.Known::new : learning.demand::around,
                      template.wholeUnits()),
                  terms.returns());
        };

    if (first != anchor
        && template.periods().stream().map(Period::repeated).distinct().count() > 1) {
      remarks.add(
          Note.Kind.ROLLED_LISTS.of(
              template.calendar().firstDay(anchor),
              length,
              Words.lowerCase(template.calendar().unit()),
              Math.floorMod(first - anchor, length) + 1));
    }
    Template dated =
        template
            .withLearned(Distribution.ZERO, Distribution.ZERO)
            .withPeriods(dated().periods(first, length, expected));
    int season =
        Math.max(
            template.demandGiven() ? 1 : learning.demand.cycleLength(),
            template.returnsGiven() ? 1 : learning.returns.cycleLength());
    List<Period> later =
        template.says(AfterHorizon.STOP)
            ? List.of()
            : dated().after(end, Math.max(season, learning.life.periodsToSee(end)), expected);
    List<Note> fitted = learning.fitted(!template.demandGiven(), !template.returnsGiven());
    return opening -> {
      Template rolled =
          dated.withOpeningStock(
              withoutLostSales(
                  learning.life.hasHandedOver(first)
                      ? opening.withOnHand(opening.serviceable(), 0)
                      : opening));
      return new ResolvedProblem(
          rolled.problemOf(rolled.periods()).withAfterHorizon(later),
          dated(),
          first,
          fitted,
          Stream.concat(remarks.stream(), Note.ofSentences(rolled.notes()).stream()).toList());
    };
  }

  /** The periods that come round again get the returns of sales that have always been theirs. */
  private LongFunction<Distribution> returnsOf(long first, Learning learning) {
    long end = first + template.periods().size();
    Optional<SalesLink> link = linkOf(learning);
    if (link.isEmpty()) {
      return period -> learning.returns.at(period, Math.min(period, end));
    }
    LongToDoubleFunction sales = salesOf(link.get(), first, learning);
    LongToDoubleFunction usual = remembered(period -> usualSales(period, end, learning));
    return period -> link.get().at(period, period < end ? sales : usual);
  }

  private double usualSales(long period, long trendUntil, Learning learning) {
    return learning.life.share(period)
        * (template.demandGiven()
            ? listed(period).demand().mean()
            : learning.demand.meanAt(period, trendUntil));
  }

  private double shareOpen(long period, Learning learning) {
    return template.demandGiven() ? 1 : learning.shareOpen(period);
  }

  private static LongToDoubleFunction remembered(LongToDoubleFunction sales) {
    var known = new HashMap<Long, Double>();
    return period -> known.computeIfAbsent(period, sales::applyAsDouble);
  }

  private Stock withoutLostSales(Stock stock) {
    return template.shortage() == Shortage.LOST_SALES && stock.serviceable() < 0
        ? stock.withOnHand(0, stock.returns())
        : stock;
  }
}
