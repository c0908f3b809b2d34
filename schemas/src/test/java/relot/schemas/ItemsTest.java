package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Hours;
import relot.model.InputException;
import relot.model.Overtime;
import relot.model.input.LineDefinition;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.line.SharedHours;
import relot.schemas.avro.Item;

class ItemsTest {
  @Test
  void aTemplateComesBackFromItsRecordUnchanged() {
    Template template =
        template(
            """
            demand: {normal: {mean: [10, 20, 30], sd: 4}}
            first_period: {demand: 12}
            capacity: [40, 0, 40]
            shortage: {lost_sale_cost: 9}
            opening_stock: {serviceable: 3, returns: 2}
            calendar: {period: month, start: 2026-05-01, zone: Europe/Paris, working_days: 5}
            production: assumed
            study: true
            """);

    byte[] bytes = Topics.ITEMS.codec().encode(Items.toRecord(template));

    assertThat(Items.toModel(Topics.ITEMS.codec().decode(bytes))).isEqualTo(template);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity: [40, 0, 40, 40, 20]",
        "capacity: [40, 0, 40]\nmanufacturing: {firm_lots: [45]}\novertime: {limit: [8, 0], cost: 60}",
        "calendar: {period: day, closed: [2027-01-01, 2027-08-02/2027-08-15]}",
        "capacity_changes: [{from: 2027-03-01, through: 2027-03-14, capacity: 9}, {from: 2027-03-02, through: 2027-03-02, capacity: unlimited}]",
        "manufacturing: {lead_time: 6 working days}\nremanufacturing: {lead_time: 2 working days}",
        "family: x\nfamilies: {x: {setup_time: 3, setup_cost: 270}, y: {}}\nafter_horizon: stop"
      })
  void anItemAndItsLineComeBackWithTheirDaysHoursAndFamilies(String keys) {
    Template template = onALine(keys);
    LineDefinition line = LineDefinition.of(template).orElseThrow();

    byte[] bytes = Topics.ITEMS.codec().encode(Items.toRecord(template));

    assertThat(Items.toModel(Topics.ITEMS.codec().decode(bytes))).isEqualTo(template);
    assertThat(Lines.decode(Lines.encode(line))).isEqualTo(line);
  }

  @Test
  void aLinesRecordReplacesAnItemsDaysHoursAndFamilies() {
    String own = "manufacturing: {lead_time: 5 working days}\n";
    Item item = Items.toRecord(onALine(own + "capacity: 40\nfamily: x\nfamilies: {x: {}}"));
    Template now =
        onALine(
            own
                + "capacity: 60\nfamilies: {y: {}}\ncalendar: {working_days: 4, closed: 2027-01-01}");

    assertThat(Items.toModel(Lines.over(LineDefinition.of(now).orElseThrow(), item)))
        .isEqualTo(now);
  }

  @Test
  void aRequestKeepsItsLinesOvertimeAndPaidChangeovers() {
    List<SharedHours> periods =
        List.of(
            new SharedHours(new Hours(75, new Overtime(8, 60)), Set.of("x")),
            SharedHours.of(Hours.of(Double.POSITIVE_INFINITY)));

    assertThat(Lines.periodsOf(Lines.termsOf(periods))).isEqualTo(periods);
  }

  @Test
  void anotherProgramsRecordIsRefusedForReversedDaysOrAnUnknownFamily() {
    Item item = Items.toRecord(onALine("calendar: {closed: 2027-08-02/2027-08-15}"));
    item.setFamily("x");
    assertThatThrownBy(() -> Items.toModel(item)).hasMessageContaining("family is 'x'");

    item.getHours().getClosed().get(0).setLast(LocalDate.parse("2027-08-01"));
    assertThatThrownBy(() -> Items.toModel(item)).hasMessageContaining("Swap the dates");
  }

  private static Template onALine(String keys) {
    return ProblemFile.parse("test", "line: l\nitems: [a]\nperiods: 3\ndemand: 1\n" + keys)
        .rolling()
        .items()
        .get(0)
        .template();
  }

  @Test
  void learnedDemandNeedsAShortageCost() {
    assertThatThrownBy(() -> Items.toRecord(template("")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("backlog_cost");
  }

  @Test
  void aNameCannotTakeTheKeyOfAOneOffRun() {
    assertThatThrownBy(() -> Items.toRecord(template("demand: 1").withItem("run/7")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another name");
  }

  private static Template template(String keys) {
    return ProblemFile.parse("test", "item: a\nperiods: 3\n" + keys).template();
  }
}
