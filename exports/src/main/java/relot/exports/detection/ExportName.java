package relot.exports.detection;

import java.util.regex.Pattern;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.model.ItemNames;

/** The name of a sheet or file, which is often all that says what its lines are. */
public record ExportName(String text) {
  private static final Pattern RETURNS =
      Pattern.compile(
          "\\d*(sales|customer|core|product)?(returns?|rmas?|credit(note|memo)?s|refunds|cores(received|returned|in)?|retouren?|retours|rucksendungen|gutschriften|avoirs|devoluciones)"
              + "(received|export|list|data|log|lines|history|report|q[1-4]|\\d)*");
  private static final Pattern SALES =
      Pattern.compile(
          ".*(sales|demand|orders|invoices|shipments|shipped|sold|deliveries|verkauf|absatz|ventes|ventas).*");
  private static final Pattern NOT_SALES =
      Pattern.compile(
          ".*(purchas|supplier|einkauf|achats|production|forecast|budget|target|quot|cancel).*|output\\d*|plan(s|ned)?\\d*");
  private static final Pattern MADE_OF_OTHERS =
      Pattern.compile(
          ".*(summary|pivot|total|overview|chart|price|backlog|receipts|(stock|inventory)(?!.*(ledger|move))).*");
  private static final Pattern PART =
      Pattern.compile(
          "(sheet|tabelle|feuil|hoja|data|export|lines|part|page|old|new|current|archive|fy|q|h|kw|week|north|south|east|west|domestic|online|web|retail|wholesale|\\d)*");

  public static ExportName of(Table table) {
    return table.sheet().name().map(ExportName::new).orElseGet(() -> ofFile(table));
  }

  /** A file such as returns/2026.csv goes by its folder too. */
  static ExportName ofFile(Table table) {
    String path = table.sheet().source().replaceFirst("(?i)\\.gz$|\\[.*]$", "");
    String name = ItemNames.afterFile(path);
    var withFolder =
        new ExportName(
            path.replaceFirst("^(.*[/\\\\])?([^/\\\\]*)[/\\\\][^/\\\\]*$", "$2 ") + name);
    return name.matches("[\\d\\W]+") && withFolder.saysReturns()
        ? withFolder
        : new ExportName(name);
  }

  public boolean saysReturns() {
    return is(RETURNS);
  }

  public boolean saysSales() {
    return is(SALES) && !saysReturns();
  }

  /** Purchases, production or plans. */
  public boolean saysNotSales() {
    return is(NOT_SALES);
  }

  /** Whether a sheet of this name is to be left alone beside others. */
  boolean saysOtherThings() {
    return saysNotSales() || is(MADE_OF_OTHERS);
  }

  /** Whether it is plainly one part of the sales or returns, as "2026" and "North" are. */
  boolean saysPart() {
    return saysSales() || saysReturns() || isNeutral();
  }

  boolean isNeutral() {
    return is(PART) || DateCells.isDate(text) || DateCells.isDate("2020 " + text);
  }

  private boolean is(Pattern pattern) {
    return pattern.matcher(Headings.folded(text)).matches();
  }

  /** Whether the user has said that each sheet, or each file, is an item. */
  public static boolean isTheItem(SheetOptions options) {
    return options.columns().getOrDefault("item", "").matches("sheet|file");
  }
}
