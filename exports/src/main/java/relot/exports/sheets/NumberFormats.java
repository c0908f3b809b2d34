package relot.exports.sheets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

/** How a workbook's styles show its stored numbers: as dates, with leading zeros, or plainly. */
final class NumberFormats {
  /** The digits that a spreadsheet shows; beyond them is binary noise. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int LONGEST_FORMAT = 255;
  private static final int DAYS_TO_YEAR_10000 = 2_958_466;

  /**
   * @param zeros 5 for the format 00000, which is how a sheet keeps an item code's leading zeros
   */
  private record Format(boolean isDate, int zeros) {
    static final Format PLAIN = new Format(false, 0);
    static final Format DATE = new Format(true, 0);

    static Format of(String code) {
      if (code.length() > LONGEST_FORMAT) {
        return PLAIN;
      }
      String letters = code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").toLowerCase(Locale.ROOT);
      return new Format(
          letters.contains("yy") || (letters.contains("d") && letters.contains("m")),
          code.matches("0*") ? code.length() : 0);
    }
  }

  private final List<Format> byStyle = new ArrayList<>();
  private final boolean countsFrom1904;

  NumberFormats(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  void read(XmlPart styles, String source) throws XMLStreamException {
    var byId = new HashMap<Integer, Format>();
    IntStream.of(14, 15, 16, 17, 22).forEach(builtIn -> byId.put(builtIn, Format.DATE));
    int count = 0;
    while (styles.nextChildOf(1)) {
      boolean ofCells = styles.name().equals("cellXfs");
      while (styles.nextChildOf(2, ofCells ? "xf" : "numFmt")) {
        Limit.STYLES.check(++count, source);
        int id = Integer.parseInt("0" + styles.attribute("numFmtId"));
        if (ofCells) {
          byStyle.add(byId.getOrDefault(id, Format.PLAIN));
        } else {
          byId.putIfAbsent(id, Format.of(styles.attribute("formatCode")));
        }
      }
      if (ofCells) {
        return;
      }
    }
  }

  /** In ISO form, to the second, if the style shows the number as a date. */
  Optional<String> date(BigDecimal number, int style) {
    double days = formatOf(style).isDate ? number.doubleValue() : -1;
    if (days < 0 || days >= DAYS_TO_YEAR_10000) {
      return Optional.empty();
    }
    // Spreadsheets count a 29 February 1900.
    LocalDate zero =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
    return Optional.of(zero.atStartOfDay().plusSeconds(Math.round(days * 86_400)).toString());
  }

  String digits(BigDecimal number, int style) {
    BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
    if (Math.abs((long) shown.scale()) > 30) {
      return shown.toString();
    }
    String text = shown.toPlainString();
    int missing = formatOf(style).zeros - text.length();
    return missing > 0 && shown.signum() >= 0 && shown.scale() <= 0
        ? "0".repeat(missing) + text
        : text;
  }

  private Format formatOf(int style) {
    return style >= 0 && style < byStyle.size() ? byStyle.get(style) : Format.PLAIN;
  }
}
