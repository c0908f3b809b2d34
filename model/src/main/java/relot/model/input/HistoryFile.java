package relot.model.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import relot.model.internal.history.HistoryReading;
import relot.model.internal.sheets.FileErrors;

/** A sales history in CSV, TSV or xlsx. It is streamed, so its size does not matter. */
public final class HistoryFile implements AutoCloseable {

  private final Path path;
  private final String source;
  private final SheetOptions options;
  private final boolean temporary;

  private HistoryFile(Path path, String source, SheetOptions options, boolean temporary) {
    this.path = path;
    this.source = source;
    this.options = options;
    this.temporary = temporary;
  }

  public static HistoryFile open(Path path, SheetOptions options) {
    if (Files.isRegularFile(path)) {
      return new HistoryFile(path, path.toString(), options, false);
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return spooled(pipe, path.toString(), options);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  /** Keeps a stream in a temporary file, since a late row may be what settles an early one. */
  public static HistoryFile of(InputStream in, String source, SheetOptions options) {
    try {
      return spooled(in, source, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Passes on every line, in file order. A bad row ends the reading with an error, so read twice to
   * act only on a file that is sound throughout.
   *
   * @param zone the zone of dates that state none
   */
  public HistorySummary read(ZoneId zone, Consumer<HistoryLine> sink) {
    return new HistoryReading(path, source, options, zone, sink).run();
  }

  @Override
  public void close() {
    if (temporary) {
      try {
        Files.deleteIfExists(path);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static HistoryFile spooled(InputStream in, String source, SheetOptions options)
      throws IOException {
    Path copy = Files.createTempFile("relot-history", null);
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return new HistoryFile(copy, source, options, true);
  }
}
