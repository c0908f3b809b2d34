package relot.runtime.work;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import relot.schemas.Topic;
import relot.schemas.avro.FailureKind;

/** One lane's meters, tagged with the topic that it reads. */
final class LaneMetrics {
  final AtomicLong waitingJobs = new AtomicLong();
  final AtomicLong heldBytes = new AtomicLong();
  final Counter recordsRead;

  private final MeterRegistry registry;
  private final Tags tags;

  LaneMetrics(MeterRegistry registry, Topic<?> topic) {
    this.registry = registry;
    this.tags = Tags.of("topic", topic.name());
    recordsRead =
        Counter.builder("relot.records.read").description("Records read").tags(tags).register(registry);
    Gauge.builder("relot.jobs.waiting", waitingJobs::get)
        .description("Jobs that wait for a worker")
        .tags(tags)
        .register(registry);
    Gauge.builder("relot.held.bytes", heldBytes::get)
        .description("Bytes of the records of unfinished jobs")
        .tags(tags)
        .register(registry);
    // A counter that first appears at 1 is missed by alerts on its rate.
    failures(FailureKind.ERROR);
  }

  Timer jobs(String outcome) {
    return Timer.builder("relot.jobs")
        .description("Time spent on each job")
        .tags(tags.and("outcome", outcome))
        .register(registry);
  }

  Counter failures(FailureKind kind) {
    return Counter.builder("relot.failures")
        .description("Records sent to the failures topic")
        .tags(tags.and("kind", kind.name().toLowerCase(Locale.ROOT)))
        .register(registry);
  }
}
