package relot.exports.sheets;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * One sheet of an xlsx workbook. Dates come out in ISO form, and formulas as their saved values.
 */
final class WorkbookSheet implements Sheet {
  /** The digits that a spreadsheet shows; beyond them is binary noise. */
  private static final MathContext SHOWN = new MathContext(15);

  private Path path;
  private final String source;
  private final String name;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private WorkbookSheet(Path path, String source, String name) {
    this.path = path;
    this.source = source;
    this.name = name;
  }

  static List<Sheet> all(Path path, String source, Optional<String> wanted) {
    List<String> names;
    try (ReadableWorkbook workbook = open(path)) {
      names =
          workbook
              .getSheets()
              .filter(
                  sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE)
              .map(sheet -> sheet.getName())
              .toList();
    } catch (IOException | RuntimeException e) {
      throw damaged(source, e);
    }
    List<String> chosen =
        wanted
            .map(
                text ->
                    names.stream().anyMatch(text::equalsIgnoreCase)
                        ? List.of(text)
                        : List.of(text.split(" *, *", -1)))
            .orElse(names);
    List<Sheet> sheets =
        names.stream()
            .filter(name -> chosen.stream().anyMatch(name::equalsIgnoreCase))
            .<Sheet>map(name -> new WorkbookSheet(path, source, name))
            .toList();
    if (sheets.size() < Math.max(1, chosen.size())) {
      throw new InputException(
          "%s: there is no sheet %s. Choose from %s."
              .formatted(source, Words.quoted(wanted.orElse("in view")), Words.listed(names)));
    }
    return sheets;
  }

  WorkbookSheet named() {
    return new WorkbookSheet(path, source + "[" + name + "]", name);
  }

  @Override
  public Optional<String> name() {
    return Optional.of(name);
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public String format() {
    return "sheet " + Words.quoted(name);
  }

  @Override
  public void read(Predicate<Row> visitor) {
    long[] reached = {0};
    while (!readOn(reached, visitor)) {
      path = IsoDateCells.asText(path);
    }
  }

  /** Visits the rows after the one reached. Answers false on meeting an ISO date cell. */
  private boolean readOn(long[] reached, Predicate<Row> visitor) {
    try (ReadableWorkbook workbook = open(path);
        var rows = workbook.findSheet(name).orElseThrow().openStream()) {
      Iterator<Row> remaining = rows.map(this::row).iterator();
      while (true) {
        // Parsing happens here, apart from the visitor, whose own failures are not the file's.
        try {
          if (!remaining.hasNext()) {
            return true;
          }
        } catch (RuntimeException e) {
          if (IsoDateCells.caused(e) && !IsoDateCells.isCopy(path)) {
            return false;
          }
          throw damaged(source, e);
        }
        Row row = remaining.next();
        if (row.line() > reached[0] && !visitor.test(row)) {
          return true;
        }
        reached[0] = Math.max(reached[0], row.line());
      }
    } catch (IOException e) {
      throw damaged(source, e);
    }
  }

  private Row row(org.dhatim.fastexcel.reader.Row saved) {
    var cells = new ArrayList<String>(saved.getCellCount());
    var stored = new BitSet();
    for (Cell cell : saved) {
      if (cell == null) {
        cells.add("");
      } else if (!(cell.getValue() instanceof BigDecimal number)) {
        boolean unsaved = cell.getType() == CellType.FORMULA && cell.getRawValue() == null;
        cells.add(unsaved ? "a formula with no saved value" : cell.getText());
      } else if (isDate(cell)) {
        LocalDateTime time = cell.asDate().plusNanos(500_000_000);
        cells.add(time.truncatedTo(ChronoUnit.SECONDS).toString());
      } else {
        stored.set(cells.size());
        cells.add(digits(number, cell));
      }
    }
    return new Row(saved.getRowNum(), cells, stored);
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    if (id != null && ((id >= 14 && id <= 17) || id == 22)) {
      return true;
    }
    String format = cell.getDataFormatString();
    return format != null && dateFormats.computeIfAbsent(format, WorkbookSheet::showsDate);
  }

  private static boolean showsDate(String format) {
    String codes = format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").toLowerCase(Locale.ROOT);
    return codes.contains("yy") || (codes.contains("d") && codes.contains("m"));
  }

  /** A format such as 00000 is how a sheet keeps an item code's leading zeros. */
  private static String digits(BigDecimal number, Cell cell) {
    BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
    if (Math.abs(shown.scale()) > 30) {
      return shown.toString();
    }
    String text = shown.toPlainString();
    String format = cell.getDataFormatString();
    boolean padded =
        format != null
            && format.length() > text.length()
            && shown.signum() >= 0
            && shown.scale() <= 0
            && format.chars().allMatch(c -> c == '0');
    return padded ? format.substring(text.length()) + text : text;
  }

  private static ReadableWorkbook open(Path path) throws IOException {
    boolean styled;
    try (var parts = new ZipFile(path.toFile())) {
      if (parts.getEntry("content.xml") != null || parts.getEntry("xl/workbook.bin") != null) {
        throw new InputException("this is an .ods or .xlsb workbook.");
      }
      // Scripts write workbooks with no styles, and asking those for cell formats fails.
      styled = parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
    }
    return new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
  }

  private static InputException damaged(String source, Exception cause) {
    return new InputException(
        "%s: %s Save it again as .xlsx or CSV."
            .formatted(
                source,
                cause instanceof InputException
                    ? cause.getMessage()
                    : "this is not an xlsx workbook, or it is damaged."),
        cause);
  }
}
