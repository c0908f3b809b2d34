package relot.exports.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** What a file's first bytes show it to be. An xlsx workbook is a zip. */
enum FileType {
  ZIP,
  GZIP,
  OLD_WORKBOOK,
  TEXT;

  static FileType of(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      return switch (head) {
        case "504b0304" -> ZIP;
        case "d0cf11e0" -> OLD_WORKBOOK;
        default -> head.startsWith("1f8b") ? GZIP : TEXT;
      };
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }
}
