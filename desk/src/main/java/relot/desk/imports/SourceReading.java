package relot.desk.imports;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ClusterView;
import relot.exports.answers.Understood;
import relot.exports.sheets.Reading;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.feeds.Sources;
import relot.model.InputException;
import relot.problems.ReadingFile;
import relot.schemas.avro.ImportRecord;

/**
 * The reading of a source: all that its standing imports have confirmed, so that withdrawing one
 * takes back its answers too.
 */
public final class SourceReading {
  /** Leaves room in the import's record. */
  private static final int MOST_BYTES = 600_000;

  private final SheetOptions given;

  /** The user's settings, over the source's reading. */
  public final SheetOptions options;

  public SourceReading(ClusterView view, Optional<String> source, SheetOptions given) {
    this.given = given;
    view.catchUpOnEdits();
    options = given.withReading(of(view, Sources.named(source)).plus(given.reading()));
  }

  /** What the user has confirmed by these files and settings. */
  public Reading confirmedBy(Understood understood) {
    return given.whenNew() == WhenNew.CONFIRM
        ? given.reading().plus(understood.reading())
        : given.reading();
  }

  /** What an import has to store of that, if anything. */
  static @Nullable String toStore(ClusterView view, String source, Reading confirmed) {
    Reading added = confirmed.beyond(of(view, source));
    if (added.equals(Reading.NONE)) {
      return null;
    }
    String text = ReadingFile.format(added);
    if (text.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
      throw new InputException(
          "the reading is over the limit of 600 KB for one import. Export fewer columns, or give pack sizes in a column of their own.");
    }
    return text;
  }

  private static Reading of(ClusterView view, String source) {
    Reading all = Reading.NONE;
    for (ImportRecord made : view.imports().newestFirst()) {
      if (made.getReading() != null
          && made.getWithdrawnAt() == null
          && made.getSource().equals(source)) {
        all =
            ReadingFile.parse("the reading of import " + made.getId(), made.getReading()).plus(all);
      }
    }
    return all;
  }
}
