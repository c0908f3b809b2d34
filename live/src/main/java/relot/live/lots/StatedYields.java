package relot.live.lots;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import relot.live.facts.Facts.EarlierYields;
import relot.model.input.Template;

/**
 * The yields that were stated at the moment that an item's facts have been gone through to. So a
 * new yield changes no stock of the past.
 */
final class StatedYields {
  private final Template template;
  private final Deque<EarlierYields> earlier;

  /**
   * @param earlier oldest first
   */
  StatedYields(Template template, List<EarlierYields> earlier) {
    this.template = template;
    this.earlier = new ArrayDeque<>(earlier);
  }

  LotYield of(Work work) {
    EarlierYields then = earlier.peek();
    if (then == null || !work.takesTheLine()) {
      return LotYield.of(template, work);
    }
    return new LotYield(
        work == Work.MANUFACTURE ? then.manufacturing() : then.remanufacturing(),
        template.wholeUnits());
  }

  void moveOn() {
    earlier.remove();
  }
}
