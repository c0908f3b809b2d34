package relot.exports.answers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.RowKind;
import relot.model.text.Words;

/** A column whose value can change how its row counts, or a mark that some rows bear. */
public final class ValueColumn {
  /** The name that marks stand under. */
  public static final String MARKS = "(rows)";

  /** With more, only those that do not simply count are listed. */
  static final int MOST_LISTED = 200;

  private static final int LONGEST = 200;
  private static final int MOST_REMEMBERED = 20_000;

  /** What the rows with one value are, and how many there are. */
  public static final class Value {
    public final ValueColumn column;
    public final String text;
    private final Optional<String> told;
    private RowKind kind;
    private boolean open;
    long rows;
    long firstLine;

    private Value(ValueColumn column, String text) {
      this.column = column;
      this.text = text;
      told = column.answers.wordFor(column.name, text, column.takesBare.test(text));
      RowKind guessed = column.guess.apply(text);
      kind =
          isSeparate()
              ? (guessed == RowKind.UNKNOWN ? RowKind.PLAIN : guessed)
              : told.map(RowKind::told).orElse(guessed);
    }

    public RowKind kind() {
      return kind;
    }

    public boolean isTold() {
      return told.isPresent();
    }

    public boolean isSeparate() {
      return told.equals(Optional.of(RowKind.SEPARATE));
    }

    /** Whether the user has to say what it is. */
    public boolean isOpen() {
      return open;
    }

    public long rows() {
      return rows;
    }

    public long firstLine() {
      return firstLine;
    }

    public void count(long line) {
      firstLine = rows++ == 0 ? line : firstLine;
    }

    public void ask() {
      open = true;
    }

    /** Takes what the data shows it to be. */
    public void settle(RowKind shown) {
      kind = shown;
      open = false;
    }

    /** As it stands before = in {@code --kinds}. */
    public String key() {
      return column.takesBare.test(text) && !text.isEmpty() ? text : column.name + ":" + text;
    }

    String word() {
      if (open) {
        return LayoutReading.OPEN;
      }
      return isSeparate() ? RowKind.SEPARATE : kind.word();
    }
  }

  public final String name;
  private final Answers answers;
  private final Function<Row, String> valueOf;
  private final Function<String, RowKind> guess;
  private final Predicate<String> takesBare;
  private final Map<String, Value> values = new LinkedHashMap<>();

  /**
   * @param guess what a value means unless the user says otherwise
   * @param takesBare whether a value in {@code --kinds} is this column's without its heading
   */
  public ValueColumn(
      Answers answers,
      String name,
      Function<Row, String> valueOf,
      Function<String, RowKind> guess,
      Predicate<String> takesBare) {
    this.answers = answers;
    this.name = name;
    this.valueOf = valueOf;
    this.guess = guess;
    this.takesBare = takesBare;
  }

  /**
   * One whose words say nothing to relot, such as a plant's. Once some count and some do not, a new
   * one is asked for.
   */
  public static ValueColumn plain(Answers answers, int column, Predicate<String> takesBare) {
    String name = answers.table.nameOf(column);
    boolean divides = !Set.of(RowKind.PLAIN.word()).containsAll(answers.keptFor(name).values());
    return new ValueColumn(
        answers,
        name,
        row -> row.text(column),
        value -> divides ? RowKind.UNKNOWN : RowKind.PLAIN,
        takesBare);
  }

  /** The one value of some rows that stand out. */
  public static Value mark(Answers answers, String text, RowKind guess) {
    return new ValueColumn(answers, MARKS, row -> text, value -> guess, value -> true).named(text);
  }

  public Value of(Row row) {
    return named(Words.shortened(valueOf.apply(row), LONGEST));
  }

  /** Those that any row has had, in the order met. */
  public List<Value> values() {
    return values.values().stream().filter(value -> value.rows > 0).toList();
  }

  private Value named(String text) {
    Value value = values.get(text);
    if (value == null) {
      value = new Value(this, text);
      if (values.size() < MOST_REMEMBERED * (value.kind == RowKind.PLAIN ? 1 : 2)) {
        values.put(text, value);
      }
    }
    return value;
  }
}
