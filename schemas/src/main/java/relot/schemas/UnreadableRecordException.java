package relot.schemas;

import org.apache.kafka.common.errors.SerializationException;

/** Bytes that are not a record of the expected schema. The message says why, for an operator. */
public final class UnreadableRecordException extends SerializationException {
  private static final long serialVersionUID = 1L;

  UnreadableRecordException(String message) {
    super(message);
  }

  UnreadableRecordException(String message, Throwable cause) {
    super(message, cause);
  }
}
