package relot.gaps;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.processor.TaskId;
import relot.runtime.topic.InputMeters;
import relot.schemas.Topic;
import relot.schemas.avro.Failure;

/** The service's meters, which its tasks share. */
final class GapMeters {
  private final Map<Topic<?>, InputMeters> inputs = new HashMap<>();
  private final Map<TaskId, Integer> runsByTask = new ConcurrentHashMap<>();

  GapMeters(MeterRegistry registry) {
    for (Topic<?> topic : GapEvaluator.INPUTS) {
      inputs.put(topic, new InputMeters(registry, topic));
    }
    // After a fresh start, the gauge of the last one would stay in its place.
    registry.find("relot.gaps.runs").gauges().forEach(registry::remove);
    Gauge.builder(
            "relot.gaps.runs", () -> runsByTask.values().stream().mapToInt(runs -> runs).sum())
        .description("Unfinished studies in the state store")
        .register(registry);
  }

  void holds(TaskId task, int runs) {
    runsByTask.put(task, runs);
  }

  void read(Topic<?> topic) {
    Objects.requireNonNull(inputs.get(topic)).read(1);
  }

  void failed(Topic<?> topic, Failure failure) {
    Objects.requireNonNull(inputs.get(topic)).failed(failure, null);
  }
}
