package relot.app.dashboard;

import static java.time.DayOfWeek.MONDAY;
import static java.time.temporal.TemporalAdjusters.next;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import relot.app.testing.TestCluster;

class LinePagesIT {
  private static final String LINE = "<i>hall/1";
  private static final String PATH = "/api/lines/" + Api.encoded(LINE);

  /** The backlog of two and a changeover need over 40 hours, on whichever day this runs. */
  private static final String ITEM =
      """
      periods: 4
      timing: decide_first
      calendar: {period: week}
      demand: 10
      opening_stock: {serviceable: -20}
      manufacturing: {unit_time: 1, setup_cost: 5}
      remanufacturing: {lead_time: 5 working days}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 500}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();

  private final LocalDate monday = LocalDate.now(ZoneOffset.UTC).with(next(MONDAY)).plusWeeks(1);

  @Test
  void aPlannerSetsUpALineWithItsCalendarOvertimeAndFamilies(@TempDir Path folder)
      throws Exception {
    try (var browser = new Browser()) {
      kafka.start("replanner", "sddp-service", "dashboard");
      var api = new Api(kafka.http());
      api.send("PUT", "/api/items/a", ITEM);
      api.send("PUT", "/api/items/b", ITEM);

      addTheLineAndItsItems(browser);
      addAFamily(browser);
      enterTheCalendar(browser, api, folder);
      readTheOvertime(browser);
      tryAClosureWhileSomebodyElseSaves(browser, api);
      moveAnItemByAMaster(browser, api, folder);
      renameAndRemoveIt(browser, api);

      assertThat(browser.complaints()).isEmpty();
    }
  }

  private void addTheLineAndItsItems(Browser browser) {
    browser.open(kafka.http() + "/#/lines");
    browser.click("[name='add line']");
    browser.type("name", LINE + Keys.ENTER);
    browser.awaitText(".outcome", "Hours a week is needed");
    browser.type("capacity", "40" + Keys.ENTER);
    browser.awaitText(".lines", "no items");
    browser.find("[name='tick b']");
    moveAll(browser, LINE);
    browser.awaitText(".outcome", "Moved a, b to " + LINE);
  }

  private void addAFamily(Browser browser) {
    browser.follow(".lines td a");
    browser.click(".tabs a[href*=families]");
    browser.type("family", "<b>big");
    browser.type("changeover hours", "3");
    browser.type("changeover cost", "10" + Keys.ENTER);
    browser.awaitText(".outcome", "Added the family <b>big");
    moveAll(browser, "<b>big");
    browser.awaitText(".families td", "a, b");
  }

  private void enterTheCalendar(Browser browser, Api api, Path folder) throws Exception {
    LocalDate holiday = monday.plusWeeks(30);
    browser.click(".tabs a[href*=calendar]");
    press(browser, monday.toString());
    browser.find("[name='%s']".formatted(monday)).sendKeys(Keys.chord(Keys.SHIFT, Keys.RIGHT));
    press(browser, "close");
    browser.awaitText("[name='hours %s']".formatted(monday), "24");
    press(browser, monday.toString());
    press(browser, "reopen");
    press(browser, "hours " + monday);
    browser.type("hours", "36" + Keys.ENTER);
    browser
        .find("[name=calendar]")
        .sendKeys(Files.writeString(folder.resolve("closed.csv"), "Date\n" + holiday).toString());
    browser.click("[name='close found']");
    browser.type("overtime.limit", "50");
    browser.reload();
    browser.click("[name=save]");
    browser.awaitText(".outcome", "Give the cost of an hour of overtime");
    browser.type("overtime.cost", "2");
    browser.click("[name=save]");
    browser.awaitText(".outcome", "Saved");

    assertThat(api.get(PATH).json().at("/calendar/closed"))
        .map(JsonNode::asText)
        .containsExactly(monday.plusDays(1).toString(), holiday.toString());
    JsonNode week = api.get(PATH + "/calendar?from=" + monday).json().at("/periods/0");
    assertThat(week.get("capacity").asDouble()).isEqualTo(36);
    assertThat(week.get("overtime_limit").asDouble()).isEqualTo(50);
  }

  private void readTheOvertime(Browser browser) {
    browser.click("nav a[href='#/']");
    browser.awaitText(".notice.overtime", "of overtime this week, of the 50 allowed");
    browser.awaitText(".row-heading", "Family <b>big: changeover of 3 hours");
    browser.beginPrinting();
    assertThat(browser.texts(".paper").get(0)).contains("changeover of 3 hours", "of overtime");
    browser.follow(".group h2 a");
    browser.awaitText("#overtime", "Hours to book");
    browser.awaitText(".legend", "Changeovers");
    browser.awaitText("td[data-label=Cause]", "Overtime");
  }

  private void tryAClosureWhileSomebodyElseSaves(Browser browser, Api api) throws Exception {
    LocalDate theirs = monday.plusWeeks(40);
    browser.click(".tabs a[href*=calendar]");
    press(browser, monday.toString());
    press(browser, "close");
    browser.click("[name=try]");
    browser.awaitText("#comparison", "Overtime hours over 4 weeks");
    assertThat(api.get(PATH).json().at("/calendar/closed/0").asText())
        .isEqualTo(monday.plusDays(1).toString());

    api.send(
        "POST",
        PATH + "/changes",
        "{\"problem\": {\"calendar\": {\"closed\": [\"%s\"]}}}".formatted(theirs));
    browser.click("[name=save]");
    browser.awaitText(".outcome", "somebody else has changed this");
    browser.click("[name=save]");
    browser.awaitText(".outcome", "Saved");
    assertThat(api.get(PATH).json().at("/calendar/closed"))
        .map(JsonNode::asText)
        .containsExactly(monday.toString(), theirs.toString());
  }

  private void moveAnItemByAMaster(Browser browser, Api api, Path folder) throws Exception {
    api.send("PUT", "/api/items/c", ITEM);
    Path master =
        Files.writeString(
            folder.resolve("m.csv"),
            "item,manufacturing.unit_cost,manufacturing.setup_time (shifts)\nc,7,0.5");
    browser.click("nav a[href='#/import']");
    browser.click(".footnote .link");
    browser.type("line", "press");
    browser.type("capacity", "90");
    browser.find("[name=master]").sendKeys(master.toString());
    browser.click("[name=check]");
    browser.awaitText(".doubt-form legend", "What is the unit of");
    browser.find(".doubt-form [type=text]").sendKeys("7 hours");
    browser.click(".doubt-form button");
    browser.awaitText(".notice", "This moves c to the line press");
    browser.awaitText("td[data-label='Making: hours a setup']", "3.5\nwas 0");
    browser.click("[name=start]");
    browser.awaitText(".group h2", "press");
    assertThat(api.get("/api/lines/press").json().get("capacity").asInt()).isEqualTo(90);
  }

  private void renameAndRemoveIt(Browser browser, Api api) throws Exception {
    browser.click("nav a[href='#/lines']");
    browser.click("[name='rename %s']".formatted(LINE));
    browser.type("name", "hall" + Keys.ENTER);
    browser.click("[name='remove hall']");
    browser.click("[name=submit]");
    browser.awaitText(".outcome", "Removed the line hall");

    browser.open(kafka.http() + "/#/edit/items/a");
    browser.type("manufacturing.setup_cost", "6" + Keys.ENTER);
    JsonNode item =
        api.awaitJson("/api/items/a", json -> json.at("/manufacturing/setup_cost").asInt() == 6);
    assertThat(item.has("line")).isFalse();
    assertThat(item.at("/calendar/closed/0").asText()).isEqualTo(monday.toString());
    assertThat(item.get("capacity_changes")).hasSize(1);
    assertThat(item.at("/overtime/limit").asInt()).isEqualTo(50);
    assertThat(item.at("/remanufacturing/lead_time").asText()).isEqualTo("5 working days");
  }

  /** The bar of unsaved changes may lie over it. */
  private static void press(Browser browser, String name) {
    browser.find("[name='%s']".formatted(name)).sendKeys(Keys.SPACE);
  }

  private static void moveAll(Browser browser, String place) {
    browser.click("[name='tick all']");
    browser.click("[name=target] [value='%s']".formatted(place));
    browser.click("[name=move]");
  }
}
