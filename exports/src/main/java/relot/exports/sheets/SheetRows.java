package relot.exports.sheets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One pass over a worksheet. Dates come out in ISO form, and formulas as their saved values. */
final class SheetRows {
  private static final int LONGEST_NUMBER = 100;

  private final XmlPart part;
  private final SharedTexts texts;
  private final NumberFormats formats;
  private final String source;
  private final boolean hasRows;
  private long line;
  private long sheetCharacters;

  SheetRows(XmlPart part, SharedTexts texts, NumberFormats formats, String source)
      throws XMLStreamException {
    this.part = part;
    this.texts = texts;
    this.formats = formats;
    this.source = source;
    hasRows = part.nextChildOf(1, "sheetData");
  }

  /** The next row, up to its last filled cell. */
  Optional<Row> next() throws XMLStreamException {
    if (!hasRows || !part.nextChildOf(2, "row")) {
      return Optional.empty();
    }
    // Scripts leave the numbers of rows and cells out, or repeat them.
    line = Math.max(line + 1, Long.parseLong("0" + part.attribute("r")));
    Limit.SHEET_ROWS.check(line, source);
    var cells = new ArrayList<String>();
    var stored = new BitSet();
    long characters = 0;
    for (int column = 0; part.nextChildOf(3, "c"); column++) {
      column = columnOf(part.attribute("r"), column);
      check(Limit.COLUMNS, column + 1L);
      String text = cell(column, stored);
      if (!text.isEmpty()) {
        characters += text.length();
        check(Limit.ROW_TEXT, characters);
        if (column < cells.size()) {
          cells.set(column, text);
        } else {
          if (column > cells.size()) {
            cells.addAll(Collections.nCopies(column - cells.size(), ""));
          }
          cells.add(text);
        }
      }
    }
    sheetCharacters += characters + cells.size();
    Limit.SHEET_TEXT.check(sheetCharacters, source);
    return Optional.of(new Row(line, KeptCells.of(cells), stored));
  }

  /** From the letters of an address such as AB12. */
  private static int columnOf(String address, int otherwise) {
    int number = 0;
    for (int at = 0; at < address.length() && number <= Limit.COLUMNS.most; at++) {
      char letter = Character.toUpperCase(address.charAt(at));
      if (letter >= 'A' && letter <= 'Z') {
        number = 26 * number + letter - 'A' + 1;
      }
    }
    return number == 0 ? otherwise : number - 1;
  }

  private String cell(int column, BitSet stored) throws XMLStreamException {
    String type = part.attribute("t");
    String style = part.attribute("s");
    boolean hasFormula = false;
    String value = null;
    for (int own = part.depth(); part.nextChildOf(own); ) {
      switch (part.name()) {
        case "v" -> value = part.text();
        case "is" -> value = part.richText();
        case "f" -> hasFormula = true;
        default -> {}
      }
    }
    // Only a formula that gives text can have saved an empty value.
    if (value == null || (value.isEmpty() && !type.equals("str"))) {
      return hasFormula ? "a formula with no saved value" : "";
    }
    return switch (type) {
      case "s" -> texts.get(Integer.parseInt(value.strip()));
      case "b" -> value.equals("1") ? "true" : value.equals("0") ? "false" : value;
      case "", "n" -> shown(value, style.isEmpty() ? -1 : Integer.parseInt(style), column, stored);
      default -> value;
    };
  }

  private String shown(String value, int style, int column, BitSet stored) {
    BigDecimal number = parse(value);
    if (number == null) {
      return value;
    }
    Optional<String> date = formats.date(number, style);
    stored.set(column, date.isEmpty());
    return date.orElseGet(() -> formats.digits(number, style));
  }

  /** What is no number stays as text, for the reader of its column to refuse. */
  private static @Nullable BigDecimal parse(String value) {
    try {
      return value.length() > LONGEST_NUMBER ? null : new BigDecimal(value.strip());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private void check(Limit limit, long amount) {
    if (amount > limit.most) {
      throw limit.passedAt(source + ":" + line);
    }
  }
}
