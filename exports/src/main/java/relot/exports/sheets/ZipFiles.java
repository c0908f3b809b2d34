package relot.exports.sheets;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens archives and workbooks. */
final class ZipFiles {
  /** What Windows writes in Western Europe, for names that are not marked as UTF-8. */
  private static final Charset NAMES = Charset.forName("IBM850");

  private static final int END = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int ZIP64_LOCATOR = 0x07064b50;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int LONGEST_COMMENT = 0xffff;

  private ZipFiles() {}

  /** The JDK loads the whole directory before it can be asked for its size. */
  static ZipFile openWithinLimits(Path path, String source) throws IOException {
    Limit.ZIP_DIRECTORY.check(directoryBytes(path), source);
    ZipFile zip = reopen(path);
    double unpacked;
    try {
      unpacked = zip.stream().mapToDouble(entry -> entry.getSize()).sum();
    } catch (IllegalArgumentException e) {
      zip.close();
      throw new ZipException("a name or a comment in it is not text");
    }
    if (unpacked > Limit.UNPACKED.most) {
      zip.close();
      throw Limit.UNPACKED.passedAt(source);
    }
    return zip;
  }

  static ZipFile reopen(Path path) throws IOException {
    return new ZipFile(path.toFile(), NAMES);
  }

  /** The most that any end record claims. Offsets are those of APPNOTE.TXT, 4.3.14 to 4.3.16. */
  private static long directoryBytes(Path path) throws IOException {
    try (var file = new RandomAccessFile(path.toFile(), "r")) {
      long length = file.length();
      int size = (int) Math.min(length, ZIP64_LOCATOR_BYTES + END_BYTES + 2 * LONGEST_COMMENT);
      ByteBuffer tail = read(file, length - size, size);
      long most = 0;
      for (int at = ZIP64_LOCATOR_BYTES; at <= size - END_BYTES; at++) {
        if (tail.getInt(at) == END) {
          long claimed = Integer.toUnsignedLong(tail.getInt(at + 12));
          most = Math.max(most, claimed < length ? claimed : 0);
          int locator = at - ZIP64_LOCATOR_BYTES;
          if (tail.getInt(locator) == ZIP64_LOCATOR) {
            ByteBuffer end = read(file, tail.getLong(locator + 8), 48);
            // The count of entries sizes a table too.
            most = Math.max(most, Math.max(end.getLong(32), end.getLong(40)));
          }
        }
      }
      return most;
    }
  }

  private static ByteBuffer read(RandomAccessFile file, long from, int size) throws IOException {
    byte[] bytes = new byte[size];
    file.seek(from);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
