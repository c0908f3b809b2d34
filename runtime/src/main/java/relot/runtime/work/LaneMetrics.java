package relot.runtime.work;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.atomic.AtomicLong;
import relot.runtime.topic.InputMeters;
import relot.schemas.Topic;

/** One lane's meters, tagged with the topic that it reads. */
final class LaneMetrics {
  final AtomicLong waitingJobs = new AtomicLong();
  final AtomicLong heldBytes = new AtomicLong();
  final InputMeters input;

  private final MeterRegistry registry;
  private final Tags tags;

  LaneMetrics(MeterRegistry registry, Topic<?> topic) {
    this.registry = registry;
    this.tags = Tags.of("topic", topic.name());
    input = new InputMeters(registry, topic);
    Gauge.builder("relot.jobs.waiting", waitingJobs::get)
        .description("Jobs that wait for a worker")
        .tags(tags)
        .register(registry);
    Gauge.builder("relot.held.bytes", heldBytes::get)
        .description("Bytes of the records of unfinished jobs")
        .tags(tags)
        .register(registry);
  }

  Timer jobs(String outcome) {
    return Timer.builder("relot.jobs")
        .description("Time spent on each job")
        .tags(tags.and("outcome", outcome))
        .register(registry);
  }
}
