package relot.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relot.exports.sheets.SheetOptions;
import relot.problems.ReadingFile;

/** The flags that settle what a table or history leaves in doubt. */
public final class SheetFlags {
  private final Map<String, String> settings = new HashMap<>();

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADING",
      split = ",",
      description =
          "A history's headings, where they are not the usual ones. Roles: date, year, month, item, quantity, demand, returns, kind, unit, unit_size, return_date, cancelled_quantity, quantity_in, stock, reference, id.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "How to read a date such as 01/02/2026, where the file does not show it.")
  void dateOrder(String order) {
    settings.put("date_order", order);
  }

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where a number such as 1.234 leaves it in doubt.")
  void decimal(String mark) {
    settings.put("decimal", mark);
  }

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab or pipe. Default: detected.")
  void delimiter(String name) {
    settings.put("delimiter", name);
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "A sheet's encoding, such as windows-1252, if it is not UTF-8 and has no byte-order mark.")
  void encoding(String name) {
    settings.put("encoding", name);
  }

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Which sheet of a workbook to read, or several with commas between.")
  void sheet(String name) {
    settings.put("sheet", name);
  }

  @Option(
      names = "--returns",
      paramLabel = "FILE",
      description = "A further export, whose quantities are returns. Repeatable.")
  private List<String> returns = new ArrayList<>();

  @Option(
      names = "--forecast",
      paramLabel = "FILE",
      description =
          "A sheet of your own forecasts, which stand in place of the learned ones. Repeatable.")
  private List<String> forecasts = new ArrayList<>();

  @Option(
      names = "--out-of-stock",
      paramLabel = "FILE",
      description = "A list of when items could not be sold: item, from, through. Repeatable.")
  private List<String> outOfStock = new ArrayList<>();

  @Option(
      names = "--kinds",
      paramLabel = "VALUE=KIND,…",
      description =
          "What a type or status means, as in 601=demand,651=return. none passes a kind over.")
  private List<String> kinds = new ArrayList<>();

  @Option(
      names = "--negative",
      paramLabel = "returns|cancellations|sales",
      description = "What a negative quantity is.")
  private @Nullable String negative;

  @Option(
      names = "--skip",
      paramLabel = "COLUMN=VALUE",
      description = "Rows to leave out. Repeatable.")
  private List<String> skips = new ArrayList<>();

  @Option(
      names = "--skip-bad-rows",
      description = "Go on past rows that cannot be read, and list them.")
  private boolean skipBadRows;

  @Option(
      names = "--through",
      paramLabel = "DATE",
      description = "The last day that the export covers, if that is not its last line's.")
  private @Nullable String through;

  @Option(
      names = "--units",
      paramLabel = "UNIT=SIZE,…",
      description =
          "How many units a unit of measure holds, as in BOX12=12, or PUMP-1:BOX=12 for one item.")
  private List<String> units = new ArrayList<>();

  @Option(
      names = "--overlap",
      paramLabel = "later|both",
      description = "Whose lines count on days that two exports share, if they hardly agree.")
  private @Nullable String overlap;

  @Option(
      names = "--weeks",
      paramLabel = "iso|weeknum|starting|ending",
      description = "Which week a number or a date names, where the file does not show it.")
  private @Nullable String weeks;

  @Option(
      names = "--fiscal-year",
      paramLabel = "YEAR=MONTH",
      description = "When a year begins that stands beside its months, as in 2025=2025-04.")
  private @Nullable String fiscalYear;

  @Option(
      names = "--reading",
      paramLabel = "FILE",
      description = "Read exports as this file says, which 'relot forecast --save-reading' writes.")
  private @Nullable Path reading;

  public SheetOptions options() {
    return reading == null ? typed() : typed().following(ReadingFile.read(reading));
  }

  private SheetOptions typed() {
    return SheetOptions.parse(columns, settings)
        .withMeanings(
            Map.ofEntries(
                Map.entry("returns", returns),
                Map.entry("forecast", forecasts),
                Map.entry("out_of_stock", outOfStock),
                Map.entry("kinds", kinds),
                Map.entry("negative", Stream.ofNullable(negative).toList()),
                Map.entry("skip", skips),
                Map.entry("skip_bad_rows", List.of(String.valueOf(skipBadRows))),
                Map.entry("through", Stream.ofNullable(through).toList()),
                Map.entry("units", units),
                Map.entry("overlap", Stream.ofNullable(overlap).toList()),
                Map.entry("weeks", Stream.ofNullable(weeks).toList()),
                Map.entry("fiscal_year", Stream.ofNullable(fiscalYear).toList())));
  }
}
