package relot.replanner;

import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.schemas.Items;
import relot.schemas.avro.Item;

/** A registered item, as its record and as the template that says. */
record Registration(Item item, Template template) {
  static Registration of(Item item) {
    return new Registration(item, Items.toModel(item));
  }

  String name() {
    return item.getItem();
  }

  PeriodCalendar calendar() {
    return template.calendar();
  }

  boolean assumesProduction() {
    return template.production() == Production.ASSUMED;
  }
}
