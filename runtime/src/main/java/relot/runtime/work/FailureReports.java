package relot.runtime.work;

import java.time.Clock;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import relot.runtime.run.RunRecords;
import relot.runtime.topic.InputMeters;
import relot.runtime.topic.Message;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;

/** Words a lane's failures, and logs and counts each. */
record FailureReports(String service, Clock clock, InputMeters meters) {

  /** Bytes that cannot be read end no run, whatever their key: no service wrote them. */
  Failure ofRecord(Message message, @Nullable SpecificRecordBase record, Throwable cause) {
    Failure failure = Failures.of(service, cause, clock.instant());
    if (record != null) {
      String item = record instanceof RunRequest request ? Requests.subjectOf(request) : null;
      RunRecords.runOf(record).ifPresent(run -> Failures.ending(failure, run, item));
    }
    return noted(failure, message, cause);
  }

  Failure ofJob(Job job, Throwable cause) {
    Failure failure =
        Failures.of(service, Failures.kindOf(cause), wordsFor(cause), clock.instant());
    return noted(Failures.ending(failure, job.spec.run(), job.spec.item()), job.first(), cause);
  }

  Failure ofExpiry(Job job, Instant deadline) {
    Failure failure = Failures.expired(service, deadline, clock.instant());
    return noted(Failures.ending(failure, job.spec.run(), job.spec.item()), job.first(), null);
  }

  private String wordsFor(Throwable cause) {
    if (cause instanceof CrashTally.Exhausted) {
      return "%s died each time that it worked on this, so it has given up. See its log for the cause. If it was killed for lack of memory, ask for fewer scenarios or periods, or give it more."
          .formatted(service);
    }
    return cause instanceof OutOfMemoryError
        ? "%s ran out of memory. Ask for fewer scenarios or periods, or give it more, as in RELOT_JAVA_OPTS=-Xmx4g."
            .formatted(service)
        : Failures.messageOf(cause);
  }

  private Failure noted(Failure failure, Message message, @Nullable Throwable cause) {
    failure.setOrigin(message.origin());
    meters.failed(failure, cause);
    return failure;
  }
}
