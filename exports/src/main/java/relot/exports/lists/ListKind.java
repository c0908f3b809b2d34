package relot.exports.lists;

import relot.model.text.Words;

/** What a list says. */
public enum ListKind {
  STOCK,
  OPEN_LOTS,
  OPEN_ORDERS;

  /** As an upload's part, and before a role in {@code --columns}. */
  public String key() {
    return Words.lowerCase(this);
  }
}
