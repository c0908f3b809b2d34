package relot.exports.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import relot.model.InputException;

/** Rows that can be read from the top any number of times, without being held in memory. */
public sealed interface Sheet permits CsvSheet, WorkbookSheet {

  /** Every way to take a file as rows: each sheet of a workbook, or each delimiter of a text. */
  static List<Sheet> readingsOf(Path path, String source, SheetOptions options) {
    byte[] head = headOf(path);

    if (TextDecoder.startsWith(head, 'P', 'K', 3, 4)) {
      return WorkbookSheet.all(path, source, options.sheet());
    }
    if (TextDecoder.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          source
              + ": this is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    if (TextDecoder.startsWith(head, 0x1F, 0x8B)) {
      throw new InputException(source + ": this file is compressed. Unpack it with gunzip first.");
    }
    return CsvSheet.all(path, source, head, options);
  }

  /** The first bytes, which show what kind of file it is. */
  static byte[] headOf(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(TextDecoder.HEAD_BYTES);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  /** The name that errors give. */
  String source();

  /** The name on its tab, for a sheet of a workbook. */
  default Optional<String> name() {
    return Optional.empty();
  }

  /** Visits rows until {@code visitor} answers false. */
  void read(Predicate<Row> visitor);

  /** How the file was taken, such as "semicolon-separated UTF-8". */
  String format();

  /** Whether the text is not UTF-8, and nobody has said what it is. */
  default boolean isEncodingGuessed() {
    return false;
  }
}
