package relot.exports.vocabulary;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** How units of measure are written. */
public final class UnitNames {
  private static final Pattern PIECES =
      Pattern.compile("|ea(ch)?|pcs?|pce|pieces?|units?|un|st|stk|stuck|nos?|items?");
  private static final Pattern OTHERS =
      Pattern.compile(
          "(box|bx|case|cs|carton|ctn|kar|karton|pack|pk|pallet|pal|dozen|dz|set|pair|bag|roll|kg|g|t|lb|l|m)(e?s)?(of)?\\d*");
  public static final String PIECE = "each";

  private UnitNames() {}

  public static String folded(String unit) {
    String folded =
        Normalizer.normalize(unit, Normalizer.Form.NFKD)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\(s\\)|[^\\p{L}\\p{N}]", "");
    return PIECES.matcher(folded).matches() ? PIECE : folded;
  }

  public static boolean isKnown(String unit) {
    return folded(unit).equals(PIECE) || OTHERS.matcher(folded(unit)).matches();
  }
}
