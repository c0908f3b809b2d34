package relot.exports;

import java.nio.file.Path;
import java.util.List;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker;
import relot.exports.vocabulary.Meanings;

/** The files of a history, with the settings to read them by. */
public record HistorySource(List<Path> files, SheetOptions options) {
  public HistorySource {
    files = List.copyOf(files);
  }

  /** Reads the lists of stock-outs that go with it. */
  public List<ErpList> outOfStock() {
    try (var unpacker = new Unpacker()) {
      return Meanings.of(options.meanings()).outOfStock().stream()
          .flatMap(path -> unpacker.open(path).stream())
          .map(file -> ErpList.read(ListKind.OUT_OF_STOCK, file, options.spelledAsRead()))
          .toList();
    }
  }

  /** The first file. */
  public Path path() {
    return files.get(0);
  }
}
