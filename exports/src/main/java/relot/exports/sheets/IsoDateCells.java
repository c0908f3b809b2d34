package relot.exports.sheets;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The workbook library fails on cells of the type "d", which hold a date as ISO text. */
final class IsoDateCells {
  private static final String COPY = "relot-workbook";

  private IsoDateCells() {}

  static boolean caused(RuntimeException failure) {
    return String.valueOf(failure.getMessage()).matches("Unknown cell type *: *d");
  }

  static boolean isCopy(Path workbook) {
    return workbook.toFile().getName().startsWith(COPY);
  }

  /** A temporary copy of a workbook, in which those cells are typed as text. */
  static Path asText(Path workbook) {
    try {
      Path copy = Files.createTempFile(COPY, null);
      copy.toFile().deleteOnExit();
      try (var parts = new ZipFile(workbook.toFile());
          var zip = new ZipOutputStream(Files.newOutputStream(copy))) {
        zip.setLevel(Deflater.BEST_SPEED);
        for (ZipEntry part : parts.stream().toList()) {
          zip.putNextEntry(new ZipEntry(part.getName()));
          try (InputStream in = parts.getInputStream(part)) {
            if (part.getName().contains("worksheets/")) {
              retype(new BufferedInputStream(in), new BufferedOutputStream(zip));
            } else {
              in.transferTo(zip);
            }
          }
        }
      }
      return copy;
    } catch (IOException e) {
      throw FileErrors.unreadable(workbook, e);
    }
  }

  /** Turns each {@code t="d"} within a tag into {@code t="str"}. */
  private static void retype(InputStream in, OutputStream out) throws IOException {
    int lastFour = 0;
    boolean inTag = false;
    for (int next = in.read(); next >= 0; next = in.read()) {
      inTag = next == '<' || (inTag && next != '>');
      if (inTag && next == 'd' && (lastFour == opening('"') || lastFour == opening('\''))) {
        out.write(new byte[] {'s', 't', 'r'});
      } else {
        out.write(next);
      }
      lastFour = lastFour << 8 | next;
    }
    out.flush();
  }

  private static int opening(char quote) {
    return ' ' << 24 | 't' << 16 | '=' << 8 | quote;
  }
}
