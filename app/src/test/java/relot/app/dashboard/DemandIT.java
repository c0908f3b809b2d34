package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;

/** What a planner can say of an item's past and of its life, from the pages. */
class DemandIT {
  private static final String ITEM =
      """
      periods: 4
      calendar: {working_days: 7}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 9}
      opening_stock: {serviceable: 20}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @Test
  void aQuietItemIsExplainedAndThenReplaced() throws Exception {
    try (var browser = new Browser()) {
      kafka.start("replanner", "sddp-service", "dashboard");
      api = new Api(kafka.http());
      api.send("PUT", "/api/items/a", ITEM);
      api.send("PUT", "/api/items/b", ITEM);
      feedSales();
      awaitDemand("a", mean -> mean < 20);

      browser.open(kafka.http().toString());
      browser.click("[name='out of stock a']");
      awaitDemand("a", mean -> mean == 70);

      browser.open(kafka.http() + "/#/items/a");
      browser.awaitText("#past-demand", "left out by you");
      browser.type("true demand", "7");
      browser.click("[name='correct period']");
      browser.awaitText("#past-demand", "learned as 7, your figure");
      awaitDemand("a", mean -> mean < 70);

      browser.open(kafka.http() + "/#/items/b");
      browser.click("#life summary");
      browser.type("replaces", "a");
      browser.click("[name='save life']");
      browser.awaitText("#life", "It replaces a");
      awaitDemand("a", mean -> mean == 0);

      browser.open("about:blank");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  /** Both sell ten a day, until one goes quiet four weeks ago. */
  private void feedSales() throws Exception {
    LocalDate monday = LocalDate.now(ZoneOffset.UTC).with(DayOfWeek.MONDAY);
    var sales = new StringBuilder("date,item,quantity\n");
    for (LocalDate day : monday.minusWeeks(30).datesUntil(monday).toList()) {
      sales.append(day).append(",b,10\n");
      sales.append(day.isBefore(monday.minusWeeks(4)) ? day + ",a,10\n" : "");
    }
    assertThat(api.send("POST", "/api/histories?name=sales.csv", sales.toString()).status())
        .isLessThan(300);
  }

  /** Of the plan's last period, which no part week or booking changes. */
  private void awaitDemand(String item, DoublePredicate holds) {
    api.awaitJson(
        "/api/items/" + item + "/plan",
        plan -> holds.test(plan.at("/forecast/3/demand").asDouble(Double.NaN)));
  }
}
