package relot.exports.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Turns pipes, streams and archives into plain files, which can be read more than once. It keeps
 * them in temporary files until it is closed.
 */
public final class Unpacker implements AutoCloseable {
  private static final int MOST_NESTED = 3;
  private static final Pattern WORKBOOK_PART =
      Pattern.compile("\\[Content_Types]\\.xml|xl/.*|mimetype");
  private static final Pattern HOUSEKEEPING =
      Pattern.compile("(?i)(.*/)?((\\.[^./]|~\\$|__MACOSX).*|thumbs\\.db|desktop\\.ini)|.*/");

  /**
   * A file that can be read as it is.
   *
   * @param source the name that errors give
   */
  public record Plain(Path path, String source) {}

  private final List<Path> copies = new ArrayList<>();
  private long bytes;
  private int packedFiles;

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
              .formatted(file.source(), Objects.requireNonNullElse(e.getMessage(), "cut short")),
          e);
    }
  }

  private List<Plain> unzipped(Plain file, int depth) throws IOException {
    try (ZipFile zip = ZipFiles.openWithinLimits(file.path(), file.source())) {
      if (zip.stream().anyMatch(entry -> WORKBOOK_PART.matcher(entry.getName()).matches())) {
        return List.of(file);
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(
                  entry -> entry.getSize() != 0 && !HOUSEKEEPING.matcher(nameOf(entry)).matches())
              .toList();
      packedFiles += entries.size();
      Limit.FILES.check(packedFiles, file.source());
      var files = new ArrayList<Plain>();
      for (ZipEntry entry : entries) {
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          Plain copy = copied(in, file.source() + "/" + nameOf(entry));
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("the checksum of " + Words.quoted(nameOf(entry)) + " is wrong");
          }
          files.addAll(unpacked(copy, depth + 1));
        }
      }
      if (files.isEmpty()) {
        throw new InputException(file.source() + ": the archive is empty. Export it again.");
      }
      return files;
    }
  }

  /** Some of Windows' tools write its own separator. */
  private static String nameOf(ZipEntry entry) {
    return entry.getName().replace('\\', '/');
  }

  private Plain copied(InputStream in, String source) throws IOException {
    Path copy = Files.createTempFile("relot-history", null);
    copy.toFile().deleteOnExit();
    copies.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] block = new byte[1 << 16];
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        bytes += read;
        Limit.UNPACKED.check(bytes, source);
        out.write(block, 0, read);
      }
    }
    return new Plain(copy, source);
  }
}
