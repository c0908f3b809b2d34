package relot.app.live;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.app.text.Figures;
import relot.app.text.OvertimeText;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.live.backtest.BacktestResult;
import relot.live.backtest.ItemResult;
import relot.live.backtest.PolicyReplay;
import relot.model.notes.Note;
import relot.model.text.Words;

/** A backtest for the terminal: the table, then the verdict. */
final class BacktestText {
  private static final double NO_DIFFERENCE = 1e-9;

  private BacktestText() {}

  static void print(BacktestResult result, PrintWriter out) {
    List<ItemResult> items = result.items();
    String unit = Words.lowerCase(result.calendar().unit());
    out.printf(
        "Replanned %s%s from %s, after learning from %s.%n%n",
        result.line().map(line -> "the line " + line + " as a whole for ").orElse(""),
        Words.count(result.scored(), unit),
        result.calendar().firstDay(result.firstPeriod() + result.warmUp()),
        Words.count(result.warmUp(), unit));
    var table =
        new Table(
            "<Item",
            "Demand",
            "Returns",
            "Avoidable",
            "Reorder point",
            "Saving",
            "MRP",
            "Saving",
            "Fill",
            "MRP fill",
            "All cost",
            "Hindsight");
    items.forEach(item -> addRow(table, item.item(), List.of(item)));
    if (items.size() > 1) {
      addRow(table, "Total", items);
    }
    table.print(out);
    out.println();
    Prose.print(out, "", againstReorderPoint(items));
    Prose.print(out, "", verdict(items));
    String overtime = overtime(result);
    if (!overtime.isEmpty()) {
      Prose.print(out, "", overtime);
    }
    out.printf(
        "Avoidable is the cost of setups, %sholding, shortage and scrapping. Stock left at the end counts for neither side.%n",
        overtime.isEmpty() ? "" : "overtime, ");
    out.println(
        "The reorder point is an ERP's: the last 13 periods' mean, a safety stock for 95%, and the economic lot.");
    out.println(
        "MRP plans for relot's own forecasts, with a safety stock. Each saving is of the cost to its left.");
    out.println(
        "All cost includes production. Hindsight is the least that it could be, had the future been known.");
    if (items.stream().anyMatch(ItemResult::losesUnits)) {
      out.println(
          "Each lot's good units are drawn at random. Hindsight has the average yield, so luck can beat it.");
    }
    out.println("Fill is the share of demand served in its own period.");
    out.println("Demand and returns cover the whole history, and all else the replanned periods.");
    if (!isProved(items)) {
      out.println("* The best plan found in the time, not proved optimal. See --time-limit.");
    }
    if (items.size() == 1) {
      out.printf("%nAt the end of the history:%n");
      items.get(0).recommended().notes().forEach(note -> Prose.print(out, "  ", note.text()));
    } else {
      printWarnings(items, out);
    }
  }

  private static void addRow(Table table, String name, List<ItemResult> items) {
    double mrp = BacktestResult.avoidableCost(items, ItemResult::mrp);
    double own = BacktestResult.avoidableCost(items, ItemResult::recommended);
    double erp = BacktestResult.avoidableCost(items, ItemResult::reorderPoint);
    table.row(
        name,
        Figures.quantity(items.stream().mapToDouble(item -> item.total().demand()).sum()),
        Figures.quantity(items.stream().mapToDouble(item -> item.total().returns()).sum()),
        Figures.money(own),
        Figures.money(erp),
        erp <= 0 ? "-" : Figures.percent(1 - own / erp),
        Figures.money(mrp),
        mrp <= 0 ? "-" : Figures.percent(BacktestResult.saving(items) / mrp),
        Figures.percent(BacktestResult.fillRate(items, ItemResult::recommended)),
        Figures.percent(BacktestResult.fillRate(items, ItemResult::mrp)),
        Figures.money(BacktestResult.cost(items, ItemResult::recommended)),
        (isProved(items) ? "" : "*") + Figures.money(BacktestResult.hindsightCost(items)));
  }

  private static String againstReorderPoint(List<ItemResult> items) {
    double saving =
        BacktestResult.avoidableCost(items, ItemResult::reorderPoint)
            - BacktestResult.avoidableCost(items, ItemResult::recommended);
    return "The plans cost %s %s than a reorder point, which serves %s on time."
        .formatted(
            Figures.money(Math.abs(saving)),
            saving < 0 ? "more" : "less",
            Figures.percent(BacktestResult.fillRate(items, ItemResult::reorderPoint)));
  }

  private static String verdict(List<ItemResult> items) {
    double saving = BacktestResult.saving(items);
    OptionalDouble error = BacktestResult.savingError(items);
    String total =
        Math.abs(saving) <= NO_DIFFERENCE
            ? "The plans cost the same as MRP's."
            : "The plans cost %s %s than MRP's."
                .formatted(Figures.money(Math.abs(saving)), saving > 0 ? "less" : "more");
    if (error.isEmpty()) {
      return total + " With a single item, that may be chance.";
    }
    return "%s They are cheaper for %s and dearer for %,d, %s."
        .formatted(
            total,
            Words.count(
                items.stream().filter(item -> item.saving() > NO_DIFFERENCE).count(), "item"),
            items.stream().filter(item -> item.saving() < -NO_DIFFERENCE).count(),
            Math.abs(saving) <= 2 * error.getAsDouble()
                ? "so any difference may be chance"
                : "and the difference is more than chance");
  }

  private static String overtime(BacktestResult result) {
    String own = overtime(result, ItemResult::recommended);
    String mrp = overtime(result, ItemResult::mrp);
    return own.equals("none") && mrp.equals("none")
        ? ""
        : "Of overtime, the plans book %s, and MRP %s. --out DIR gives the hours by period."
            .formatted(own, mrp);
  }

  private static String overtime(BacktestResult result, Function<ItemResult, PolicyReplay> policy) {
    List<PolicyReplay> replays = result.items().stream().map(policy).toList();
    double[] hours =
        IntStream.range(0, result.scored())
            .mapToDouble(
                index -> replays.stream().mapToDouble(item -> item.overtime().get(index)).sum())
            .filter(some -> some > 0)
            .toArray();
    return hours.length == 0
        ? "none"
        : "%s in %s for %s"
            .formatted(
                OvertimeText.hours(Arrays.stream(hours).sum()),
                Words.count(hours.length, Words.lowerCase(result.calendar().unit())),
                Figures.money(replays.stream().mapToDouble(item -> item.cost().overtime()).sum()));
  }

  private static void printWarnings(List<ItemResult> items, PrintWriter out) {
    List<String> thin =
        items.stream()
            .filter(item -> item.recommended().notes().stream().anyMatch(Note::isOfThinData))
            .map(ItemResult::item)
            .toList();
    if (!thin.isEmpty()) {
      out.printf("Too little data to forecast well: %s.%n", Words.firstOf(thin));
    }
    out.println("To see what was learned about an item, add --item CODE or --json.");
  }

  private static boolean isProved(List<ItemResult> items) {
    return items.stream().allMatch(item -> item.hindsight().proved());
  }
}
