package relot.exports.sheets;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.model.InputException;
import relot.model.text.Words;

/** A text file, split at one delimiter. */
final class CsvSheet implements Sheet {
  /** The comma comes last, so that a lone column keeps its decimal commas. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final char UNREADABLE = '\uFFFD';

  private final Path path;
  private final String source;

  private final Optional<Charset> encoding;
  private final char delimiter;

  private @Nullable Boolean isUtf8;

  private CsvSheet(Path path, String source, Optional<Charset> encoding, char delimiter) {
    this.path = path;
    this.source = source;
    this.encoding = encoding;
    this.delimiter = delimiter;
  }

  static List<Sheet> all(Path path, String source, SheetOptions options) {
    return options.delimiter().map(List::of).orElse(DELIMITERS).stream()
        .<Sheet>map(delimiter -> new CsvSheet(path, source, options.encoding(), delimiter))
        .toList();
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public boolean hasGarbled(String cell) {
    return encoding
            .map(named -> new String(cell.getBytes(named), StandardCharsets.UTF_8))
            .filter(again -> again.length() < cell.length() && again.indexOf(UNREADABLE) < 0)
            .filter(again -> again.chars().anyMatch(letter -> letter > 127))
            .isPresent()
        && isUtf8();
  }

  boolean isCommaSeparated() {
    return delimiter == ',';
  }

  @Override
  public void read(Predicate<Row> visitor) {
    var noneStored = new BitSet();
    long line = 0;
    CsvRecordHandler limits =
        CsvRecordHandler.of(
            handler ->
                handler
                    .maxFields((int) Limit.COLUMNS.most)
                    .maxFieldSize((int) Limit.ROW_TEXT.most)
                    .maxRecordSize((int) Limit.ROW_TEXT.most));
    try (var records = parser().build(limits, path, encoding.orElse(StandardCharsets.UTF_8))) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        if (encoding.isEmpty()) {
          requireLegible(record);
        }
        if (!visitor.test(new Row(line, KeptCells.of(record.getFields()), noneStored))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw explained(e, source + ":" + (line + 1));
    } catch (UncheckedIOException e) {
      throw FileErrors.unreadable(path, new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  @Override
  public String format() {
    String separator =
        switch (delimiter) {
          case ',' -> "comma";
          case ';' -> "semicolon";
          case '|' -> "pipe";
          default -> "tab";
        };
    return separator + "-separated " + encoding.map(Charset::name).orElse("text");
  }

  /** The parser tells its faults apart only by their words. */
  private static InputException explained(CsvParseException fault, String place) {
    String words = fault.getMessage() + " " + fault.getCause();
    if (words.contains("maximum limit of " + Limit.COLUMNS.most + " fields")) {
      // Under any other delimiter the row is one long cell, so the search for one must end here.
      return Ambiguity.raised(
          Limit.COLUMNS.passedAt(place),
          "If it is split at the wrong sign, give %s."
              .formatted(Words.setting("delimiter", "NAME")),
          new Question(
              "What separates its cells?",
              Stream.of("tab", "semicolon", "pipe", "comma")
                  .map(name -> new Answer(name, "delimiter", name))
                  .toList()));
    }
    return new InputException(
        words.contains("max")
            ? Limit.ROW_TEXT.passedAt(place).getMessage() + " If a quote opens here, close it."
            : place
                + ": a quote opens here and is not closed at the end of its cell. Close it, and write a quote inside a cell as two.");
  }

  /** Bytes do not say which code page they are in, and a wrong guess would rename items. */
  private void requireLegible(CsvRecord record) {
    for (String cell : record.getFields()) {
      boolean isWide = record.getStartingLineNumber() == 1 && cell.trim().indexOf(0) >= 0;
      if (isWide || (cell.indexOf(UNREADABLE) >= 0 && !isUtf8())) {
        throw Ambiguity.raised(
            InputException.at(
                source, record.getStartingLineNumber(), Words.quoted(cell) + " is not UTF-8 text."),
            "Save the file as CSV UTF-8, or name its encoding with %s."
                .formatted(Words.setting("encoding", isWide ? "utf-16le" : "windows-1252")),
            Question.of(
                "Which script is it written in?",
                new Answer("Western European", "encoding", "windows-1252"),
                new Answer("Central European", "encoding", "windows-1250"),
                new Answer("Cyrillic", "encoding", "windows-1251"),
                new Answer("Greek", "encoding", "windows-1253"),
                new Answer("Turkish", "encoding", "windows-1254"),
                new Answer("Japanese", "encoding", "shift_jis"),
                new Answer("Simplified Chinese", "encoding", "gb18030"),
                new Answer("Korean", "encoding", "euc-kr"),
                new Answer("Unicode (UTF-16)", "encoding", "utf-16le"),
                new Answer("Unicode (UTF-8), with some damaged letters", "encoding", "utf-8")));
      }
    }
  }

  /** It takes a pass over the file, so it is asked only before a refusal. */
  private boolean isUtf8() {
    if (isUtf8 == null) {
      try (Reader strict = Files.newBufferedReader(path)) {
        strict.transferTo(Writer.nullWriter());
        isUtf8 = true;
      } catch (IOException e) {
        isUtf8 = false;
      }
    }
    return isUtf8;
  }

  private CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .detectBomHeader(true)
        .fieldSeparator(delimiter)
        .maxBufferSize(2 * (int) Limit.ROW_TEXT.most)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(delimiter != '\t')
        .allowUnclosedQuote(false);
  }
}
