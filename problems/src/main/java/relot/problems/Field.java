package relot.problems;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.SourceLine;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * One value of a problem file, read as the type that its key calls for.
 *
 * @param path such as {@code manufacturing.unit_cost}, as errors name it
 */
public record Field(String path, SourceLine place, Node node) {

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  public InputException error(String complaint) {
    return node instanceof Node.Scalar cell && !cell.column().isEmpty()
        ? place.error("%s (column %s) %s".formatted(path, Words.quoted(cell.column()), complaint))
        : place.error(path + " " + complaint);
  }

  /** "capacity is 'lots'. Give a number." */
  InputException expected(String what) {
    String found = "is a section";
    if (node instanceof Node.Scalar scalar) {
      found = scalar.text().isEmpty() ? "has no value" : "is " + Words.quoted(scalar.text());
    } else if (node instanceof Node.Sequence) {
      found = "is a list";
    }
    return error(found + ". Give " + what + ".");
  }

  String text() {
    if (node instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
      return scalar.text();
    }
    throw expected("a single value");
  }

  /** Applies a conversion whose errors know no place. */
  public <T> T converted(Function<String, T> conversion) {
    String text = text();
    return place.blaming(() -> conversion.apply(text));
  }

  double number() {
    double value = decimal("a number, such as 1200 or 0.5").doubleValue();
    if (Math.abs(value) > NumberCells.LARGEST) {
      throw expected("a number up to 1e15, in larger units if need be");
    }
    return value;
  }

  /** A cost, time or quantity. */
  double amount() {
    double value = number();
    if (value < 0) {
      throw expected("0 or more: it cannot be negative");
    }
    return value;
  }

  /** A share above 0 and up to 1, as 0.8 or 80%. */
  double share() {
    String wanted = "a share above 0 and up to 1, such as 0.8 or 80%";
    double share =
        node instanceof Node.Scalar scalar && scalar.text().endsWith("%")
            ? percentage(scalar.text())
            : decimal(wanted).doubleValue();
    if (!(share > 0 && share <= 1)) {
      throw expected(wanted);
    }
    return share;
  }

  private static double percentage(String text) {
    String digits = text.substring(0, text.length() - 1).strip();
    return digits.length() < 100 && NUMBER.matcher(digits).matches()
        ? new BigDecimal(digits.replace("_", "")).movePointLeft(2).doubleValue()
        : Double.NaN;
  }

  long whole(long least, long most) {
    String wanted =
        least == Long.MIN_VALUE
            ? "a whole number"
            : String.format(Locale.ROOT, "a whole number from %d to %,d", least, most);
    BigDecimal value = decimal(wanted);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw expected(wanted);
    }
    return value.longValue();
  }

  boolean flag() {
    return switch (word()) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw expected("true or false");
    };
  }

  <E extends Enum<E>> E choice(E[] choices) {
    List<String> names = Arrays.stream(choices).map(Words::lowerCase).toList();
    int chosen = names.indexOf(word());
    if (chosen < 0) {
      throw expected(Words.either(names));
    }
    return choices[chosen];
  }

  /** The text in lower case with underscores, or "" for a list or section. */
  String word() {
    return node instanceof Node.Scalar scalar
        ? scalar.text().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_')
        : "";
  }

  /** The entries of a list, each named by {@code label} and its position. */
  List<Field> items(String label) {
    if (!(node instanceof Node.Sequence list)) {
      throw expected("a list, such as [1, 2, 3]");
    }
    return IntStream.range(0, list.items().size())
        .mapToObj(
            index -> {
              Node item = list.items().get(index);
              return new Field(path + " " + label + " " + (index + 1), item.place(), item);
            })
        .toList();
  }

  /** One field for each period, from a single value or a list. */
  List<Field> perPeriod(int periods) {
    if (!(node instanceof Node.Sequence list)) {
      return IntStream.range(0, periods).mapToObj(index -> this).toList();
    }
    if (list.items().size() != periods) {
      throw error(
          "has %s but periods is %d. Give one value, or one for each period."
              .formatted(Words.count(list.items().size(), "value"), periods));
    }
    return items("in period");
  }

  /**
   * The amounts of the first periods, from a list that may be short and hold nulls, or from one
   * value.
   */
  List<OptionalDouble> firstPeriods(int most) {
    List<Field> given = node instanceof Node.Sequence ? items("in period") : List.of(this);
    if (given.size() > most) {
      throw error(
          "has %s. Give %d at most, for the first periods."
              .formatted(Words.count(given.size(), "value"), most));
    }
    return given.stream()
        .map(
            field ->
                field.node instanceof Node.Scalar scalar && scalar.absent()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(field.amount()))
        .toList();
  }

  /** The value for a period, where this may be a list. */
  Field in(int index) {
    return node instanceof Node.Sequence ? items("in period").get(index) : this;
  }

  /** One value for each period, or for all of them. */
  <T> List<T> perPeriod(int periods, Function<Field, T> read) {
    return node instanceof Node.Sequence
        ? perPeriod(periods).stream().map(read).toList()
        : Collections.nCopies(periods, read.apply(this));
  }

  private BigDecimal decimal(String wanted) {
    if (node instanceof Node.Scalar scalar
        && scalar.text().length() < 100
        && NUMBER.matcher(scalar.text()).matches()) {
      return new BigDecimal(scalar.text().replace("_", ""));
    }
    throw expected(wanted);
  }
}
