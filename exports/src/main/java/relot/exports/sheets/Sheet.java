package relot.exports.sheets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import relot.model.InputException;

/** Rows that can be read from the top any number of times, without being held in memory. */
public sealed interface Sheet permits CsvSheet, WorkbookSheet {

  /** Every way to take a file as rows: each sheet of a workbook, or each delimiter of a text. */
  static List<Sheet> readingsOf(Path path, String source, SheetOptions options) {
    FileType type = FileType.of(path);

    if (type == FileType.ZIP) {
      return WorkbookSheet.all(path, source, options.sheet());
    }
    if (type == FileType.OLD_WORKBOOK) {
      throw new InputException(
          source
              + ": this is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    if (type == FileType.GZIP) {
      throw new InputException(source + ": this file is compressed. Unpack it with gunzip first.");
    }
    return CsvSheet.all(path, source, options);
  }

  /** The name that errors give. */
  String source();

  /** The name on its tab, for a sheet of a workbook. */
  default Optional<String> name() {
    return Optional.empty();
  }

  /** Visits rows until {@code visitor} answers false. */
  void read(Predicate<Row> visitor);

  /** How the file was taken, such as "semicolon-separated text". */
  String format();

  /** Whether a cell is of a UTF-8 file, and was garbled by the encoding that the user named. */
  default boolean hasGarbled(String cell) {
    return false;
  }
}
