package relot.schemas;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.RecordOrigin;

/** Makes records for {@code failures}, cutting text short so that the record itself always fits. */
public final class Failures {
  private static final int MAX_CHARACTERS = 2_000;

  private Failures() {}

  /** A failure that names no run, item or record yet. */
  public static Failure of(String service, FailureKind kind, String message, Instant now) {
    return new Failure(now, service, kind, shortened(message), null, null, null);
  }

  /** The same, with the kind and message that suit an exception. */
  public static Failure of(String service, Throwable cause, Instant now) {
    return of(service, kindOf(cause), messageOf(cause), now);
  }

  /** An exception's class is named only where its message was not written for users. */
  public static String messageOf(Throwable cause) {
    boolean worded = kindOf(cause) != FailureKind.ERROR || cause instanceof UnsatisfiedLinkError;
    return worded ? String.valueOf(cause.getMessage()) : cause.toString();
  }

  /** For a study that is unfinished at its deadline. */
  public static Failure expired(String service, Instant deadline, Instant now) {
    return of(
        service,
        FailureKind.EXPIRED,
        "The study was not finished by its deadline, %s. Check that every service is running, then submit it again, with a later deadline if it needs one."
            .formatted(deadline.truncatedTo(ChronoUnit.SECONDS)),
        now);
  }

  /** {@code ERROR} is the only kind that another attempt might mend. */
  public static FailureKind kindOf(Throwable cause) {
    if (cause instanceof UnreadableRecordException) {
      return FailureKind.UNREADABLE;
    }
    if (cause instanceof InputException) {
      return FailureKind.INVALID;
    }
    return cause instanceof InfeasibleException ? FailureKind.INFEASIBLE : FailureKind.ERROR;
  }

  /** Makes the failure end a run, and returns it. */
  public static Failure ending(Failure failure, String run, @Nullable String item) {
    failure.setRun(shortened(run));
    failure.setItem(item == null ? null : shortened(item));
    return failure;
  }

  public static RecordOrigin origin(
      String topic, int partition, long offset, @Nullable String key) {
    return new RecordOrigin(topic, partition, offset, key == null ? null : shortened(key));
  }

  private static String shortened(String text) {
    return Words.shortened(text, MAX_CHARACTERS);
  }
}
