package relot.problems;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MasterHeadingsTest {
  @ParameterizedTest
  @CsvSource({
    "Yield, remanufacturing.yield", "Reman yield %, remanufacturing.yield",
        "New unit yield, manufacturing.yield",
    "Core price, core_purchase.unit_cost", "Broker limit, core_purchase.limit",
        "Broker lead time, core_purchase.lead_time",
    "Cores on order, core_purchase.on_order", "Reman cost, remanufacturing.unit_cost",
        "Cores on hand, opening_stock.returns"
  })
  void theLikeliestMeaningIsOfferedFirst(String heading, String key) {
    assertThat(MasterHeadings.about(heading, 0).answers().get(0).value())
        .isEqualTo(key + "=" + heading);
  }
}
