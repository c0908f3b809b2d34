package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.Plan;

class Version2PlansTest {
  @Test
  void whatItsHeadersSaidIsInItsFields() throws IOException {
    String policy = read("x", "").getPolicies().get(0).getName();
    Plan plan =
        read(
            "relot-supply",
            """
            {"scrap": 4, "lead_time": {"manufacturing": 2, "remanufacturing": 1}, "under_way": [0, 7],
             "line": "hall", "after_horizon": "continue",
             "service_level": {"target": 0.9, "backlog_cost": 3, "fill_rate": 0.91}}""");
    Plan lasting =
        read(
            "relot-long-run",
            "{\"%s\": {\"cost_per_period\": 227.9, \"std_error\": 0.1}}".formatted(policy));

    assertThat(plan)
        .extracting(
            "scrap",
            "manufacturingLeadTime",
            "remanufacturingLeadTime",
            "underWay",
            "line",
            "continues",
            "serviceLevel")
        .containsExactly(
            4.0, 2, 1, List.of(0.0, 7.0), "hall", true, new ImpliedCost(0.9, 3.0, 0.91));
    assertThat(lasting.getContinues()).isTrue();
    assertThat(lasting.getPolicies().get(0).getLongRun()).isEqualTo(new LongRunCost(227.9, 0.1));
  }

  @Test
  void itStandsWithoutAHeaderThatCannotBeRead() throws IOException {
    assertThat(read("relot-supply", "{scrap")).isEqualTo(read("x", ""));
  }

  private static Plan read(String header, String json) throws IOException {
    return Topics.PLANS.read(
        Files.readAllBytes(Path.of("src/test/resources/samples/Plan.v1.bin")),
        new RecordHeaders().add(header, json.getBytes(UTF_8)));
  }
}
