package relot.runtime.topic;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import relot.model.text.Words;
import relot.schemas.Topic;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.RecordOrigin;

/** Counts what a service reads from one topic, and counts and logs what it sends to failures. */
public final class InputMeters {
  private static final Logger LOG = LoggerFactory.getLogger(InputMeters.class);

  private final MeterRegistry registry;
  private final Topic<?> topic;
  private final Counter read;

  public InputMeters(MeterRegistry registry, Topic<?> topic) {
    this.registry = registry;
    this.topic = topic;
    read =
        Counter.builder("relot.records.read")
            .description("Records read")
            .tag("topic", topic.name())
            .register(registry);
    // A counter that first appears at 1 is missed by alerts on its rate.
    failures(FailureKind.ERROR);
  }

  public void read(int records) {
    read.increment(records);
  }

  public void failed(Failure failure, @Nullable Throwable cause) {
    failures(failure.getKind()).increment();
    RecordOrigin at = failure.getOrigin();
    String place =
        at == null
            ? topic.name()
            : "%s partition %s offset %s"
                .formatted(at.getTopic(), at.getPartition(), at.getOffset());
    try (var unused = MDC.putCloseable("run", Objects.requireNonNullElse(failure.getRun(), "-"))) {
      LOG.atWarn()
          .setCause(failure.getKind() == FailureKind.ERROR ? cause : null)
          .log("Failure from {}: {}", place, failure.getMessage());
    }
  }

  private Counter failures(FailureKind kind) {
    return Counter.builder("relot.failures")
        .description("Records sent to the failures topic")
        .tag("topic", topic.name())
        .tag("kind", Words.lowerCase(kind))
        .register(registry);
  }
}
