package relot.exports.sheets;

import java.util.Locale;
import relot.model.InputException;

/** What a file may hold. A few kilobytes can ask for any amount of memory or time. */
enum Limit {
  ROW_TEXT(
      1_000_000,
      "a cell or its row holds more than the limit of %,d characters. Shorten it, or leave that column out."),
  COLUMNS(
      20_000,
      "a row is wider than the limit of %,d columns. Delete what lies further right, or give a row for each sale."),
  SHEET_ROWS(5_000_000, "the sheet goes past the limit of %,d rows. Save it as CSV."),
  SHEET_TEXT(
      500_000_000,
      "the sheet holds more than the limit of %,d characters, counting one for each empty cell. Delete what lies right of the table, or save it as CSV."),
  WORKBOOK_TEXT(
      128_000_000,
      "the workbook's distinct texts take more than the limit of %,d bytes. Leave out columns of text, or save it as CSV."),
  STYLES(250_000, "the workbook has more than the limit of %,d cell formats. Save it as CSV."),
  SHEETS(
      2_000,
      "the workbook has more than the limit of %,d sheets. Put their rows on one, or save it in parts."),
  FILES(
      5_000,
      "there are more than the limit of %,d packed files. Join them, or give them in parts by date."),
  ZIP_DIRECTORY(
      4_000_000,
      "the list of its packed files is longer than the limit of %,d bytes. Pack fewer of them."),
  UNPACKED(4L << 30, "it unpacks to over the limit of 4 GB. Give it as a plain CSV file.");

  final long most;
  private final String complaint;

  Limit(long most, String complaint) {
    this.most = most;
    this.complaint = complaint;
  }

  void check(long amount, String place) {
    if (amount > most) {
      throw passedAt(place);
    }
  }

  InputException passedAt(String place) {
    return new InputException(place + ": " + String.format(Locale.ROOT, complaint, most));
  }
}
