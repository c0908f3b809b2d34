package relot.model.text;

import java.text.Normalizer;
import relot.model.input.Template;

/** How an item's name is spelt, wherever it comes from. */
public final class ItemNames {
  private ItemNames() {}

  /** One spelling for names that look the same, whichever system typed their accents and spaces. */
  public static String cleaned(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
  }

  /** The cleaned name, which must be one that an item may have. */
  public static String checked(String text) {
    String name = cleaned(text);
    Template.requireItemName(name);
    return name;
  }

  /** A file's name without its folder and ending, for an item that has no name of its own. */
  public static String afterFile(String source) {
    String stem = source.replaceAll("^.*[/\\\\]|(?<=[^/\\\\])\\.[^./\\\\]*$", "");
    return stem.isBlank() ? "item" : stem;
  }
}
