package relot.exports.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A workbook's distinct texts, which its cells give by number. */
final class SharedTexts {
  private static final int OVERHEAD_BYTES = 24;

  /** Strings would take twice the memory for codes and order numbers. */
  private final List<byte[]> texts = new ArrayList<>();

  void read(XmlPart part, String source) throws XMLStreamException {
    long bytes = 0;
    while (part.nextChildOf(1, "si")) {
      byte[] text = part.richText().getBytes(UTF_8);
      bytes += text.length + OVERHEAD_BYTES;
      Limit.WORKBOOK_TEXT.check(bytes, source);
      texts.add(text);
    }
  }

  String get(int index) {
    return new String(texts.get(index), UTF_8);
  }
}
