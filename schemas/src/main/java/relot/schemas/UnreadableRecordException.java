package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Bytes that are not a record of the expected schema. The message says why, for an operator. */
public final class UnreadableRecordException extends SerializationException {
  private static final long serialVersionUID = 1L;
  private static final String HEADER = "relot-unreadable";

  public UnreadableRecordException(String message) {
    super(message);
  }

  public UnreadableRecordException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * A deserializer that threw it would stop the consumer, so it is left for the record's reader.
   */
  public void leaveIn(Headers headers) {
    headers.add(HEADER, String.valueOf(getMessage()).getBytes(UTF_8));
  }

  public static void requireNoneIn(Headers headers) {
    Header left = headers.lastHeader(HEADER);
    if (left != null && left.value() != null) {
      throw new UnreadableRecordException(new String(left.value(), UTF_8));
    }
  }
}
