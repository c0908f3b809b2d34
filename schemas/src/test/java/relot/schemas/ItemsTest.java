package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.input.Template;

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
