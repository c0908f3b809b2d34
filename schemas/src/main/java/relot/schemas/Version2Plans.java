package relot.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;

/** Version 2 stored a plan's scrap, supply and long run as JSON in two headers. */
final class Version2Plans {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Version2Plans() {}

  /** Moves what those headers say, if it has them, into the plan's fields. */
  static void complete(Plan plan, Headers headers) {
    read(headers, "relot-supply").ifPresent(supply -> putSupply(plan, supply));
    read(headers, "relot-long-run").ifPresent(costs -> putLongRuns(plan, costs));
  }

  private static void putSupply(Plan plan, JsonNode supply) {
    plan.setScrap(supply.has("scrap") ? supply.path("scrap").asDouble() : null);
    plan.setManufacturingLeadTime(supply.at("/lead_time/manufacturing").asInt());
    plan.setRemanufacturingLeadTime(supply.at("/lead_time/remanufacturing").asInt());
    plan.setUnderWay(supply.path("under_way").valueStream().map(JsonNode::asDouble).toList());
    plan.setContinues(supply.path("after_horizon").asText().equals("continue"));
    plan.setLine(supply.path("line").textValue());
    JsonNode level = supply.path("service_level");
    if (level.isObject()) {
      plan.setServiceLevel(
          new ImpliedCost(
              level.path("target").asDouble(),
              level.path("backlog_cost").asDouble(),
              level.path("fill_rate").asDouble()));
    }
  }

  private static void putLongRuns(Plan plan, JsonNode costs) {
    plan.setContinues(true);
    for (PolicyResult policy : plan.getPolicies()) {
      JsonNode cost = costs.path(policy.getName());
      if (cost.isObject()) {
        policy.setLongRun(
            new LongRunCost(
                cost.path("cost_per_period").asDouble(), cost.path("std_error").asDouble()));
      }
    }
  }

  /** The plan stands without a header that cannot be read. */
  private static Optional<JsonNode> read(Headers headers, String name) {
    Header header = headers.lastHeader(name);
    try {
      return header == null || header.value() == null
          ? Optional.empty()
          : Optional.of(JSON.readTree(header.value()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
