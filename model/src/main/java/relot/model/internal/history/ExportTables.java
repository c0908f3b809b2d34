package relot.model.internal.history;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import relot.model.InputException;
import relot.model.input.SheetOptions;
import relot.model.internal.sheets.Table;
import relot.model.internal.sheets.Unpacker.Plain;
import relot.model.text.Words;

/** Picks the tables of a history from the sheets of a workbook, or from the files of an archive. */
final class ExportTables {
  private static final Pattern OF_OTHER_THINGS =
      Pattern.compile(
          "(?i).*(purchas|supplier|receipts|production|stock(?!.*(ledger|move))|inventory(?!.*(ledger|move))|forecast|budget|\\bplan(s|ned)?\\b|target|quot|summary|pivot|total|overview|chart|price|backlog).*");
  private static final Pattern OF_SALES =
      Pattern.compile("(?i)(sales|demand|orders|invoices)[\\W\\d_]*");

  final List<Table> tables;
  final Optional<String> note;

  ExportTables(List<Plain> files, SheetOptions options) {
    ToIntFunction<List<String>> score = cells -> Layout.score(cells, options.columns());
    List<Table> all =
        files.stream()
            .flatMap(file -> Table.findAll(file.path(), file.source(), options, score).stream())
            .toList();
    List<Table> fitting =
        all.stream()
            .filter(
                table ->
                    Layout.mayFit(table, options.columns())
                        || (options.sheet().isPresent() && table.sheet().name().isPresent())
                        || (score.applyAsInt(table.headings()) >= 2
                            && (Export.isNamedAsReturns(Export.nameOf(table))
                                || OF_SALES.matcher(Export.nameOf(table)).matches())))
            .toList();
    List<Table> ofTrade =
        fitting.stream()
            .filter(
                table ->
                    options.sheet().isPresent()
                        || !OF_OTHER_THINGS.matcher(Export.nameOf(table)).matches())
            .toList();
    boolean onlyReturns = ofTrade.stream().map(Export::nameOf).allMatch(Export::isNamedAsReturns);
    List<Table> chosen = fitting.isEmpty() ? List.of(Table.likeliest(all, score)) : ofTrade;
    if (onlyReturns && fitting.size() > ofTrade.size()) {
      // With nothing else for sales, a lone "Sales summary" is meant.
      if (fitting.size() > ofTrade.size() + 1) {
        throw new InputException(
            "%s: %s could each be meant. Choose with %s."
                .formatted(
                    files.get(0).source(),
                    Words.listed(fitting.stream().map(Export::nameOf).toList()),
                    Words.setting("sheet", "NAME,NAME")));
      }
      chosen = fitting;
    }
    List<String> others =
        all.stream().filter(Predicate.not(chosen::contains)).map(Export::nameOf).toList();
    tables = chosen.size() == 1 ? chosen : chosen.stream().map(Table::namingItsSheet).toList();
    note =
        Optional.of(
                "Not read, as they do not look like sales or returns: %s. To read a sheet, name it with --sheet."
                    .formatted(Words.listed(others)))
            .filter(text -> !others.isEmpty());
  }
}
