package relot.problems.units;

import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words that units are made of. */
public enum UnitWord {
  MONEY(Base.MONEY, 1, "money", "\\p{Sc}|money|currency|euros?|dollars?|kr|zł"),
  CENT(Base.MONEY, 0.01, "cents", "cents?|ct|pence"),
  PERCENT(Base.SHARE, 0.01, "%", "%|percent(age)?|pct"),
  SHARE(Base.SHARE, 1, "share", "share|fraction"),
  PIECE(Base.PIECES, 1, "units", "units?|pcs?|pieces?|parts?|items?|each|ea|stk|stück|cores?"),
  DOZEN(Base.PIECES, 12, "dozen", "dozens?|doz"),
  LOT(Base.LOT, 1, "lots", "lots?|batch|setups?|changeovers?|order|run|pallet|pack|box|case"),
  SECOND(Base.CLOCK, 1.0 / 3600, "seconds", "s|secs?|seconds?|sek|sekunden?"),
  MINUTE(Base.CLOCK, 1.0 / 60, "minutes", "mins?|minute[ns]?"),
  HOUR(Base.CLOCK, 1, "hours", "h|hrs?|hours?|stunden?"),
  /** A calendar day or a working day, as the key suggests. */
  DAY(Base.SPAN, 1, "days", "d|days?|tage?"),
  CALENDAR_DAY(Base.SPAN, 1, "calendar days", "calendardays?|kalendertage?"),
  WORKING_DAY(Base.SPAN, 1, "working days", "(work|working|business|week)days?|wd|arbeitstage?"),
  WEEK(Base.SPAN, 1, "weeks", "w|wks?|weeks?|wochen?"),
  MONTH(Base.SPAN, 1, "months", "mos?|mths?|months?|monate?"),
  QUARTER(Base.SPAN, 1, "quarters", "qtr|quarters?"),
  YEAR(Base.SPAN, 1, "years", "y|yrs?|years?|annum|jahre?"),
  PERIOD(Base.SPAN, 1, "periods", "periods?"),
  /** Stands for the key's own unit after a count, as in "thousands". */
  TIMES(Base.NUMBER, 1, "", "");

  /** What a word measures. Line time goes by the clock, and periods by spans of the calendar. */
  public enum Base {
    MONEY,
    SHARE,
    PIECES,
    LOT,
    CLOCK,
    SPAN,
    NUMBER
  }

  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
          .collect(Collectors.toSet());

  public final Base base;

  /** In hours, pieces and the like. A span's length depends on the calendar. */
  final double size;

  public final String plural;
  private final Pattern spellings;

  UnitWord(Base base, double size, String plural, String spellings) {
    this.base = base;
    this.size = size;
    this.plural = plural;
    this.spellings = Pattern.compile(spellings);
  }

  static Optional<UnitWord> spelt(String word) {
    return Arrays.stream(values())
        .filter(each -> !word.isEmpty() && each.spellings.matcher(word).matches())
        .findFirst()
        .or(() -> Optional.of(MONEY).filter(any -> CURRENCIES.contains(word)));
  }

  public String singular() {
    return plural.replaceFirst("s$", "");
  }
}
