package relot.exports.lists;

import java.util.List;
import relot.model.text.Words;

/** What a list says. */
public enum ListKind {
  STOCK,
  OPEN_LOTS,
  OPEN_ORDERS,
  OUT_OF_STOCK;

  /** As an upload's part, and before a role in {@code --columns}. */
  public String key() {
    return Words.lowerCase(this);
  }

  /** Those of its columns. */
  public List<String> roles() {
    return ListColumn.of(this).stream().map(Words::lowerCase).toList();
  }
}
