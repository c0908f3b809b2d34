package relot.exports.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import relot.model.InputException;

/**
 * Turns pipes, streams and archives into plain files, which can be read more than once. It keeps
 * them in temporary files until it is closed.
 */
public final class Unpacker implements AutoCloseable {
  private static final long MOST_BYTES = 4L << 30;
  private static final int MOST_NESTED = 3;
  private static final Pattern WORKBOOK_PART =
      Pattern.compile("\\[Content_Types]\\.xml|xl/.*|mimetype");
  private static final Pattern HOUSEKEEPING = Pattern.compile("(.*/)?(\\.|~\\$|__MACOSX).*|.*/");

  /**
   * A file that can be read as it is.
   *
   * @param source the name that errors give
   */
  public record Plain(Path path, String source) {}

  private final List<Path> copies = new ArrayList<>();
  private long bytes;

  /** The file itself, or the files packed in it. */
  public List<Plain> open(Path path) {
    if (Files.isRegularFile(path)) {
      return unpacked(new Plain(path, path.toString()), 0);
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return open(pipe, path.toString());
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  public List<Plain> open(InputStream in, String source) throws IOException {
    return unpacked(copied(in, source), 0);
  }

  @Override
  public void close() {
    try {
      for (Path copy : copies) {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Plain> unpacked(Plain file, int depth) {
    FileType type = FileType.of(file.path());
    try {
      if (depth < MOST_NESTED && type == FileType.GZIP) {
        try (var in = new GZIPInputStream(Files.newInputStream(file.path()))) {
          return unpacked(copied(in, file.source()), depth + 1);
        }
      }
      boolean zip = depth < MOST_NESTED && type == FileType.ZIP;
      return zip ? unzipped(file, depth) : List.of(file);
    } catch (IOException e) {
      throw new InputException(
          "%s: it cannot be unpacked (%s), so it is damaged or has a password, or the disk is full. Save it again."
              .formatted(file.source(), e.getMessage()),
          e);
    }
  }

  private List<Plain> unzipped(Plain file, int depth) throws IOException {
    // Unlike UTF-8, this takes any name that is not marked as UTF-8.
    try (var zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.stream().anyMatch(entry -> WORKBOOK_PART.matcher(entry.getName()).matches())) {
        return List.of(file);
      }
      var files = new ArrayList<Plain>();
      for (ZipEntry entry : zip.stream().toList()) {
        if (!HOUSEKEEPING.matcher(entry.getName()).matches() && entry.getSize() != 0) {
          try (InputStream in = zip.getInputStream(entry)) {
            files.addAll(unpacked(copied(in, file.source() + "/" + entry.getName()), depth + 1));
          }
        }
      }
      if (files.isEmpty()) {
        throw new InputException(file.source() + ": the archive is empty. Export it again.");
      }
      return files;
    }
  }

  private Plain copied(InputStream in, String source) throws IOException {
    Path copy = Files.createTempFile("relot-history", null);
    copy.toFile().deleteOnExit();
    copies.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] block = new byte[1 << 16];
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        bytes += read;
        if (bytes > MOST_BYTES) {
          throw new InputException(
              source + ": it unpacks to over the limit of 4 GB. Give it as a plain file.");
        }
        out.write(block, 0, read);
      }
    }
    return new Plain(copy, source);
  }
}
