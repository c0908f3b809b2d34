package relot.app.live;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.app.text.Figures;
import relot.app.text.Table;
import relot.desk.imports.ImportPreview;
import relot.feeds.Changes;
import relot.model.text.Words;

/** What an import changes, in words. */
record ImportText(PrintWriter out) {
  private static final int ITEMS_SHOWN = 40;

  void print(ImportPreview result, long lines, @Nullable LocalDate end) {
    List<ImportPreview.OfItem> changes = result.changes();
    if (!changes.isEmpty()) {
      var table =
          new Table(
              "<Item",
              "<Sales and returns",
              "<Stock",
              "<Returns on hand",
              "<Open lots",
              "<Open orders");
      changes.stream()
          .limit(ITEMS_SHOWN)
          .forEach(
              item ->
                  table.row(
                      item.item(),
                      of(item.lines()),
                      ofCount(item.stock()),
                      ofCount(item.returnsStock()),
                      of(item.openLots()),
                      of(item.openOrders())));
      table.print(out);
    }
    if (changes.size() > ITEMS_SHOWN) {
      out.printf(
          "  and %s, which --json lists.%n",
          Words.count(changes.size() - ITEMS_SHOWN, "more item"));
    }
    out.printf(
        "%s %s for %s%s: %s.%n",
        result
            .id()
            .map(id -> "Import " + id + " has")
            .orElse("Nothing was imported. The files have"),
        Words.count(lines, "line"),
        Words.count(result.items().size(), "item"),
        end == null ? "" : ", up to " + end,
        changes.isEmpty() ? "nothing is new" : of(Optional.of(result.total())));
  }

  static String of(Optional<Changes> changes) {
    return changes.stream()
        .flatMap(
            all ->
                Stream.of(
                    Map.entry(all.added(), "added"),
                    Map.entry(all.changed(), "changed"),
                    Map.entry(all.removed(), "removed")))
        .filter(part -> part.getKey() > 0)
        .map(part -> Figures.quantity((double) part.getKey()) + " " + part.getValue())
        .collect(Collectors.joining(", "));
  }

  private static String ofCount(Optional<ImportPreview.Count> count) {
    return count
        .map(
            stock ->
                (stock.was() == null || stock.was() == stock.now()
                        ? ""
                        : Figures.quantity(stock.was()) + " → ")
                    + Figures.quantity(stock.now()))
        .orElse("");
  }
}
