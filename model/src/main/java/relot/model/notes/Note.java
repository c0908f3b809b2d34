package relot.model.notes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/**
 * Something that a planner should be told. Code goes by its kind, and only what prints or publishes
 * it asks for its words.
 *
 * @param figures what its kind's sentence has places for: numbers, dates and words
 */
public record Note(Kind kind, Map<String, Object> figures) {
  /** Every kind of note, with its sentence. */
  public enum Kind {
    /** One that came as words alone: from a reader of files, or in an older record. */
    SENTENCE("{text}"),
    REPEATED_IDS("Lines that repeat an earlier line's id ({lines}) replace that line."),
    STRAY_DATES(
        "Lines dated {from} or later lie over half a year beyond all others, so the history is taken to end on {end}. Check their dates."),
    UNUSED_LINES("Lines of production or stock counts ({lines}) play no part here."),
    FUTURE_LINES(
        "Lines dated after today ({lines}) are sent. A sale counts as a booking until its day has come."),
    UNFINISHED_PERIODS(
        "Nothing is learned from lines dated {from} or later, since those periods are not over yet."),
    BEYOND_THROUGH(
        "Lines dated {from} or later lie beyond the last day covered, so nothing is learned from them."),
    NOT_IN_MASTER(
        "The item master lacks {count} of the history, so there is no plan for: {items}."),
    NOT_IN_HISTORY("The history has no lines for {count} of the item master: {items}."),
    SPELT_APART(
        "The master's {in_master} and the history's {in_history} count as two items. If they are one, spell them alike."),
    LEFT_OUT("These have no sales and no stated demand, so they get no plan: {items}."),
    FIRST_PERIOD("Period 1 begins on {start}."),
    ROLLED_LISTS(
        "The per-period values run from {start} and start again every {periods} {unit}s. This plan begins with value {position}."),
    LONGER_WARM_UP(
        "Hindsight can plan {most} {unit}s at most, so the warm-up is lengthened to {warm_up}."),
    NO_HISTORY("{flow}: no history yet, so none is expected."),
    NONE_EVER("{flow}: none in {span}, so none is expected."),
    NONE_LATELY("{flow}: none lately in {span}, so none is expected."),
    FITTED("{flow}: about {mean} a {unit}, give or take {sd}, learned from {span}.", "family"),
    FITTED_WITH_ZEROS(
        "{flow}: about {mean} a {unit}, give or take {sd}, learned from {span}, {zeros} of them with none.",
        "family"),
    TREND("It is {direction} by about {change} a {unit}, which is expected to level off."),
    SEASON("It has {pattern}: {peak_percent}% of that level {peak}, and {trough}."),
    OUTLIER(
        "The {quantity} in the {unit} from {start} is set aside as an outlier, and learned as {learned_as}."),
    RETURNS_FOLLOW_SALES("Returns follow sales: about {percent}% come back, mostly after {delay}."),
    RETURNS_AS_STATED(
        "Returns follow sales as you gave it: {percent}% come back, mostly after {delay}."),
    NO_EARLIER_SALES("No earlier sales are known, so only those to come bring returns."),
    RETURNS_AT_MEAN(
        "Returns are taken to come exactly as expected. To allow for their spread, give a shortage cost and use `relot plan`."),
    RETURNS_FOLLOW_OTHERWISE(
        "The history says that about {percent}% come back, mostly after {delay}, but the plan keeps to your share and delay. Correct them, or remove them to have them learned."),
    RETURNS_NOT_AS_STATED(
        "Returns have been about {mean} a {unit}, which does not fit your share and delay, but the plan keeps to those. Correct them, remove them, or import the missing returns."),
    OWN_FORECAST("Your own forecast stands for the periods from {starts}."),
    FEW_PERIODS(
        "{flow}: too little data, {span} where {needed} or more are needed. Treat the plan as a guess, or give your own forecast."),
    FEW_ACTIVE_PERIODS(
        "{flow}: too little data, since only {active} of {span} had any. The spread is a rough guess."),
    UNKNOWN_PERIODS(
        "{flow}: not learned from {span} that the data does not cover in full, most recently {from} to {through}. This item seldom goes so long without a line, so that is taken as a gap in the data, and not as zero."),
    REVERSAL(
        "The negative line for {quantity} on {day} is taken to correct the sale of {sold_on}, and not as returns. If they did come back, count the returns."),
    RETURNS_NOT_RELIED_ON(
        "No shortage is allowed, so the plan counts only on returns that have arrived."),
    SALES_SURGE(
        "From {from} this export sells {times} times as much a day as the weeks before. Check that it is the right file."),
    NOT_IN_STOCK_FILE("The stock file lacks {count}, whose stock stays as it is: {items}."),
    LAST_RECEIVED("Sales were last received for {day}."),
    STALE_SALES(
        "Sales were last received for {day}. The time since looks like a gap in the data, so it is not learned from. Import a newer export."),
    NO_SALES(
        "No sales have been received, so none are taken off the stock. Import them, or count the stock."),
    AWAITING_SALES(
        "There is nothing to plan from yet. Import the item's sales, or give its demand."),
    STOCK_MISSES_SALES(
        "The stock misses any sales from {from} to {through}, since none were received. Import those days, or count the stock."),
    SALES_GAP(
        "No sales were received from {from} to {through}. Import those days, and count the stock if the opening stock misses them."),
    OLD_EXPORT(
        "The last export ended on {day}, and the time since is learned as having had no demand. Import a newer export."),
    UNUSUAL_ZEROS(
        "It sold nothing from {from} to {through}, which is unusual for it, and that is learned as no demand. Was it out of stock, or has it ended? Say so, or check that the export is complete.",
        "start",
        "periods",
        "unit",
        "sold",
        "lasts"),
    TAKEN_AS_OUT_OF_STOCK(
        "It had no stock and sold nothing from {from} to {through}, so its earlier demand is taken to go on. If it has ended, say so.",
        "start",
        "periods",
        "unit",
        "sold",
        "lasts"),
    DAYS_LEFT_OUT(
        "Demand: not learned from {span} on which {reason}, most recently {from} to {through}."),
    OUT_OF_STOCK_UNKNOWN("The list of stock-outs names {items}, of which there are no sales."),
    DEMAND_CORRECTED("Your own figures stand for the demand of the periods from {starts}."),
    SHARED_SEASON("That season is learned from the plant's items together."),
    REPLACES("It replaces {item}, and takes over its history and its {cores} cores."),
    PREDECESSOR_UNKNOWN(
        "It replaces {item}, of which no sales are known. Check that name, or import its sales."),
    REPLACED("It is replaced by {item}, which takes over its demand and cores."),
    ENDS("No demand is expected after {day}, when it ends."),
    BACKTEST_STOCK(
        "All policies start from a stock that suits the demand of that time. The file's opening stock is used only if its calendar starts on {start}."),
    UNDATED_SALES(
        "Sales of {quantity} on {day} have no time, and are taken to come before that day's count. If they came after it, count again."),
    TOTAL_SPLIT(
        "Sales come as period totals, so those around the count of {day} are split by days, and the stock is an estimate."),
    ORDER_MAY_HAVE_SHIPPED(
        "The order of {quantity} for {due} is still planned for, but as many were sold on {sold_on}. Close it if it has shipped.",
        "id"),
    REPLAYED_LOTS(
        "The stock includes lots that were assumed in a replay of old data, and that nobody was told to make. Count the stock."),
    LOT_MAY_BE_UNFINISHED(
        "The count of {counted_on} seems to lack the lot of {lot} that was due on {due}. Is it finished?",
        "id"),
    REPORT_UNMATCHED(
        "The report of {day} does not match the assumed lots, so the stock may be off. Count it."),
    RETURNS_OVERDRAWN(
        "{quantity} more were remanufactured by {day} than there were returns. Check the report, or count the returns."),
    UNKNOWN_LINE(
        "Nobody has added its line {line}, so no hours limit its lots. Add that line, or correct the name at its source."),
    UNKNOWN_FAMILY(
        "Its family {family} is not one of the line {line}, so it pays no changeover. Add the family there, or correct the name at its source."),
    SIMILAR_NAME(
        "Movements have come for {name}, which is not registered, and do not count here. Send them under this item's exact name."),
    OUT_OF_DATE(
        "This plan is out of date: it is for the {unit} from {start}. Import newer sales or count the stock, and check that the services are running."),
    PLAN_OVERDUE(
        "A new plan was asked for over five minutes ago, and has not come. See the failures, and check that the services are running."),
    NEVER_COUNTED("The stock has never been counted, so it is reckoned from 0. Count it."),
    HIGH_RISK("The chance of running short is {percent}% this {unit}."),
    RISK_TAKEN(
        "The chance of running short is {percent}% this {unit}, and the plan accepts that. The item's page says what a lot would cost."),
    MORE_THAN_ACCEPTED(
        "The plan would {operation} {more} more than the {accepted} that you accepted."),
    OFF_LOT_RULES(
        "The lot of {lot} breaks the item's minimum or multiple. The next size that fits is {next_size}."),
    LOTS_BEYOND_CAPACITY(
        "These lots take {line_time} hours more than the {unit} has left. Lower some, or raise the capacity."),
    NO_BASIS(
        "The plan of {item} was stored without its problem, as an earlier version's or a very large one is. Count its stock to get a new plan."),
    WHAT_IF("This run tries a change to a live plan, which it leaves as it is."),
    NO_PRODUCTION_REPORTED(
        "The stock is below 0 and no production has been reported. Count it, and release each lot that you start."),
    MOVEMENTS_AHEAD(
        "Movements dated {from} or later lie ahead, and count once their day has come."),
    TIGHT_CAPACITY(
        "Capacity makes shortage likely in {periods}: the chance of running short with no line time left is up to {percent}%. More line time would help."),
    CHEAP_SHORTAGE(
        "Only {percent}% of demand is served on time, because at these costs falling short is cheaper than producing. Check the shortage cost."),
    FORBIDDEN_SHORTAGE(
        "This plan falls short although no shortage is allowed, and its cost includes a penalty for that. Allow fractions of a unit, or run `relot solve` for the exact schedule."),
    LOT_CUT_SHORT(
        "The plan takes the plant to close after {horizon}, and that cuts this lot short: if it goes on, {better} are best now, and not {lot}. Plan for it to go on after the horizon, unless it does close."),
    DEMAND_OUTGROWS_LINE(
        "In the long run demand exceeds what the line can make, so the backlog grows without end. The long-run cost is only that of the {periods} periods after the horizon, and keeps rising after them. Add capacity."),
    RETURNS_PILE_UP(
        "In the long run more comes back than can be remade and sold, so returns pile up without end. The long-run cost is only that of the {periods} periods after the horizon, and keeps rising after them."),
    STOCK_IS_FREE(
        "Stock costs nothing to hold, so no lot is too large. The plan looks {periods} periods past its horizon. Give a cost of holding one unit."),
    SOLVE_CUT_SHORT(
        "The search for the optimal schedule reached its time limit of {seconds} s, so these lots are not proved best. No plan costs less than {bound}. `relot solve` searches for longer."),
    PIPELINE_APPROXIMATED(
        "With two lead times, or lost sales and a lead time, the policy is an approximation. Its costs are simulated with every lot under way followed exactly."),
    CORE_ORDERS_APPROXIMATED(
        "With cores that are ordered two or more periods ahead, the policy is an approximation. Its costs are simulated with every order followed exactly."),
    YIELD_AT_MEAN(
        "Every lot is taken to have its mean yield, so up to half of them will give fewer good units than planned. To allow for that, give a shortage cost and use `relot plan`."),
    OUT_OF_REACH(
        "No new lot can arrive in time for {periods}, where the chance of running short is up to {percent}%. Check that all lots under way are entered, and expedite them or tell the customers."),
    LEAD_TIME_PAST_HORIZON(
        "The lead time of {lead_time} is as long as the horizon, so {effect}. Raise periods."),
    FIRM_LOT_CUT(
        "The firm remanufacturing lot of {lot} in {periods} is cut to the {returns} returns on hand."),
    FILL_RATE_OUT_OF_REACH(
        "A fill rate of {target_percent}% is out of reach. The best that the line can give is {best_percent}%, and this plan comes close to that. Add capacity, or lower the target."),
    FILL_RATE_PRICED(
        "Backlog is costed at {backlog_cost} a unit and period, which the fill rate implied at the first decision."),
    LOT_OVERDUE(
        "The lot of {lot} that was due on {due} is late, and is expected now. Finish, delay or cancel it.",
        "id"),
    LOT_NOT_LISTED(
        "The ERP does not list the lot of {lot} that was released on {start}. Is it still being made?",
        "id"),
    LOT_MAY_HAVE_ARRIVED(
        "The count of {counted_on} seems to hold the lot of {lot} that is due on {due}. Is it finished?",
        "id"),
    PURCHASE_UNEXPECTED(
        "The ERP's order {order} is taken as a purchase of {cores} cores, but this item has no terms for buying any. Give it those, or correct how the list is read."),
    BEYOND_PURCHASE_LIMIT("The purchase of {cores} cores is above the {limit} that can be bought."),
    LINE_TIGHT(
        "The line is too small for all that its items want in {periods}, and sharing it raises the risk of running short for {count}: {items}. More line time then would help."),
    HELD_BACK("With the line to itself it would start {alone}. Other items need the time more."),
    BUILT_AHEAD(
        "It builds ahead of busier periods. With the line to itself it could start {alone} now, and the rest later."),
    WAITS_FOR_FAMILY("It waits for the next run of the family {family}."),
    JOINS_FAMILY("It is made early, while the line is changed over to the family {family}."),
    NO_TIME_LEFT("The line has too little time left this {unit} to make more."),
    LINE_OVERLOADED(
        "Demand, less the stock on hand and under way, needs {line_time} of line time over the horizon even with no setups, and there is {capacity}. Add capacity."),
    FILL_RATE_CROWDED_OUT(
        "On this line the plan serves about {percent}%, short of its target of {target_percent}%, since other items need the time too. Add capacity, or lower a target."),
    LINE_ITEM_WARNINGS(
        "There are warnings for {items}, too many to list here. `relot plan --item CODE`, or a live item's own plan, gives them."),
    LINE_LOTS_LEFT_OUT(
        "The line is too large for its plan to hold every item's later lots. It gives their line time."),
    LINE_LACKS("The line's plan leaves out {count}: {items}. {remedy}"),
    LINE_OUT_OF_STEP(
        "This plan is for another period than most of the line {line} is in, and ignores those items. Import all of the line's sales up to the same day."),
    SHARES_LINE("It is planned together with the other items of the line {line}."),
    LINE_STUDY(
        "The paper's study is of the whole line. Find it among the runs, under the line's name."),
    LINE_BEYOND_STUDY(
        "The paper's study is left out, since the line's items do not fit in one Kafka record."),
    SAVING_OUTLASTS_HORIZON(
        "The saving is more than MRP's whole cost in these periods, since it includes what MRP's closing stock or backlog costs afterwards."),
    STUDY_STOPS("The paper's study, regret included, takes the plant to close at the horizon."),
    STUDY_RELAXES_MULTIPLES(
        "The study's SDDP relaxes lot multiples, so its bounds, gap1 and gap2 do too. The scenario optima, gap3 and regret keep them."),
    STUDY_AT_MEAN_YIELD("The study takes every lot at its mean yield."),
    STUDY_WITHOUT_SDDP(
        "On a line of more than {items} items the study runs no SDDP, so it has no gap1 or gap2."),
    BEYOND_GRID(
        "In some futures the stock goes beyond the range that the plan was worked out for, so go by its simulated cost.");

    private final String sentence;

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable.
    private final List<String> names;

    /**
     * @param unspoken further figures, which a page needs for its control
     */
    Kind(String sentence, String... unspoken) {
      this.sentence = sentence;
      this.names =
          Stream.concat(
                  PLACE.matcher(sentence).results().map(place -> place.group(1)),
                  Stream.of(unspoken))
              .toList();
    }

    /** With its figures in the order of its sentence. */
    public Note of(Object... values) {
      var figures = new LinkedHashMap<String, Object>();
      for (Object value : values) {
        figures.put(names.get(figures.size()), value);
      }
      return new Note(this, figures);
    }

    /** The names of its figures. */
    public List<String> figures() {
      return names;
    }
  }

  private static final Pattern PLACE = Pattern.compile("\\{(\\w+)}");

  private static final Pattern ONE_OF_MANY =
      Pattern.compile("(?<![\\d.,])(1 (?:hour|day|week|month|period|return))s\\b");

  public static List<Note> ofSentences(List<String> sentences) {
    return sentences.stream().map(Kind.SENTENCE::of).toList();
  }

  public static List<String> inWords(List<Note> notes) {
    return notes.stream().map(Note::text).toList();
  }

  /** With dates for periods, given a calendar that starts with the plan. */
  public static List<Note> dated(List<Note> notes, Optional<PeriodCalendar> dates) {
    return notes.stream().map(note -> note.dated(dates)).toList();
  }

  public boolean isOfThinData() {
    return kind == Kind.FEW_PERIODS || kind == Kind.FEW_ACTIVE_PERIODS;
  }

  public String text() {
    String filled =
        PLACE
            .matcher(kind.sentence)
            .replaceAll(place -> Matcher.quoteReplacement(worded(figures.get(place.group(1)))));
    return ONE_OF_MANY.matcher(filled).replaceAll("$1");
  }

  private Note dated(Optional<PeriodCalendar> dates) {
    var all = new LinkedHashMap<>(figures);
    all.replaceAll((name, figure) -> figure instanceof Periods some ? some.text(dates) : figure);
    return new Note(kind, all);
  }

  private static String worded(@Nullable Object figure) {
    if (figure instanceof Double number) {
      return Words.number(number);
    }
    return figure instanceof Number count
        ? String.format(Locale.ROOT, "%,d", count)
        : String.valueOf(figure);
  }
}
