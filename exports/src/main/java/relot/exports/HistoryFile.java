package relot.exports;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import relot.exports.lists.ErpList;
import relot.exports.merging.Exports;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.HistoryLine;

/**
 * A sales history in one or more files: CSV, TSV or xlsx, plain or in gzip or zip. They are
 * streamed, several times over, since a late row may be what settles an early one.
 */
public final class HistoryFile implements AutoCloseable {
  private final Exports exports;

  private HistoryFile(SheetOptions options, Consumer<Exports> files) {
    var columns = new HashMap<>(options.columns());
    columns.keySet().removeIf(ErpList::isRole);
    exports = new Exports(options.withColumns(columns));
    try {
      files.accept(exports);
    } catch (RuntimeException e) {
      exports.close();
      throw e;
    }
  }

  public static HistoryFile open(Path path, SheetOptions options) {
    return open(new HistorySource(List.of(path), options));
  }

  public static HistoryFile open(HistorySource source) {
    return new HistoryFile(source.options(), exports -> source.files().forEach(exports::add));
  }

  /** Of files that are unpacked already, in the groups that they were given in. */
  public static HistoryFile of(List<List<Plain>> files, String source, SheetOptions options) {
    return new HistoryFile(options, exports -> exports.add(files, source));
  }

  /**
   * Passes on every line: the files from the one that ends first, and each in its own order. A bad
   * row ends the reading with an error, so read twice to act only on files that are sound
   * throughout.
   *
   * @param zone the zone of dates that state none
   */
  public HistorySummary read(ZoneId zone, Consumer<HistoryLine> sink) {
    return exports.read(zone, sink);
  }

  @Override
  public void close() {
    exports.close();
  }
}
