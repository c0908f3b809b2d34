package relot.exports.answers;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import relot.exports.sheets.Reading;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.ShownTable;
import relot.exports.vocabulary.Meanings;

/**
 * How some files were read.
 *
 * @param reading what confirming that would keep
 */
public record Understood(List<ShownTable> tables, Reading reading) {
  public static final Understood NOTHING = new Understood(List.of(), Reading.NONE);

  /** With whether each sheet is read, where the user has chosen. */
  public static Understood of(
      List<ShownTable> tables, SheetOptions options, Map<String, Boolean> sheets) {
    List<ShownTable> layouts = ShownTable.byLayout(tables);
    return new Understood(
        layouts,
        new Reading(
            options.spellingToKeep(),
            sheets,
            Meanings.of(options.meanings()).units(),
            layouts.stream().map(ShownTable::reading).toList()));
  }

  /** What has changed since a reading was confirmed, each sentence with its file. */
  public List<String> news() {
    return tables.stream()
        .flatMap(
            table -> Review.newsOf(table).stream().map(news -> table.files().get(0) + ": " + news))
        .toList();
  }

  public Understood plus(Understood other) {
    List<ShownTable> all =
        ShownTable.byLayout(Stream.concat(tables.stream(), other.tables.stream()).toList());
    return new Understood(
        all,
        reading.plus(other.reading).withLayouts(all.stream().map(ShownTable::reading).toList()));
  }
}
