package relot.exports;

import java.nio.file.Path;
import java.util.List;
import relot.exports.sheets.SheetOptions;

/** The files of a history, with the settings to read them by. */
public record HistorySource(List<Path> files, SheetOptions options) {
  public HistorySource {
    files = List.copyOf(files);
  }

  /** The first file. */
  public Path path() {
    return files.get(0);
  }
}
