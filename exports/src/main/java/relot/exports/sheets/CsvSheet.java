package relot.exports.sheets;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import relot.model.InputException;

/** A text file, split at one delimiter. */
final class CsvSheet implements Sheet {
  /** The comma comes last, so that a lone column keeps its decimal commas. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private final Path path;
  private final String source;
  private final byte[] head;
  private final Optional<Charset> encoding;
  private final char delimiter;
  private TextDecoder decoder;

  private CsvSheet(
      Path path, String source, byte[] head, Optional<Charset> encoding, char delimiter) {
    this.path = path;
    this.source = source;
    this.head = head;
    this.encoding = encoding;
    this.delimiter = delimiter;
    this.decoder = TextDecoder.of(head, encoding);
  }

  static List<Sheet> all(Path path, String source, byte[] head, SheetOptions options) {
    return options.delimiter().map(List::of).orElse(DELIMITERS).stream()
        .<Sheet>map(delimiter -> new CsvSheet(path, source, head, options.encoding(), delimiter))
        .toList();
  }

  @Override
  public String source() {
    return source;
  }

  boolean isCommaSeparated() {
    return delimiter == ',';
  }

  @Override
  public boolean isEncodingGuessed() {
    return decoder.fellBack();
  }

  @Override
  public void read(Predicate<Row> visitor) {
    TextDecoder current = TextDecoder.of(head, encoding);
    if (!decoder.fellBack()) {
      decoder = current;
    }
    var noneStored = new BitSet();
    long line = 0;
    try (var text =
        new PushbackReader(new InputStreamReader(Files.newInputStream(path), current))) {
      int first = text.read();
      if (first >= 0 && first != TextDecoder.BYTE_ORDER_MARK) {
        text.unread(first);
      }
      for (CsvRecord record : parser().ofCsvRecord(text)) {
        line = record.getStartingLineNumber();
        if (!visitor.test(new Row(line, record.getFields(), noneStored))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw InputException.at(
          source,
          line + 1,
          "a quote opens here and is not closed at the end of its cell. Close it, and write a quote inside a cell as two.");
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
    return separator
        + "-separated "
        + (decoder.fellBack() ? "Windows-1252, since it is not UTF-8" : decoder.charset().name());
  }

  private CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(delimiter != '\t')
        .allowUnclosedQuote(false);
  }
}
