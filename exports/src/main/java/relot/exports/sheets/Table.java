package relot.exports.sheets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * The rows under a header, wherever in a file that header is.
 *
 * @param grouped whether its last column is not in the file, but holds the heading above each row
 */
public record Table(Sheet sheet, Row header, boolean grouped) {
  public static final String GROUP = "Heading above the row";

  private static final int ROWS_SEARCHED = 100;

  /** Longer than any item's name. Headings meet many patterns, which a page of text would stall. */
  private static final int LONGEST_HEADING = 256;

  public Table {
    header =
        new Row(
            header.line(),
            header.texts().stream()
                .map(text -> text.substring(0, Math.min(text.length(), LONGEST_HEADING)))
                .toList(),
            header.stored());
  }

  public Table(Sheet sheet, Row header) {
    this(sheet, header, false);
  }

  private record Candidate(Table table, int known) {
    static final Comparator<Candidate> LIKELIER =
        Comparator.comparingInt(Candidate::known)
            .thenComparingLong(
                candidate ->
                    candidate.table.headings().stream().filter(text -> !text.isEmpty()).count());
  }

  /**
   * Finds the sheet, delimiter and row that give the most known headings.
   *
   * @param known counts the headings of a row that the caller can use
   * @param enough the count at which a sheet could be the one meant
   */
  public static Table find(
      Path path,
      String source,
      SheetOptions options,
      ToIntFunction<List<String>> known,
      int enough) {
    List<Table> tables = findAll(path, source, options, known);
    List<String> fitting =
        tables.stream()
            .filter(table -> known.applyAsInt(table.headings()) >= enough)
            .flatMap(table -> table.sheet.name().stream())
            .toList();
    if (fitting.size() > 1) {
      throw Ambiguity.raised(
          new InputException(
              "%s: the sheets %s could each be meant.".formatted(source, Words.listed(fitting))),
          "Choose one with %s.".formatted(Words.setting("sheet", "NAME")),
          new Question(
              "Which sheet is it?",
              fitting.stream().map(name -> new Answer(name, "sheet", name)).toList()));
    }
    return likeliest(tables, known);
  }

  /** The table of a text file, or that of each sheet of a workbook that is not empty. */
  public static List<Table> findAll(
      Path path, String source, SheetOptions options, ToIntFunction<List<String>> known) {
    var tables = new ArrayList<Table>();
    var faults = new ArrayList<InputException>();
    for (Sheet sheet : Sheet.readingsOf(path, source, options)) {
      likeliestHeader(sheet, known, faults).ifPresent(found -> tables.add(found.table));
    }
    if (!faults.isEmpty() && (tables.isEmpty() || tables.get(0).sheet instanceof WorkbookSheet)) {
      throw faults.get(0);
    }
    if (tables.isEmpty()) {
      throw InputException.at(source, 1, "the file is empty. Export it again.");
    }
    return tables.get(0).sheet instanceof CsvSheet ? List.of(likeliest(tables, known)) : tables;
  }

  public static Table likeliest(List<Table> tables, ToIntFunction<List<String>> known) {
    return tables.stream()
        .map(table -> new Candidate(table, known.applyAsInt(table.headings())))
        .max(Candidate.LIKELIER)
        .orElseThrow()
        .table;
  }

  private static Optional<Candidate> likeliestHeader(
      Sheet sheet, ToIntFunction<List<String>> known, List<InputException> faults) {
    var rows = new ArrayList<Candidate>();
    try {
      sheet.read(
          row -> {
            if (row.firstFilled(0) >= 0) {
              rows.add(new Candidate(new Table(sheet, row), known.applyAsInt(row.texts())));
            }
            return rows.size() < ROWS_SEARCHED;
          });
    } catch (InputException e) {
      if (Ambiguity.in(e).isPresent()) {
        throw e;
      }
      // The wrong delimiter trips over quotes. A real fault comes up again when rows are read.
      faults.add(e);
    }
    return rows.stream().max(Candidate.LIKELIER);
  }

  public List<String> headings() {
    return header.texts();
  }

  public SourceLine place(Row row) {
    return new SourceLine(sheet.source(), row.line());
  }

  /** "sales.csv:7: Quantity is 'n/a'" and then the complaint. */
  public InputException error(Row row, int column, String complaint) {
    String text = row.text(column);
    return place(row)
        .error(
            header.text(column)
                + " is "
                + (text.isEmpty() ? "empty" : Words.quoted(text))
                + complaint);
  }

  /** The same table, whose errors name its sheet as well as its workbook. */
  public Table namingItsSheet() {
    return sheet instanceof WorkbookSheet part ? new Table(part.named(), header, grouped) : this;
  }

  /** The same table, with a further column for the lone cells that head its groups of rows. */
  public Table withGroups() {
    return new Table(sheet, inserted(header, header.cells().size(), GROUP), true);
  }

  /** The heading, or for a column that it does not tell from the others its number, as #3. */
  public String nameOf(int column) {
    String heading = header.text(column);
    boolean isOwn =
        !heading.isEmpty()
            && IntStream.range(0, column).noneMatch(other -> header.text(other).equals(heading));
    return isOwn ? heading : "#" + (column + 1);
  }

  /** Without its folders. */
  public String fileName() {
    return sheet.source().replaceFirst("(?s)^.*[/\\\\]", "");
  }

  /** Visits the rows below the header until {@code visitor} answers false. */
  public void read(Predicate<Row> visitor) {
    Predicate<Row> below = grouped ? withItsGroup(visitor) : visitor;
    sheet.read(row -> row.line() <= header.line() || below.test(row));
  }

  private Predicate<Row> withItsGroup(Predicate<Row> visitor) {
    int column = header.cells().size() - 1;
    List<String> repeated = headings().subList(0, column);
    String[] group = {""};
    return row -> {
      int first = row.firstFilled(0);
      if (row.firstFilled(first + 1) >= 0) {
        return visitor.test(inserted(row, column, row.texts().equals(repeated) ? GROUP : group[0]));
      }
      group[0] = first < 0 ? group[0] : row.text(first);
      return visitor.test(row);
    };
  }

  private static Row inserted(Row row, int column, String cell) {
    var cells = new ArrayList<>(row.cells());
    cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), ""));
    cells.add(column, cell);
    return new Row(row.line(), cells, row.stored());
  }

  /** The headings of the columns that are not among these. */
  public List<String> headingsBesides(Collection<Integer> columns) {
    return IntStream.range(0, header.cells().size())
        .filter(column -> !columns.contains(column))
        .mapToObj(header::text)
        .filter(heading -> !heading.isEmpty())
        .toList();
  }
}
