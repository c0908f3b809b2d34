package relot.problems.units;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.model.text.Words;
import relot.problems.units.Unit.Term;
import relot.problems.units.UnitWord.Base;

/**
 * Finds the unit in a text. In a bracket, in a cell and after "per", every word counts, and one
 * that is not understood is kept as unknown. The rest of a heading is mostly a name, where only
 * words that are surely units count.
 */
public final class UnitReader {
  private enum Place {
    NAME,
    BRACKET,
    /** The user's own answer, in which "8 hours" is a unit. */
    SETTING
  }

  private static final int LONGEST = 200;
  private static final Pattern BRACKET = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]?");
  private static final Pattern TOKEN = Pattern.compile("\\d+([.,]\\d+)?|\\p{L}+('s)?|[\\p{Sc}%‰/]");
  private static final Pattern PER = Pattern.compile("per|/|pro|je|par|por");

  /** These mean "per" only before a unit. */
  private static final Pattern PERHAPS_PER = Pattern.compile("an?|each|every|for|one");

  private static final Pattern FILLER =
      Pattern.compile("in|of|x|each|ea|avg|average|mean|standard|net|optional|qty|quantity");
  private static final Pattern RATE = Pattern.compile("rate|speed|throughput|output|factor");

  /** Only the user knows how many hours or units these hold. */
  private static final Pattern OF_UNKNOWN_SIZE =
      Pattern.compile(
          "shifts?|fortnight\\w*|(bi|semi|half)(week|month|year|annual)\\w*|bi|semi|half|ms|‰|[kt]eur"
              + "|(wk|mth|yr|qtr)ly|p[mw]|(täg|wöchent|monat|jähr)lich\\w*|(mensu|ann?u)[ae]l\\w*"
              + "|pallets|packs|boxes|cases|cartons|batches|kgs?|lbs?|t|tons?|tonnes?|lit(re|er)s?");

  private static final Map<String, Double> NUMBERS =
      Map.of("hundred", 1e2, "thousand", 1e3, "000", 1e3, "k", 1e3, "million", 1e6);

  /** Other spellings, as a pattern and its plain words, in the order of their use. */
  private static final List<Map.Entry<Pattern, String>> REWRITES =
      List.of(
          rewrite("(day|week|month|year|hour|minute|second)\\(s\\)", "$1s"),
          rewrite("(?<=\\d)[,. '’](?=000)", ""),
          rewrite("\\b(000|hundred|thousand|million)'?s\\b", "$1"),
          rewrite("\\b(work|working|business|calendar)[ -]day", "$1day"),
          rewrite("(time|setup|cycle|lead)(days|weeks|months|hours|hrs|min|sec)", "$1 $2"),
          rewrite("\\bset[ -]up", "setup"),
          rewrite("\\bper ?cent\\b", "%"),
          rewrite("\\bof (the )?((unit|item|standard|stock) )?(cost|value)", ""),
          rewrite("\\b(p\\. ?a\\b\\.?|pa\\b|annual\\w*)", " per year "),
          rewrite("\\b(hour|week|month|quarter|year)ly\\b", " per $1 "),
          rewrite("\\bp\\. ?([mw])\\b", "p$1"),
          rewrite("\\bdaily\\b", " per day "),
          rewrite("\\b[up]ph\\b", " per hour "),
          rewrite("(?<=units?|pieces?|pcs?)(-|·| and )(?=day|week|month|year|period)", " per "),
          rewrite("\\bmin\\b\\.?(?=[ -]*(lot|batch|order|qty|quantity|run\\b|size))", "minimum"));

  private final Set<Term> over = new LinkedHashSet<>();
  private final Set<Term> under = new LinkedHashSet<>();
  private final List<String> unknown = new ArrayList<>();
  private boolean isRate;

  private UnitReader() {}

  public static Unit inHeading(String heading) {
    var reader = new UnitReader();
    Matcher brackets = BRACKET.matcher(plain(heading));
    reader.read(brackets.replaceAll(" "), Place.NAME);
    brackets.reset().results().forEach(found -> reader.read(found.group(1), Place.BRACKET));
    return reader.unit();
  }

  /** From what follows a cell's number. */
  public static Unit inCell(String text) {
    return new UnitReader().read(plain(text), Place.BRACKET).unit();
  }

  /** From what follows "in" under {@code columns}. */
  public static Unit inSetting(String text) {
    return new UnitReader().read(plain(text), Place.SETTING).unit();
  }

  /** Whether a text is nothing but a unit, or at least begins with "per". */
  public static boolean isUnit(String text) {
    Unit unit = inCell(text);
    return PER.matcher(next(tokens(plain(text)))).matches()
        || (!unit.equals(Unit.NONE)
            && unit.unknown().stream().allMatch(OF_UNKNOWN_SIZE.asMatchPredicate()));
  }

  private UnitReader read(String text, Place place) {
    Deque<String> tokens = tokens(text);
    while (!tokens.isEmpty()) {
      String token = tokens.remove();
      boolean perhaps = PERHAPS_PER.matcher(token).matches();
      if (PER.matcher(token).matches() || (perhaps && beginsTerm(next(tokens)))) {
        readUnder(token, tokens);
      } else if (countOf(token).isPresent()) {
        readCounted(token, tokens, place);
      } else if (place == Place.NAME) {
        readInName(token, next(tokens));
      } else if (!perhaps && !FILLER.matcher(token).matches()) {
        UnitWord.spelt(token)
            .ifPresentOrElse(word -> over.add(new Term(1, word)), () -> unknown.add(token));
      }
    }
    return this;
  }

  private void readUnder(String per, Deque<String> tokens) {
    if (next(tokens).matches("an?|one") && tokens.size() > 1) {
      tokens.remove();
    }
    String first = Objects.requireNonNullElse(tokens.poll(), per);
    Optional<Double> count = countOf(first);
    Optional<UnitWord> word =
        UnitWord.spelt(count.isPresent() ? next(tokens) : first)
            .filter(found -> found.base != Base.MONEY);
    if (word.isPresent()) {
      under.add(new Term(count.orElse(1.0), word.get()));
      count.ifPresent(any -> tokens.remove());
    } else if (count.filter(UnitReader::isRound).isPresent()) {
      under.add(new Term(count.get(), UnitWord.PIECE));
    } else {
      unknown.add(first);
    }
  }

  /** "1000 EUR" is a unit, but "2026 EUR" and "Line 2 hours" are hardly that. */
  private void readCounted(String token, Deque<String> tokens, Place place) {
    double count = countOf(token).orElseThrow();
    Optional<UnitWord> word = UnitWord.spelt(next(tokens));
    boolean isWord = NUMBERS.containsKey(token);
    if (word.isPresent()
        && (isWord || place == Place.SETTING || (place == Place.BRACKET && isRound(count)))) {
      tokens.remove();
      over.add(new Term(count, word.get()));
    } else if (isWord && !token.equals("k")) {
      over.add(new Term(count, UnitWord.TIMES));
    } else if (isWord || place != Place.NAME || isRound(count) || isSurelyUnit(word)) {
      unknown.add(token);
    }
  }

  private void readInName(String token, String next) {
    Optional<UnitWord> word = UnitWord.spelt(token);
    isRate |= RATE.matcher(token).matches();
    // "Min setup time" may be in minutes, or the least.
    boolean mayBeMinimum = token.equals("min") && !next.isEmpty() && !PER.matcher(next).matches();
    if (mayBeMinimum || OF_UNKNOWN_SIZE.matcher(token).matches()) {
      unknown.add(token);
    } else if (word.equals(Optional.of(UnitWord.PERCENT)) && next.equals("of")) {
      unknown.add("% of");
    } else if (isSurelyUnit(word) || word.equals(Optional.of(UnitWord.MONEY))) {
      over.add(new Term(1, word.orElseThrow()));
    }
  }

  /** "Unit cost", "Lot size" and "First period" are names, and money changes no figure. */
  private static boolean isSurelyUnit(Optional<UnitWord> word) {
    return word.isPresent()
        && !Set.of(UnitWord.PIECE, UnitWord.LOT, UnitWord.PERIOD, UnitWord.MONEY)
            .contains(word.get());
  }

  private Unit unit() {
    // "EUR (1000 EUR)" says it once.
    List<Term> counted = over.stream().filter(term -> term.count() != 1).toList();
    counted.forEach(term -> over.remove(new Term(1, term.word())));
    return new Unit(List.copyOf(over), List.copyOf(under), List.copyOf(unknown), isRate);
  }

  private static boolean beginsTerm(String token) {
    return countOf(token).filter(UnitReader::isRound).isPresent()
        || UnitWord.spelt(token).filter(word -> word.base != Base.MONEY).isPresent();
  }

  private static Optional<Double> countOf(String token) {
    return Optional.ofNullable(NUMBERS.get(token))
        .or(
            () ->
                Optional.of(token)
                    .filter(digits -> digits.matches("\\d{1,7}([.,]\\d{1,2})?"))
                    .map(digits -> Double.parseDouble(digits.replace(',', '.')))
                    .filter(count -> count > 0));
  }

  private static boolean isRound(double count) {
    return count >= 100 && Math.log10(count) % 1 == 0;
  }

  private static String next(Deque<String> tokens) {
    return Objects.requireNonNullElse(tokens.peek(), "");
  }

  private static Deque<String> tokens(String plain) {
    return new ArrayDeque<>(TOKEN.matcher(plain).results().map(found -> found.group()).toList());
  }

  private static String plain(String text) {
    String plain =
        Normalizer.normalize(Words.shortened(text, LONGEST), Normalizer.Form.NFKC)
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_\\s]+", " ")
            .toLowerCase(Locale.ROOT);
    for (Map.Entry<Pattern, String> rewrite : REWRITES) {
      plain = rewrite.getKey().matcher(plain).replaceAll(rewrite.getValue());
    }
    return plain;
  }

  private static Map.Entry<Pattern, String> rewrite(String pattern, String words) {
    return Map.entry(Pattern.compile(pattern), words);
  }
}
