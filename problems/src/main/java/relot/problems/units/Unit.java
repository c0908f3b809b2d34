package relot.problems.units;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.model.text.Words;
import relot.problems.units.UnitWord.Base;

/**
 * What a heading or a cell says of its unit, such as "minutes per 100". It may leave parts out.
 *
 * @param over the terms before any "per"
 * @param under the terms after one
 * @param unknown words that may belong to the unit, but are not understood
 * @param isRate whether it is called a rate or a speed, which may be a share or an inverse
 */
public record Unit(List<Term> over, List<Term> under, List<String> unknown, boolean isRate) {
  public static final Unit NONE = new Unit(List.of(), List.of(), List.of(), false);

  public record Term(double count, UnitWord word) {
    private String inWords(String single) {
      return count == 1 ? single : (Words.number(count) + " " + word.plural).strip();
    }
  }

  public Optional<UnitWord> over(Base base) {
    return wordOf(over, base);
  }

  public Optional<UnitWord> under(Base base) {
    return wordOf(under, base);
  }

  /** What a figure is multiplied by, but for the length of any span. */
  public double scale() {
    return product(over) / product(under);
  }

  /** A cell's unit, with what it leaves to its heading: "25%" under "per year". */
  public Unit within(Unit heading) {
    return new Unit(
        over.isEmpty() ? heading.over : over,
        Stream.concat(
                under.stream(),
                heading.under.stream().filter(term -> under(term.word.base).isEmpty()))
            .toList(),
        Stream.concat(unknown.stream(), heading.unknown.stream()).toList(),
        heading.isRate);
  }

  /** Only its "per month" or the like. */
  public Unit span() {
    return new Unit(
        List.of(),
        under.stream().filter(term -> term.word.base == Base.SPAN).toList(),
        List.of(),
        false);
  }

  Unit inverse() {
    return new Unit(under, over, unknown, isRate);
  }

  /** With the first word of a key's own unit, if it has none before "per". */
  public String inWordsBeside(String own) {
    boolean isSpeed = under(Base.CLOCK).isPresent() && own.startsWith("hours");
    return over.isEmpty() ? (isSpeed ? "units" : own.split(" ", -1)[0]) + " " + this : toString();
  }

  @Override
  public String toString() {
    return Stream.concat(
            over.stream().map(term -> term.inWords(term.word.plural)),
            under.stream().map(term -> "per " + term.inWords(term.word.singular())))
        .collect(Collectors.joining(" "));
  }

  private static Optional<UnitWord> wordOf(List<Term> terms, Base base) {
    return terms.stream().map(Term::word).filter(word -> word.base == base).findFirst();
  }

  private static double product(List<Term> terms) {
    return terms.stream()
        .mapToDouble(term -> term.count * term.word.size)
        .reduce(1, (a, b) -> a * b);
  }
}
