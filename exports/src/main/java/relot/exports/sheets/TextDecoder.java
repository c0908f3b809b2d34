package relot.exports.sheets;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;

/**
 * Decodes a text file as its first bytes show, or else as UTF-8. Bytes that are not UTF-8 are read
 * as Windows-1252, which also serves a file that was edited in both.
 */
public final class TextDecoder extends CharsetDecoder {
  /** How many of a file's first bytes {@link #of} wants to see. */
  static final int HEAD_BYTES = 256;

  public static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final CharsetDecoder strict;
  private boolean fellBack;

  private TextDecoder(Charset charset) {
    super(charset, 1, 2);
    this.strict = charset.newDecoder();
    onMalformedInput(CodingErrorAction.REPLACE);
    onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  public static TextDecoder of(byte[] head, Optional<Charset> stated) {
    return new TextDecoder(shownBy(head).or(() -> stated).orElse(UTF_8));
  }

  /** Whether any byte so far was read as Windows-1252. */
  public boolean fellBack() {
    return fellBack;
  }

  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    CoderResult result = strict.decode(in, out, false);
    while (result.isMalformed() && charset().equals(UTF_8)) {
      if (!out.hasRemaining()) {
        return CoderResult.OVERFLOW;
      }
      fellBack = true;
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      result = strict.decode(in, out, false);
    }
    return result;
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
    int length = Math.min(head.length, HEAD_BYTES);
    int zeros = 0;
    for (int i = offset; i < length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return zeros > length / 4;
  }
}
