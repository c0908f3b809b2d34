package relot.app.live;

import java.io.PrintWriter;
import java.util.List;
import relot.app.text.Figures;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.solvers.backtest.BacktestResult;
import relot.solvers.backtest.ItemResult;

/** A backtest for the terminal: the table, then the verdict. */
final class BacktestText {
  private static final double NO_DIFFERENCE = 1e-9;

  private BacktestText() {}

  static void print(BacktestResult result, PrintWriter out) {
    List<ItemResult> items = result.items();
    String unit = Words.lowerCase(result.calendar().unit());
    out.printf(
        "Replanned %s from %s, after learning from %s.%n%n",
        Words.count(result.scored(), unit),
        result.calendar().firstDay(result.firstPeriod() + result.warmUp()),
        Words.count(result.warmUp(), unit));
    var table =
        new Table(
            "<Item",
            "Demand",
            "Returns",
            "Cost",
            "mrp cost",
            "Saving",
            "Hindsight",
            "Fill",
            "mrp fill");
    items.forEach(item -> addRow(table, item.item(), List.of(item)));
    if (items.size() > 1) {
      addRow(table, "Total", items);
    }
    table.print(out);
    out.printf("%n%s%n", verdict(items));
    out.println("mrp plans for the same forecasts' means. Hindsight knows all demand and returns.");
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
    double mrp = BacktestResult.cost(items, ItemResult::mrp);
    table.row(
        name,
        Figures.quantity(items.stream().mapToDouble(item -> item.total().demand()).sum()),
        Figures.quantity(items.stream().mapToDouble(item -> item.total().returns()).sum()),
        Figures.money(BacktestResult.cost(items, ItemResult::recommended)),
        Figures.money(mrp),
        mrp == 0 ? "-" : Figures.percent(saving(items) / mrp),
        (isProved(items) ? "" : "*") + Figures.money(BacktestResult.hindsightCost(items)),
        Figures.percent(BacktestResult.fillRate(items, ItemResult::recommended)),
        Figures.percent(BacktestResult.fillRate(items, ItemResult::mrp)));
  }

  private static String verdict(List<ItemResult> items) {
    double saving = saving(items);
    String total =
        Math.abs(saving) <= NO_DIFFERENCE
            ? "The plans cost the same as mrp's."
            : "The plans cost %s %s than mrp's."
                .formatted(Figures.money(Math.abs(saving)), saving > 0 ? "less" : "more");
    if (items.size() == 1) {
      return total;
    }
    return "%s They are cheaper for %s and dearer for %,d."
        .formatted(
            total,
            Words.count(
                items.stream().filter(item -> saving(List.of(item)) > NO_DIFFERENCE).count(),
                "item"),
            items.stream().filter(item -> saving(List.of(item)) < -NO_DIFFERENCE).count());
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
    out.println("To see what was fitted to an item, add --item CODE or --json.");
  }

  private static double saving(List<ItemResult> items) {
    return BacktestResult.cost(items, ItemResult::mrp)
        - BacktestResult.cost(items, ItemResult::recommended);
  }

  private static boolean isProved(List<ItemResult> items) {
    return items.stream().allMatch(item -> item.hindsight().proved());
  }
}
