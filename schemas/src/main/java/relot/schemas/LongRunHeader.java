package relot.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import relot.schemas.avro.LongRunCost;

/**
 * Carries each policy's long-run cost beside a plan, whose own schema may not change. It is JSON,
 * as in {@code {"grid": {"cost_per_period": 227.9, "std_error": 0.1}}}.
 */
public final class LongRunHeader {
  private static final String NAME = "relot-long-run";
  private static final ObjectMapper JSON = new ObjectMapper();

  private LongRunHeader() {}

  /** No header if there are no costs. */
  public static Headers of(Map<String, LongRunCost> policies) {
    ObjectNode json = JSON.createObjectNode();
    policies.forEach(
        (name, cost) ->
            json.putObject(name)
                .put("cost_per_period", cost.getCostPerPeriod())
                .put("std_error", cost.getStdError()));
    var headers = new RecordHeaders();
    return policies.isEmpty()
        ? headers
        : headers.add(NAME, json.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Empty if the header is missing or unreadable, since the plan stands without it. */
  public static Map<String, LongRunCost> in(Headers headers) {
    var policies = new HashMap<String, LongRunCost>();
    Header header = headers.lastHeader(NAME);
    try {
      JsonNode json =
          header == null || header.value() == null
              ? JSON.nullNode()
              : JSON.readTree(header.value());
      json.forEachEntry(
          (name, cost) ->
              policies.put(
                  name,
                  new LongRunCost(
                      cost.path("cost_per_period").asDouble(), cost.path("std_error").asDouble())));
      return policies;
    } catch (IOException e) {
      return Map.of();
    }
  }
}
