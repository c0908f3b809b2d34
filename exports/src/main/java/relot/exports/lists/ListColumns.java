package relot.exports.lists;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.answers.Answers;
import relot.exports.answers.Review;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Table;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;

/** Which column of a list holds what. */
final class ListColumns {
  private final ListKind kind;
  private final Answers answers;
  private final Table table;
  private final Map<ListColumn, Integer> columns = new EnumMap<>(ListColumn.class);

  /** Takes the columns that the user has named. */
  ListColumns(ListKind kind, Answers answers) {
    this.kind = kind;
    this.answers = answers;
    table = answers.table;
    for (ListColumn role : ListColumn.of(kind)) {
      String told = answers.options.columns().getOrDefault(Words.lowerCase(role), "");
      int column = told.isEmpty() ? -1 : Headings.indexOfAny(told, table.headings());
      if (column >= 0 || told.equals("none")) {
        columns.put(role, column);
      }
    }
  }

  private String roleOf(ListColumn role) {
    return kind.key() + "." + Words.lowerCase(role);
  }

  /**
   * Takes the others by their headings, and asks for any that the list needs and lacks.
   *
   * @param named the user's headings for the lists and the sales alike
   */
  void find(Map<String, String> named) {
    for (ListColumn role : ListColumn.of(kind)) {
      String told = named.get(roleOf(role));
      if (told != null && !told.equals("none") && Headings.indexOfAny(told, table.headings()) < 0) {
        throw ask(role, "there is no column %s.".formatted(Words.quoted(told)), table.headings());
      }
      if (!columns.containsKey(role)) {
        List<Integer> free = free();
        List<Integer> fitting =
            role.among(
                IntStream.range(0, table.headings().size())
                    .mapToObj(
                        column ->
                            answers.settles(column)
                                    || (role == ListColumn.UNIT && !free.contains(column))
                                ? ""
                                : table.header().text(column))
                    .toList());
        if (fitting.size() > 1) {
          List<String> rivals = fitting.stream().map(table::nameOf).toList();
          throw ask(
              role,
              "%s could each hold the %s.".formatted(Words.listed(rivals), Words.lowerCase(role)),
              rivals);
        }
        fitting.forEach(column -> columns.put(role, column));
      }
    }
    require(ListColumn.ITEM);
    if (kind == ListKind.STOCK) {
      require(ListColumn.STOCK, ListColumn.RETURNS);
    } else if (kind == ListKind.OUT_OF_STOCK) {
      require(ListColumn.FROM);
      require(ListColumn.THROUGH);
    } else {
      require(ListColumn.NUMBER);
      require(ListColumn.QUANTITY, ListColumn.ORDERED);
      require(ListColumn.DUE, ListColumn.START);
    }
  }

  /** The column, or -1. */
  int of(ListColumn role) {
    return columns.getOrDefault(role, -1);
  }

  boolean has(ListColumn role) {
    return of(role) >= 0;
  }

  List<Integer> allOf(ListColumn... roles) {
    return Stream.of(roles).filter(this::has).map(this::of).toList();
  }

  List<Integer> free() {
    return IntStream.range(0, table.headings().size())
        .filter(column -> !columns.containsValue(column))
        .boxed()
        .toList();
  }

  void addTo(Review review) {
    columns.forEach((role, column) -> review.role(Words.lowerCase(role), column, "none"));
  }

  /** "item from 'Part', stock from 'On hand'". */
  String describe() {
    return columns.keySet().stream()
        .filter(this::has)
        .map(role -> Words.lowerCase(role) + " from " + Words.quoted(table.nameOf(of(role))))
        .collect(Collectors.joining(", "));
  }

  /** One of them will do. */
  private void require(ListColumn... roles) {
    if (allOf(roles).isEmpty()) {
      throw ask(
          roles[0],
          "none of the columns %s holds the %s."
              .formatted(Words.listed(table.headings()), Words.lowerCase(roles[0])),
          table.headings());
    }
  }

  private InputException ask(ListColumn role, String finding, List<String> headings) {
    String name = roleOf(role);
    return Ambiguity.raised(
        table.place(table.header()).error(finding),
        "Name it with --columns '%s=HEADING'.".formatted(name),
        new Question(
            "Which column of %s holds the %s?"
                .formatted(ItemNames.afterFile(table.sheet().source()), Words.lowerCase(role)),
            Question.ofColumn(name, headings).answers()));
  }
}
