package relot.exports.sheets;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of one part of a workbook in bounded memory. The parser holds each tag or text
 * whole, all open elements, and every name that it has met, so each of those is capped.
 */
final class XmlPart {
  private static final long MOST_TOKEN_BYTES = 4 * Limit.ROW_TEXT.most;
  private static final int MOST_DEPTH = 32;
  private static final int MOST_NAME_CHARACTERS = 50_000;
  private static final int LONGEST_ATTRIBUTE = 2_000;

  private final String source;
  private final XMLStreamReader xml;
  private final Set<String> names = new HashSet<>();
  private int nameCharacters;
  private long tokenBytes;
  private int depth;

  /** Starts at the root element. Closing the zip closes the part. */
  XmlPart(ZipFile zip, ZipEntry entry, String source) throws IOException, XMLStreamException {
    this.source = source;
    // A factory would keep the names of all the parts that it has read.
    xml =
        new InputFactoryImpl()
            .createXMLStreamReader(new Metered(zip.getInputStream(entry), entry.getSize()));
    nextChildOf(0);
  }

  int depth() {
    return depth;
  }

  /** Moves to the next child of the open element at that depth, or else to that element's end. */
  boolean nextChildOf(int parent) throws XMLStreamException {
    while (depth >= parent) {
      if (advance() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
        return true;
      }
    }
    return false;
  }

  boolean nextChildOf(int parent, String name) throws XMLStreamException {
    while (nextChildOf(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Without its namespace, in which strict and transitional workbooks differ. */
  String name() {
    return xml.getLocalName();
  }

  /** In any namespace; "" if there is none. */
  String attribute(String name) throws XMLStreamException {
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      if (xml.getAttributeLocalName(index).equals(name)) {
        String value = xml.getAttributeValue(index);
        require(value.length() <= LONGEST_ATTRIBUTE, "an attribute is too long");
        return value;
      }
    }
    return "";
  }

  /** Reads to the end of the element. */
  String text() throws XMLStreamException {
    var text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      int event = advance();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        Limit.ROW_TEXT.check(text.length(), source);
      }
    }
    return text.toString();
  }

  /** Reads a string that may come in formatted runs, and leaves out its phonetic guide. */
  String richText() throws XMLStreamException {
    var text = new StringBuilder();
    for (int own = depth; nextChildOf(own); ) {
      if (name().equals("t") || (name().equals("r") && nextChildOf(depth, "t"))) {
        Limit.ROW_TEXT.check(text.append(text()).length(), source);
      }
    }
    return text.toString();
  }

  private int advance() throws XMLStreamException {
    tokenBytes = 0;
    int event = xml.next();
    switch (event) {
      case XMLStreamConstants.START_ELEMENT -> {
        require(++depth <= MOST_DEPTH, "elements are nested too deeply");
        count(xml.getPrefix(), xml.getLocalName());
        for (int index = 0; index < xml.getAttributeCount(); index++) {
          count(xml.getAttributePrefix(index), xml.getAttributeLocalName(index));
        }
        for (int index = 0; index < xml.getNamespaceCount(); index++) {
          count(xml.getNamespacePrefix(index), xml.getNamespaceURI(index));
        }
      }
      case XMLStreamConstants.END_ELEMENT -> depth--;
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> count("", xml.getPITarget());
      case XMLStreamConstants.DTD, XMLStreamConstants.END_DOCUMENT ->
          throw new XMLStreamException("a part has a DTD, or no elements");
      default -> {}
    }
    return event;
  }

  private void count(@Nullable String prefix, @Nullable String local) throws XMLStreamException {
    String name =
        prefix == null || prefix.isEmpty()
            ? Objects.requireNonNullElse(local, "")
            : prefix + ":" + local;
    if (!names.contains(name)) {
      names.add(name);
      nameCharacters += name.length();
      require(nameCharacters <= MOST_NAME_CHARACTERS, "there are too many names");
    }
  }

  private static void require(boolean holds, String otherwise) throws XMLStreamException {
    if (!holds) {
      throw new XMLStreamException(otherwise);
    }
  }

  /** The JDK does not hold an entry to the size that the zip states for it. */
  private final class Metered extends FilterInputStream {
    private long left;

    Metered(InputStream in, long size) {
      super(in);
      left = size;
    }

    @Override
    public int read(byte[] block, int from, int most) throws IOException {
      int read = super.read(block, from, most);
      tokenBytes += Math.max(0, read);
      left -= Math.max(0, read);
      if (tokenBytes > MOST_TOKEN_BYTES) {
        throw Limit.ROW_TEXT.passedAt(source);
      }
      if (left < 0) {
        throw new ZipException("a part is longer than stated");
      }
      return read;
    }
  }
}
