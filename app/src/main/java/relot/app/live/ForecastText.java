package relot.app.live;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import relot.app.text.Figures;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.model.Distribution;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.ItemForecast;

/** Forecasts for the terminal: a row for each item, and for a single item its periods. */
record ForecastText(PeriodCalendar calendar, List<ItemForecast> items) {

  void print(PrintWriter out) {
    ItemForecast any = items.get(0);
    String unit = Words.lowerCase(calendar.unit());
    out.printf(
        "%nTotals over the history, and the forecast for the %s from %s:%n%n",
        unit, calendar.firstDay(any.first()));
    var table =
        new Table(
            "<Item",
            "Demand",
            "Returns",
            "Next demand",
            "Give or take",
            "Next returns",
            "Give or take",
            "<Sales that come back?");
    for (ItemForecast item : items) {
      ItemForecast.Expected next = item.periods().get(0);
      table.row(
          item.item(),
          Figures.quantity(item.total().demand()),
          Figures.quantity(item.total().returns()),
          mean(next.demand()),
          sd(next.demand()),
          mean(next.returns()),
          sd(next.returns()),
          item.link()
              .filter(link -> items.size() > 1)
              .map(link -> inBrief(link.terms()))
              .orElse(""));
    }
    table.print(out);
    out.println();
    if (items.size() == 1) {
      printPeriods(any, out);
      any.notes().forEach(note -> Prose.print(out, "", note.text()));
    } else {
      List<String> thin =
          items.stream()
              .filter(item -> item.notes().stream().anyMatch(Note::isOfThinData))
              .map(ItemForecast::item)
              .toList();
      if (!thin.isEmpty()) {
        Prose.print(
            out, "", "Too little data to forecast well: %s.".formatted(Words.firstOf(thin)));
      }
      out.printf(
          "%s. For each period and what was learned, add --item CODE, --json or --out DIR.%n",
          Words.count(items.size(), "item"));
    }
    if (!any.heldOut().isEmpty()) {
      printScore(Words.count(Math.min(any.heldOut().size(), any.periods().size()), unit), out);
    }
  }

  private void printPeriods(ItemForecast item, PrintWriter out) {
    var table =
        new Table(
            "<From",
            "Demand",
            "Give or take",
            "Returns",
            "Give or take",
            item.heldOut().isEmpty() ? "" : "Actual demand");
    for (int index = 0; index < item.periods().size(); index++) {
      ItemForecast.Expected period = item.periods().get(index);
      double actual =
          index < item.heldOut().size() ? item.heldOut().get(index).demand() : Double.NaN;
      table.row(
          calendar.firstDay(item.first() + index),
          mean(period.demand()),
          sd(period.demand()),
          mean(period.returns()),
          sd(period.returns()),
          Double.isNaN(actual) ? "" : Figures.quantity(actual));
    }
    table.print(out);
    out.println();
  }

  private void printScore(String span, PrintWriter out) {
    DoubleSummaryStatistics errors = ItemForecast.scaledErrors(items);
    Prose.print(
        out,
        "",
        errors.getCount() == 0
            ? "There is no score, since no item's earlier demand varies."
            : String.format(
                Locale.ROOT,
                "The forecast error (MASE) is %.3f over the last %s, as the mean of %s. Repeating earlier demand would score about 1, and lower is better.",
                errors.getAverage(),
                span,
                Words.count(errors.getCount(), "item")));
  }

  private static String inBrief(ReturnsFromSales terms) {
    return "%s%% after %s".formatted(Words.number(terms.percent()), terms.delay());
  }

  private static String mean(Distribution forecast) {
    return Figures.quantity(forecast.mean());
  }

  private static String sd(Distribution forecast) {
    return Figures.rounded(forecast.sd());
  }
}
