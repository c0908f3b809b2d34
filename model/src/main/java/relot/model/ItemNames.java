package relot.model;

import java.text.Normalizer;
import relot.model.text.Words;

/** How an item's name is spelt, wherever it comes from. */
public final class ItemNames {
  private static final int MAX_LENGTH = 200;

  private ItemNames() {}

  /** One spelling for names that look the same, whichever system typed their accents and spaces. */
  public static String cleaned(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
  }

  /** The cleaned name, which must be one that an item may have. */
  public static String checked(String text) {
    return checked("item", text);
  }

  /** A line is named by the same rules. */
  public static String checked(String key, String text) {
    String name = cleaned(text);
    require(key, name);
    return name;
  }

  public static void require(String key, String name) {
    if (name.isBlank()
        || name.length() > MAX_LENGTH
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          "%s is %s. Give a name of 1 to %d characters on one line."
              .formatted(key, Words.quoted(name), MAX_LENGTH));
    }
  }

  /** A file's name without its folder and ending, for an item that has no name of its own. */
  public static String afterFile(String source) {
    String stem = source.replaceAll("^.*[/\\\\]|(?<=[^/\\\\])\\.[^./\\\\]*$", "");
    return stem.isBlank() ? "item" : stem;
  }
}
