package relot.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import relot.model.text.Words;
import relot.reports.Sheet.Column;

/** Writes {@link Sheet}s as CSV and xlsx, so that text stays text in a spreadsheet. */
final class Spreadsheets {
  private static final int DIGITS = 12;
  private static final String STARTS_A_FORMULA = "=+-@\t\r";
  private static final int ROWS_A_SHEET = Worksheet.MAX_ROWS - 1;

  private Spreadsheets() {}

  /** With a byte-order mark, without which Excel does not read CSV as UTF-8. */
  static byte[] csv(Sheet sheet) {
    var text = new StringWriter().append('\uFEFF');
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(sheet.columns().stream().map(Column::heading).toList());
      for (JsonNode row : sheet.rows()) {
        csv.writeRecord(
            sheet.columns().stream().map(column -> cell(row.at(column.pointer()))).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }

  static byte[] xlsx(List<Sheet> sheets) {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "relot", null)) {
      for (Sheet sheet : sheets) {
        List<JsonNode> rows = sheet.rows();
        for (int from = 0; from == 0 || from < rows.size(); from += ROWS_A_SHEET) {
          List<JsonNode> part = rows.subList(from, Math.min(rows.size(), from + ROWS_A_SHEET));
          fill(workbook.newWorksheet(sheet.name()), sheet.columns(), part);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static String cell(JsonNode value) {
    if (value.isNumber()) {
      return Words.number(value.doubleValue(), DIGITS);
    }
    String text = value.isTextual() ? value.asText() : "";
    return !text.isEmpty() && STARTS_A_FORMULA.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  private static void fill(Worksheet sheet, List<Column> columns, List<JsonNode> rows) {
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      sheet.value(0, index, column.heading());
      sheet.style(0, index).bold().fillColor("E8EFED").set();
      int widest = column.heading().length();
      for (int row = 0; row < rows.size(); row++) {
        JsonNode value = rows.get(row).at(column.pointer());
        if (value.isNumber()) {
          sheet.value(row + 1, index, Double.parseDouble(cell(value)));
          sheet.style(row + 1, index).format(numberFormat(column, value.doubleValue())).set();
        } else if (value.isTextual()) {
          sheet.value(row + 1, index, value.asText());
          sheet.style(row + 1, index).format("@").set();
          widest = Math.max(widest, value.asText().length());
        }
      }
      sheet.width(index, Math.min(Math.max(widest + 2, 13), 160));
    }
    sheet.freezePane(0, 1);
  }

  private static String numberFormat(Column column, double value) {
    return switch (column.format()) {
      case SHARE -> "0.0%";
      case MONEY -> "#,##0.00";
      case PLAIN -> value == Math.rint(value) ? "#,##0" : "#,##0.0##";
    };
  }
}
