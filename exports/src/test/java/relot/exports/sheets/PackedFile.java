package relot.exports.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip or a workbook, written part by part as no spreadsheet would. */
final class PackedFile {
  static final String SHEET = "xl/worksheets/sheet1.xml";
  static final String RELATIONSHIPS = "xl/_rels/workbook.xml.rels";

  final Map<String, String> parts = new LinkedHashMap<>();

  /** Style 1 is a date, and style 2 has five digits. */
  static PackedFile workbook(String rows) {
    return new PackedFile()
        .withSheets(1)
        .with(SHEET, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
        .with(
            "xl/styles.xml",
            """
            <styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>
            <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
            <cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>""");
  }

  PackedFile withSheets(int count) {
    IntStream.rangeClosed(1, count)
        .forEach(at -> parts.putIfAbsent("xl/worksheets/sheet" + at + ".xml", "<worksheet/>"));
    String sheets = numbered(count, "<sheet name='S#' r:id='r#'/>");
    String targets = numbered(count, "<Relationship Id='r#' Target='worksheets/sheet#.xml'/>");
    return with(RELATIONSHIPS, "<Relationships>" + targets + "</Relationships>")
        .with(
            "xl/workbook.xml", "<workbook xmlns:r='r'><sheets>" + sheets + "</sheets></workbook>");
  }

  PackedFile withTexts(String items) {
    return with("xl/sharedStrings.xml", "<sst>" + items + "</sst>");
  }

  PackedFile with(String name, String content) {
    parts.put(name, content);
    return this;
  }

  PackedFile replacing(String part, String old, String replacement) {
    return with(part, parts.get(part).replace(old, replacement));
  }

  Path write(Path path) throws IOException {
    return write(path, UTF_8);
  }

  Path write(Path path, Charset names) throws IOException {
    try (var zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)), names)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return path;
  }

  /** Repeats a text with 1, 2 and so on for each #. */
  static String numbered(int count, String text) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(at -> text.replace("#", String.valueOf(at)))
        .collect(Collectors.joining());
  }

  /** Of the first sheet, or under the last delimiter, which is the comma. */
  static List<Row> rowsOf(Path path) {
    List<Sheet> sheets = Sheet.readingsOf(path, path.getFileName().toString(), SheetOptions.DETECT);
    var rows = new ArrayList<Row>();
    sheets.get(sheets.get(0).name().isPresent() ? 0 : sheets.size() - 1).read(rows::add);
    return rows;
  }
}
