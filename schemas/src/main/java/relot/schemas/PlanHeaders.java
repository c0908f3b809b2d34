package relot.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.PlanExtras;

/**
 * Carries a plan's extras beside it, since its own schema may not change. Each header is JSON, and
 * is left out if it has nothing to say.
 */
public final class PlanHeaders {
  private static final String LONG_RUN = "relot-long-run";
  private static final String SUPPLY = "relot-supply";
  private static final ObjectMapper JSON = new ObjectMapper();

  private PlanHeaders() {}

  public static Headers of(PlanExtras extras) {
    ObjectNode longRuns = JSON.createObjectNode();
    extras
        .getLongRuns()
        .forEach(
            (name, cost) ->
                longRuns
                    .putObject(name)
                    .put("cost_per_period", cost.getCostPerPeriod())
                    .put("std_error", cost.getStdError()));
    var headers = new RecordHeaders();
    add(headers, LONG_RUN, longRuns);
    add(headers, SUPPLY, supplyOf(extras));
    return headers;
  }

  /** A header that is missing or unreadable counts as empty, since the plan stands without it. */
  public static PlanExtras in(Headers headers, String run) {
    var longRuns = new HashMap<String, LongRunCost>();
    read(headers, LONG_RUN)
        .forEachEntry(
            (name, cost) ->
                longRuns.put(
                    name,
                    new LongRunCost(
                        cost.path("cost_per_period").asDouble(),
                        cost.path("std_error").asDouble())));
    JsonNode supply = read(headers, SUPPLY);
    JsonNode service = supply.path("service_level");
    return new PlanExtras(
        run,
        longRuns,
        supply.has("scrap") ? supply.path("scrap").asDouble() : null,
        supply.at("/lead_time/manufacturing").asInt(),
        supply.at("/lead_time/remanufacturing").asInt(),
        supply.path("under_way").valueStream().map(JsonNode::asDouble).toList(),
        service.isMissingNode()
            ? null
            : new ImpliedCost(
                service.path("target").asDouble(),
                service.path("backlog_cost").asDouble(),
                service.path("fill_rate").asDouble()),
        !longRuns.isEmpty() || supply.path("after_horizon").asText().equals("continue"),
        supply.path("line").textValue());
  }

  /** Only what the problem has a key for. */
  public static ObjectNode supplyOf(PlanExtras extras) {
    ObjectNode json = JSON.createObjectNode();
    if (extras.getScrap() != null) {
      json.put("scrap", extras.getScrap());
    }
    if (extras.getManufacturingLeadTime() + extras.getRemanufacturingLeadTime() > 0) {
      json.putObject("lead_time")
          .put("manufacturing", extras.getManufacturingLeadTime())
          .put("remanufacturing", extras.getRemanufacturingLeadTime());
    }
    if (!extras.getUnderWay().isEmpty()) {
      extras.getUnderWay().forEach(json.putArray("under_way")::add);
    }
    if (extras.getLine() != null) {
      json.put("line", extras.getLine())
          .put("after_horizon", extras.getContinues() ? "continue" : "stop");
    }
    ImpliedCost service = extras.getServiceLevel();
    if (service != null) {
      json.putObject("service_level")
          .put("target", service.getTarget())
          .put("backlog_cost", service.getBacklogCost())
          .put("fill_rate", service.getFillRate());
    }
    return json;
  }

  private static void add(Headers headers, String name, ObjectNode json) {
    if (!json.isEmpty()) {
      headers.add(name, json.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static JsonNode read(Headers headers, String name) {
    Header header = headers.lastHeader(name);
    try {
      return header == null || header.value() == null
          ? JSON.missingNode()
          : JSON.readTree(header.value());
    } catch (IOException e) {
      return JSON.missingNode();
    }
  }
}
