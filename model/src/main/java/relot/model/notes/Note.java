package relot.model.notes;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import relot.model.input.PeriodCalendar;

/**
 * Something that a planner should be told. Code goes by its kind, and only what prints or publishes
 * it asks for its words.
 *
 * @param facts what its kind's sentence has places for, in order
 */
public record Note(Kind kind, List<Object> facts) {
  /** Every kind of note, with its sentence. */
  public enum Kind {
    /** From the released readers, whose notes are sentences already. */
    READING("%s"),
    REPEATED_IDS("Lines that repeat an earlier line's id (%,d) replace that line."),
    STRAY_DATES(
        "Lines dated %s or later lie over half a year beyond all others, so the history is taken to end on %s. Check their dates."),
    UNUSED_LINES("Lines of production or stock counts (%,d) play no part here."),
    FUTURE_LINES(
        "Lines dated after today (%,d) are sent. A sale counts as a booking until its day has come."),
    UNFINISHED_PERIODS(
        "Nothing is learned from lines dated %s or later, since those periods are not over yet."),
    BEYOND_THROUGH(
        "Lines dated %s or later lie beyond the last day covered, so nothing is learned from them."),
    NOT_IN_MASTER("The item master lacks %s of the history, so there is no plan for: %s."),
    NOT_IN_HISTORY("The history has no lines for %s of the item master: %s."),
    SPELT_APART(
        "The master's %s and the history's %s count as two items. If they are one, spell them alike."),
    LEFT_OUT("Left out, for want of any demand to go by: %s."),
    FIRST_PERIOD("Period 1 begins on %s."),
    ROLLED_LISTS(
        "The per-period values run from %s and start again every %d %ss. This plan begins with value %d."),
    LONGER_WARM_UP("Hindsight can plan %d %ss at most, so the warm-up is lengthened to %d."),
    NO_HISTORY("%s: no history yet, so none is expected."),
    NONE_EVER("%s: none in %s, so none is expected."),
    NONE_LATELY("%s: none lately in %s, so none is expected."),
    FITTED("%s: about %s a %s, sd %s (%s), learned from %s."),
    FITTED_WITH_ZEROS("%s: about %s a %s, sd %s (%s), learned from %s, %d of them with none."),
    TREND("It is %s by about %s a %s, which is expected to level off."),
    SEASON("It has %s: %d%% of that level %s, and %s."),
    FREAK("The %s in the %s from %s is set aside as a freak, and learned as %s."),
    OWN_FORECAST("Your own forecast stands for the periods from %s."),
    FEW_PERIODS(
        "%s: too little data, %s where %d or more are needed. Treat the plan as a guess, or give a distribution in the problem file."),
    FEW_ACTIVE_PERIODS(
        "%s: too little data, since only %d of %s had any. The spread is a rough guess."),
    UNKNOWN_PERIODS(
        "%s: not learned from %s that the data does not cover in full, most recently %s to %s. So long a silence is unusual for this item, so it is unknown, not zero."),
    REVERSAL(
        "The negative line for %s on %s is taken to correct the sale of %s, and not as returns. If they did come back, count the returns (returns_count)."),
    RETURNS_NOT_RELIED_ON(
        "No shortage is allowed, so the plan counts only on returns that have arrived."),
    LAST_RECEIVED("Sales were last received for %s."),
    STALE_SALES(
        "Sales were last received for %s. The silence since is unusual for this item, so it is not learned from. Feed a newer export."),
    NO_SALES(
        "No sales have been received, so none are taken off the stock. Feed them, or count the stock (stock_count)."),
    AWAITING_SALES(
        "There is nothing to plan from yet. Feed the item's sales, or give demand in its problem file."),
    STOCK_MISSES_SALES(
        "The stock misses any sales from %s to %s, since none were received. Feed those days, or count the stock (stock_count)."),
    SALES_GAP(
        "No sales were received from %s to %s. Feed those days, and count the stock (stock_count) if the opening stock misses them."),
    OLD_EXPORT(
        "The last export ended on %s, and the time since is learned as having had no demand. Feed a newer export."),
    UNUSUAL_ZEROS(
        "The export has no sale of this item from %s to %s, which is unusual for it, and that is learned as no demand. Check that the export is complete."),
    UNDATED_SALES(
        "Sales of %s on %s have no time, and are taken to come before that day's count. If they came after it, date the count at midnight."),
    TOTAL_SPLIT(
        "Sales come as period totals, so those around the count of %s are split by days, and the stock is an estimate."),
    ORDER_MAY_HAVE_SHIPPED(
        "The order of %s for %s is still planned for, but as many were sold on %s. If it has shipped, send its id with quantity 0."),
    ORDER_LAPSED(
        "The order of %s for %s has lapsed, but no such sale has come. If it is still wanted, send it with a new date."),
    REPLAYED_LOTS(
        "The stock includes lots that were assumed in a replay of old data, and that nobody was told to make. Count the stock (stock_count)."),
    LOT_FOR_A_MISTAKE(
        "The assumed lot of %s on %s was sized for a sale that has since been reversed. If it was not made, count the stock (stock_count)."),
    LOT_COUNTED_TWICE(
        "The report of %s counts as well as the assumed lot of %s on %s. If they are the same lot, give the report that earlier date."),
    LOT_MAY_BE_UNFINISHED(
        "The count of %s fell short by about the assumed lot of %s. If that lot is unfinished, do not start it again: count again, or report it, once it is done."),
    LOTS_UNREPORTED(
        "A report has replaced %s of %s in all, but less has been reported. If the rest was made, report it too."),
    RETURNS_OVERDRAWN(
        "%s more were remanufactured by %s than there were returns. Check the report, or count the returns (returns_count)."),
    SIMILAR_NAME(
        "Movements have come for %s, which is not registered, and do not count here. Send them under this item's exact name."),
    OUT_OF_DATE(
        "This plan is out of date: it is for the %s from %s. Feed newer sales or count the stock, and check that the services are running."),
    PLAN_OVERDUE(
        "A new plan was asked for over five minutes ago, and has not come. See the failures, and check that the services are running."),
    NEVER_COUNTED("The stock has never been counted, so it is reckoned from 0. Count it."),
    HIGH_RISK("The chance of running short is %d%% this %s."),
    RISK_TAKEN(
        "The chance of running short is %d%% this %s, and the plan accepts that. The item's page says what a lot would cost."),
    MORE_THAN_ACCEPTED("The plan would %s %s more than the %s that you accepted."),
    MORE_SINCE_COUNT(
        "The plan would %s %s more than the %s that you accepted. If that lot was unfinished at the last count, undo it and accept again."),
    OFF_LOT_RULES(
        "The lot of %s breaks the item's minimum or multiple. The next size that fits is %s."),
    LOTS_BEYOND_CAPACITY(
        "These lots take %s of line time, and the period has %s. Lower some, or raise the capacity."),
    LOTS_BEYOND_DAYS_LEFT(
        "The lots from today on take %s of line time, and the days that are left have about %s. Lower some, unless they are under way already."),
    NO_BASIS(
        "The plan of %s was stored without its problem, as an earlier version's or a very large one is. Count its stock to get a new plan."),
    WHAT_IF("This run tries a change to a live plan, which it leaves as it is."),
    NO_PRODUCTION_REPORTED(
        "The stock is below 0 and no production has been reported. Send manufactured movements or a stock_count, or set production: assumed."),
    MOVEMENTS_AHEAD("Movements dated %s or later lie ahead, and count once their day has come."),
    TIGHT_CAPACITY(
        "Capacity makes shortage likely in %s: the chance of running short with no line time left is up to %d%%. More line time would help."),
    CHEAP_SHORTAGE(
        "Only %d%% of demand is served on time, because at these costs falling short is cheaper than producing. Check the shortage cost."),
    FORBIDDEN_SHORTAGE(
        "This plan falls short although no shortage is allowed, and its cost includes a penalty for that. Try whole_units: false, or `relot solve` for the exact schedule."),
    LOT_CUT_SHORT(
        "The plan takes the plant to close after %s, and that cuts this lot short: if it goes on, %s are best now, and not %s. Set after_horizon: continue, unless it does close."),
    DEMAND_OUTGROWS_LINE(
        "In the long run demand exceeds what the line can make, so the backlog grows without end. The plan looks %d periods past its horizon, and its long-run cost is that of those. Add capacity."),
    RETURNS_PILE_UP(
        "In the long run more comes back than can be remade and sold, so returns pile up without end. The plan looks %d periods past its horizon, and its long-run cost is that of those."),
    STOCK_IS_FREE(
        "Stock costs nothing to hold, so no lot is too large. The plan looks %d periods past its horizon. Give holding_cost.serviceable."),
    SOLVE_CUT_SHORT(
        "The search for the optimal schedule reached its time limit of %d s, so these lots are not proved best. No plan costs less than %s. `relot solve` searches for longer."),
    BEYOND_STUDY("The paper's study is left out, since its method cannot follow %s."),
    BEYOND_SDDP("The sddp policy cannot follow %s, so grid is recommended."),
    PIPELINE_APPROXIMATED(
        "With two lead times, or lost sales and a lead time, the policy is an approximation. Its costs are simulated with every lot under way followed exactly."),
    OUT_OF_REACH(
        "No new lot can arrive in time for %s, where the chance of running short is up to %d%%. Check that all lots under way are entered, and expedite them or tell the customers."),
    LEAD_TIME_PAST_HORIZON("The lead time of %s is as long as the horizon, so %s. Raise periods."),
    FIRM_LOT_CUT("The firm remanufacturing lot of %s in %s is cut to the %s returns on hand."),
    FILL_RATE_OUT_OF_REACH(
        "A fill rate of %s%% is out of reach. The best that the line can give is %s%%, and this plan comes close to that. Add capacity, or lower the target."),
    FILL_RATE_PRICED(
        "Backlog is costed at %s a unit and period, which the fill rate implied at the first decision."),
    LOT_OVERDUE(
        "The lot of %s that was due on %s has not been reported, and is expected now. Report it, give its order a later due date, or cancel it."),
    LOT_MAY_HAVE_ARRIVED(
        "The count of %s was higher than expected by about the lot of %s that is due on %s, and still counts as under way. If it had arrived, report it with a time before the count."),
    NO_ORDERS(
        "There is a lead time, but no lots under way have been sent, so any that were started will be recommended again. Send each as a manufacturing_order or remanufacturing_order, or set production: assumed."),
    LINE_TIGHT(
        "The line is too small for all that its items want in %s, and sharing it raises the risk of running short for %s: %s. More line time then would help."),
    HELD_BACK("With the line to itself it would start %s. Other items need the time more."),
    BUILT_AHEAD(
        "It builds ahead of busier periods. With the line to itself it could start %s now, and the rest later."),
    NO_TIME_LEFT("The line has too little time left this %s to make more."),
    LINE_OVERLOADED(
        "Demand, less the stock on hand and under way, needs %s of line time over the horizon even with no setups, and there is %s. Add capacity."),
    FILL_RATE_CROWDED_OUT(
        "On this line the plan serves about %s%%, short of its target of %s%%, since other items need the time too. Add capacity, or lower a target."),
    LINE_ITEM_WARNINGS(
        "There are warnings for %s, too many to list here. `relot plan --item CODE`, or a live item's own plan, gives them."),
    LINE_LOTS_LEFT_OUT(
        "The line is too large for its plan to hold every item's later lots. It gives their line time."),
    LINE_LACKS("The line's plan leaves out %s: %s. %s"),
    LINE_OUT_OF_STEP(
        "This plan is for another period than most of the line %s is in, and ignores those items. Feed all of the line's sales up to the same day."),
    SHARES_LINE("It is planned together with the other items of the line %s."),
    LINE_STUDY(
        "The paper's study is of one item, and is left out on a line. `relot plan --item CODE` runs it."),
    SAVING_OUTLASTS_HORIZON(
        "The saving exceeds all that mrp costs within the horizon, since it includes what mrp's closing stock or backlog costs afterwards."),
    STUDY_STOPS("The paper's study, regret included, takes the plant to close at the horizon."),
    BEYOND_GRID(
        "Stocks stray beyond the range that the grid policy was computed for, so trust its simulated cost over its expected cost.");

    private final String sentence;

    Kind(String sentence) {
      this.sentence = sentence;
    }

    public Note of(Object... facts) {
      return new Note(this, List.of(facts));
    }
  }

  public static List<Note> readings(List<String> sentences) {
    return sentences.stream().map(Kind.READING::of).toList();
  }

  public static List<String> inWords(List<Note> notes) {
    return inWords(notes, Optional.empty());
  }

  /** With dates for periods, given a calendar that starts with the plan. */
  public static List<String> inWords(List<Note> notes, Optional<PeriodCalendar> dates) {
    return notes.stream().map(note -> note.text(dates)).toList();
  }

  public boolean isOfThinData() {
    return kind == Kind.FEW_PERIODS || kind == Kind.FEW_ACTIVE_PERIODS;
  }

  public String text() {
    return text(Optional.empty());
  }

  private String text(Optional<PeriodCalendar> dates) {
    return String.format(
        Locale.ROOT,
        kind.sentence,
        facts.stream()
            .map(fact -> fact instanceof Periods some ? some.text(dates) : fact)
            .toArray());
  }
}
