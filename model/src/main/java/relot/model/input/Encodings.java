package relot.model.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Works out how a text file was saved. */
final class Encodings {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  static final char BYTE_ORDER_MARK = '\uFEFF';

  private Encodings() {}

  /** Bytes that can be read from the start more than once. */
  interface Bytes {
    InputStream open() throws IOException;
  }

  static Charset detect(byte[] content) {
    try {
      return detect(() -> new ByteArrayInputStream(content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * What the first bytes show; else UTF-8 if all of the file is valid as such; else Windows-1252.
   */
  static Charset detect(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      Optional<Charset> shown = shownBy(in.readNBytes(256));
      if (shown.isPresent()) {
        return shown.get();
      }
    }
    try (var text = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return UTF_8;
    } catch (CharacterCodingException e) {
      return WINDOWS_1252;
    }
  }

  static String withoutMark(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    return text.substring(start);
  }

  static boolean startsWith(byte[] head, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= head.length || (head[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Charset> shownBy(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(UTF_8);
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (startsWith(head, 0xFF, 0xFE) || mostlyZeroAt(head, 1)) {
      return Optional.of(UTF_16LE);
    }
    if (startsWith(head, 0xFE, 0xFF) || mostlyZeroAt(head, 0)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  /** Unmarked UTF-16 betrays itself by a zero in every other byte. */
  private static boolean mostlyZeroAt(byte[] head, int offset) {
    int zeros = 0;
    for (int i = offset; i < head.length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return zeros > head.length / 4;
  }
}
