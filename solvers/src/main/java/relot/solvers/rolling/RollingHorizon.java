package relot.solvers.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.model.text.Words;

/**
 * Rolls a template along the calendar. Each entry of a per-period list stays with its own date, and
 * the list starts again once it runs out.
 *
 * @param template with its item
 * @param anchor the calendar period that the first entry of each list belongs to
 */
public record RollingHorizon(Template template, long anchor) {

  /** How many periods the planned one lies behind the open one. */
  public static int periodsBehindOpen(Timing timing) {
    return timing == Timing.OBSERVE_FIRST ? 1 : 0;
  }

  /** The template's terms for a calendar period. */
  public Period termsOf(long period) {
    return template.periods().get(Math.floorMod(period - anchor, template.periods().size()));
  }

  /**
   * The problem at the moment a period opens. Under {@code decide_first} it starts with that
   * period, and under {@code observe_first} with the one that has just closed.
   *
   * @param position the {@link Ledger}'s
   * @param closed how much of the position to show as the closed period's own demand and returns
   * @param past the closed periods to learn from, oldest first
   */
  public ResolvedProblem whenOpening(
      long open, Stock position, Outcome closed, List<ClosedPeriod> past) {
    if (template.timing() == Timing.DECIDE_FIRST) {
      return startingWith(open, position, past);
    }
    // The position has these orders in it already, and the problem will apply them again.
    double lost = template.shortage() == Shortage.LOST_SALES ? -position.serviceable() : 0;
    var seen =
        new Outcome(
            Math.max(closed.demand(), lost), Math.min(closed.returns(), position.returns()));
    double serviceable = Quantities.tidy(position.serviceable() + seen.demand());
    var opening = new Stock(serviceable, Quantities.tidy(position.returns() - seen.returns()));
    return new RollingHorizon(template.withFirstPeriod(seen), anchor)
        .startingWith(open - 1, opening, past);
  }

  /** The problem that starts with a period of which nothing has been recorded yet. */
  public ResolvedProblem startingWith(long first, Stock opening, List<ClosedPeriod> past) {
    int length = template.periods().size();
    var learning = new Learning(past, template.calendar(), template.wholeUnits());
    Distribution demand = template.demandGiven() ? Distribution.ZERO : learning.demand();
    Distribution returns = template.returnsGiven() ? Distribution.ZERO : learning.returns();
    var remarks = new ArrayList<>(learning.remarks);

    if (template.shortage() == Shortage.FORBIDDEN && returns.sd() > 0) {
      remarks.add(Note.Kind.RETURNS_NOT_RELIED_ON.of());
      returns = Distribution.ZERO;
    }
    if (first != anchor && template.periods().stream().distinct().count() > 1) {
      remarks.add(
          Note.Kind.ROLLED_LISTS.of(
              template.calendar().firstDay(anchor),
              length,
              Words.lowerCase(template.calendar().unit()),
              Math.floorMod(first - anchor, length) + 1));
    }
    Template rolled =
        template
            .withPeriods(LongStream.range(first, first + length).mapToObj(this::termsOf).toList())
            .withOpeningStock(withoutLostSales(opening))
            .withLearned(demand, returns);
    remarks.addAll(Note.readings(rolled.notes()));
    return new ResolvedProblem(rolled.problem(), learning.fitted, remarks);
  }

  private Stock withoutLostSales(Stock stock) {
    return template.shortage() == Shortage.LOST_SALES && stock.serviceable() < 0
        ? new Stock(0, stock.returns())
        : stock;
  }
}
