package relot.app.cli;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;
import relot.model.input.SheetOptions;

/** The flags that settle what a table or history leaves in doubt. */
public final class SheetFlags {
  private final Map<String, String> settings = new HashMap<>();

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADING",
      split = ",",
      description =
          "A history's headings, where they are not the usual ones. Roles: date, item, quantity, demand, returns, kind, reference, id.")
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
      description = "A sheet's encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
  void encoding(String name) {
    settings.put("encoding", name);
  }

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Which sheet of a workbook to read.")
  void sheet(String name) {
    settings.put("sheet", name);
  }

  public SheetOptions options() {
    return SheetOptions.parse(columns, settings);
  }
}
