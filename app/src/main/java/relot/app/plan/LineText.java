package relot.app.plan;

import static relot.app.text.Figures.money;
import static relot.app.text.Figures.percent;
import static relot.app.text.Figures.quantity;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import relot.app.text.OvertimeText;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.text.Words;
import relot.reports.json.Decision;
import relot.reports.json.LineResult;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LineScore;
import relot.schemas.avro.LotSizes;

/** A line's plan in a planner's words. It ends on what to start now. */
final class LineText {
  private static final String INDENT = "  ";
  private static final int PERIODS_SHOWN = 13;
  private static final int ITEM_WARNINGS_SHOWN = 10;

  private LineText() {}

  static void print(PrintWriter out, LinePlan plan) {
    out.println();
    Prose.print(
        out,
        "",
        "Line %s: %s.".formatted(plan.getLine(), Words.count(plan.getItems().size(), "item")));
    out.println();
    printCosts(out, plan);
    printLoad(out, plan.getPeriods());
    out.println();
    printNamed(out, "Built ahead, to spare a tight period", plan, LineItemPlan::getBuiltAhead);
    printNamed(
        out,
        "At more risk of running short than with a line to itself",
        plan,
        LineItemPlan::getAtRisk);
    warnings(plan).forEach(warning -> Prose.print(out, INDENT, warning));
    Prose.print(out, INDENT, "For one item with the line to itself, add --item CODE.");
    printList(out, plan);
    out.flush();
  }

  static List<String> warnings(LinePlan plan) {
    List<String> ofItems =
        plan.getItems().stream()
            .flatMap(
                item ->
                    item.getWarnings().stream()
                        .map(warning -> "Warning for %s: %s".formatted(item.getItem(), warning)))
            .toList();
    var all =
        new ArrayList<>(plan.getWarnings().stream().map(warning -> "Warning: " + warning).toList());
    ofItems.stream().limit(ITEM_WARNINGS_SHOWN).forEach(all::add);
    if (ofItems.size() > ITEM_WARNINGS_SHOWN) {
      all.add("--out DIR or --json gives all %,d warnings for items.".formatted(ofItems.size()));
    }
    return all;
  }

  private static void printCosts(PrintWriter out, LinePlan plan) {
    LineScore own = plan.getPolicy();
    LineScore mrp = plan.getMrp();
    CostText costs = CostText.of(own.getMeanCost(), own.getStdError());
    Prose.print(
        out,
        INDENT,
        costs.expected(own.getMeanCost(), plan.getPeriods().size(), own.getFillRate()));
    Prose.print(
        out,
        INDENT,
        "%s MRP serves %s on time."
            .formatted(
                costs.againstMrp(
                    plan.getSaving(),
                    plan.getSavingStdError(),
                    own.getMeanCost(),
                    mrp.getMeanCost()),
                percent(mrp.getFillRate())));
    Prose.print(
        out,
        INDENT,
        (plan.getLowerBoundExact()
                ? "No policy costs less than %s, and this one lies %s above that."
                : "No policy is likely to cost less than %s, and this one lies %s above that.")
            .formatted(
                costs.about(plan.getLowerBound()),
                Words.number(100 * LineResult.gap(plan), 2) + "%"));
  }

  private static void printLoad(PrintWriter out, List<LinePeriod> periods) {
    out.printf("%nLoad: averages over the simulated futures. Plan again each period.%n");
    var table =
        new Table(
            "Period",
            "Capacity",
            "Load",
            "Changeovers?",
            "Overtime?",
            "It saves?",
            "Chance full",
            "One more hour saves",
            "<");
    for (int index = 0; index < periods.size(); index++) {
      LinePeriod period = periods.get(index);
      if (index < PERIODS_SHOWN
          || period.getTight()
          || period.getOvertime() >= OvertimeText.LEAST_MEAN) {
        table.row(
            index + 1,
            period.getCapacity() == null ? "unlimited" : quantity(period.getCapacity()),
            Words.number(period.getLoad(), 4),
            OvertimeText.mean(period.getChangeoverTime()),
            OvertimeText.mean(period.getOvertime()),
            OvertimeText.saving(period.getOvertime(), period.getOvertimeSaving()),
            percent(period.getFullChance()),
            money(period.getTimeWorth()),
            period.getTight() ? "tight" : "");
      }
    }
    table.print(out);
    boolean overtime =
        periods.stream().anyMatch(period -> period.getOvertime() >= OvertimeText.LEAST_MEAN);
    Prose.print(
        out,
        INDENT,
        "An hour is one unit of line time."
            + (overtime ? " What overtime saves is beyond its cost." : "")
            + (periods.size() > PERIODS_SHOWN
                ? " Of the later periods, only the tight ones%s are shown."
                    .formatted(overtime ? " and those with overtime" : "")
                : ""));
  }

  private static void printNamed(
      PrintWriter out, String lead, LinePlan plan, Function<LineItemPlan, List<Integer>> periods) {
    List<String> named =
        plan.getItems().stream()
            .filter(item -> !periods.apply(item).isEmpty())
            .map(
                item ->
                    "%s (%s %s)"
                        .formatted(
                            item.getItem(),
                            Words.plural(periods.apply(item).size(), "period"),
                            Words.spans(
                                periods.apply(item).stream().map(period -> period - 1).toList())))
            .toList();
    if (!named.isEmpty()) {
      Prose.print(out, INDENT, lead + ": " + Words.firstOf(named) + ".");
    }
  }

  /** With the items that would have a lot if the line were theirs. */
  private static void printList(PrintWriter out, LinePlan plan) {
    LinePeriod now = plan.getPeriods().get(0);
    out.printf(
        "%nStart now, in %s%s of line time%s:%n%n",
        quantity(now.getLoad()),
        now.getCapacity() == null || now.getOvertime() > 0
            ? ""
            : " of the " + quantity(now.getCapacity()),
        now.getOvertime() > 0 ? ", %s of it overtime".formatted(quantity(now.getOvertime())) : "");
    var table =
        new Table("<Family?", "<Item", "Make", "Remake", "Line time", "Alone", "Chance short", "<");
    int idle = 0;
    for (LineItemPlan item :
        plan.getItems().stream().sorted(Comparator.comparing(LineText::familyOf)).toList()) {
      String aftermath = PlanText.aftermath(Decision.of(item)).strip();
      if (units(item.getDecision()) + units(item.getAlone()) == 0 && aftermath.isEmpty()) {
        idle++;
      } else {
        table.row(
            familyOf(item),
            item.getItem(),
            quantity(item.getDecision().getManufacture()),
            quantity(item.getDecision().getRemanufacture()),
            quantity(item.getLineTime()),
            quantity(units(item.getAlone())),
            percent(item.getShortageChance()),
            aftermath);
      }
    }
    if (idle == plan.getItems().size()) {
      out.println("  Nothing.");
      return;
    }
    table.print(out);
    out.println(
        "  Alone is what the item would start with the line to itself."
            + (idle == 0
                ? ""
                : " Nothing is started for %s.".formatted(Words.count(idle, "other item"))));
    String shared =
        OvertimeText.changeovers(
                plan.getChangeovers().stream()
                    .map(family -> Map.entry(family.getName(), family.getSetupTime()))
                    .toList())
            + OvertimeText.toBook(now.getOvertime(), now.getOvertimeSaving());
    if (!shared.isEmpty()) {
      Prose.print(out, INDENT, shared.strip());
    }
  }

  private static String familyOf(LineItemPlan item) {
    return Objects.requireNonNullElse(item.getFamily(), "");
  }

  private static double units(LotSizes lots) {
    return lots.getManufacture() + lots.getRemanufacture();
  }
}
