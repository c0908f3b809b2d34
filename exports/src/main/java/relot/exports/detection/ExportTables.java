package relot.exports.detection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Sheet;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.sheets.Unpacker.Plain;
import relot.model.InputException;
import relot.model.text.Words;

/** Picks the tables of a history from the sheets of a workbook, or from the files of an archive. */
public final class ExportTables {
  public final List<Table> tables;
  public final Optional<String> note;

  /** Whether each sheet is read, where the user has chosen among them. */
  public final Map<String, Boolean> sheets = new LinkedHashMap<>();

  private final SheetOptions options;

  public ExportTables(List<Plain> files, SheetOptions options) {
    this.options = options;
    List<Table> all =
        files.stream()
            .flatMap(
                file -> Table.findAll(file.path(), file.source(), options, this::score).stream())
            .map(ReportShapes::flattened)
            .toList();
    List<Table> fitting = all.stream().filter(this::mayBeMeant).toList();
    List<Table> chosen =
        byName(
            withTheirLike(
                fitting.isEmpty() ? List.of(Table.likeliest(all, this::score)) : fitting, all));
    List<String> others = namesOf(all.stream().filter(table -> !chosen.contains(table)).toList());
    tables = chosen.size() == 1 ? chosen : chosen.stream().map(Table::namingItsSheet).toList();
    note =
        Optional.of(
                "Not read, as they do not look like sales or returns: %s. To read a sheet, name it with --sheet."
                    .formatted(Words.listed(others)))
            .filter(text -> !others.isEmpty());
    if (options.sheet().isPresent()) {
      files.stream()
          .flatMap(
              file ->
                  Sheet.readingsOf(file.path(), file.source(), options.withSheet(Optional.empty()))
                      .stream())
          .flatMap(sheet -> sheet.name().stream())
          .forEach(name -> sheets.put(name, namesOf(chosen).contains(name)));
    }
  }

  /** With all that have the same headings, as an archive's files of one export do. */
  private List<Table> withTheirLike(List<Table> meant, List<Table> all) {
    Set<List<String>> headings = meant.stream().map(Table::headings).collect(Collectors.toSet());
    return all.stream()
        .filter(table -> headings.contains(table.headings()))
        .filter(table -> chosenByUser(table).orElse(true) || meant.contains(table))
        .toList();
  }

  private int score(List<String> cells) {
    return Layout.score(cells, options);
  }

  /**
   * A sheet called Sales whose headings are not understood is an error, and not one to pass over.
   */
  private boolean mayBeMeant(Table table) {
    ExportName name = ExportName.of(table);
    return chosenByUser(table)
        .orElseGet(
            () ->
                Layout.mayFit(Export.answersFor(table, options))
                    || (score(table.headings()) > 1
                        && (name.saysReturns() || (name.saysSales() && !name.saysOtherThings()))));
  }

  private Optional<Boolean> chosenByUser(Table table) {
    return table
        .sheet()
        .name()
        .map(
            name ->
                options.sheet().isPresent() ? Boolean.TRUE : options.reading().sheets().get(name));
  }

  private List<Table> byName(List<Table> fitting) {
    List<Table> notReturns =
        fitting.stream().filter(table -> !ExportName.of(table).saysReturns()).toList();
    if (options.sheet().isPresent()
        || ExportName.isTheItem(Export.answersFor(fitting.get(0), options).options)
        || notReturns.size() < 2) {
      return fitting;
    }
    List<Table> sales =
        notReturns.stream()
            .filter(
                table -> chosenByUser(table).isPresent() || !ExportName.of(table).saysOtherThings())
            .toList();
    List<Table> sheets = sales.stream().filter(table -> table.sheet().name().isPresent()).toList();
    if (sales.isEmpty()
        || (sheets.size() > 1
            && !sheets.stream()
                .allMatch(
                    table -> chosenByUser(table).isPresent() || ExportName.of(table).saysPart()))) {
      throw Ambiguity.raised(
          new InputException(
              "%s: %s could each hold sales."
                  .formatted(fitting.get(0).sheet().source(), Words.listed(namesOf(notReturns)))),
          "Name those that do, and any sheet called Returns, with %s. If each sheet is an item, add --columns item=sheet."
              .formatted(Words.setting("sheet", "NAME,NAME")),
          whichSheets(fitting, notReturns));
    }
    return fitting.stream()
        .filter(table -> sales.contains(table) || !notReturns.contains(table))
        .toList();
  }

  private static Question whichSheets(List<Table> fitting, List<Table> notReturns) {
    var answers = new ArrayList<Answer>();
    for (Table sales : notReturns) {
      List<String> withReturns =
          namesOf(
              fitting.stream()
                  .filter(table -> table.equals(sales) || !notReturns.contains(table))
                  .toList());
      answers.add(
          new Answer(
              "Only " + ExportName.of(sales).text(), "sheet", String.join(",", withReturns)));
    }
    answers.add(new Answer("All of them", "sheet", String.join(",", namesOf(fitting))));
    answers.add(new Answer("All of them, and each is an item", "columns", "item=sheet"));
    return new Question("Which sheets hold sales?", answers);
  }

  private static List<String> namesOf(List<Table> tables) {
    return tables.stream().map(table -> ExportName.of(table).text()).toList();
  }
}
