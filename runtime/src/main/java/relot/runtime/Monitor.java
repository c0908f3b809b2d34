package relot.runtime;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import relot.model.text.Words;

/** The health and metrics of everything in one process, as its HTTP routes serve them. */
public final class Monitor {
  public static final String METRICS_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, Supplier<Health>> parts = new ConcurrentSkipListMap<>();

  /** The answer to {@code GET /health}. */
  public record HealthReply(int httpStatus, String json) {}

  /** Counts a part's health towards the process's, in place of any earlier one of that name. */
  public void watch(String name, Supplier<Health> health) {
    parts.put(name, health);
  }

  /** A registry whose meters carry the tag {@code service}. */
  public MeterRegistry metricsFor(String service) {
    CompositeMeterRegistry tagged = new CompositeMeterRegistry();
    tagged.config().commonTags("service", service);
    return tagged.add(registry);
  }

  /** The answer to {@code GET /metrics}, in Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  /** The health of the part that is doing worst, with that part's name in the detail. */
  public Health health() {
    return Health.worstOf(
        parts.entrySet().stream().map(part -> named(part.getKey(), part.getValue().get())));
  }

  public HealthReply healthReply() {
    Health worst = health();
    ObjectNode json = describe(worst);
    ObjectNode each = json.putObject("parts");
    parts.forEach((name, health) -> each.set(name, describe(health.get())));
    return new HealthReply(worst.isUp() ? 200 : 503, json.toString());
  }

  private static Health named(String name, Health health) {
    return health.isUp() ? health : new Health(health.status(), name + ": " + health.detail());
  }

  private static ObjectNode describe(Health health) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("status", Words.lowerCase(health.status()));
    return health.isUp() ? json : json.put("detail", health.detail());
  }
}
