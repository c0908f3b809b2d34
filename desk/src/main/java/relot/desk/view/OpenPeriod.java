package relot.desk.view;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import relot.live.time.LineTime;
import relot.live.time.LineUse;
import relot.model.Hours;
import relot.model.line.Family;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.avro.LinePeriod;

/**
 * How the lots of the items that share some hours fit in the open period.
 *
 * @param whole the period's hours, with none of them gone
 * @param planned the same period in their line's plan, which also knows of removed items' lots
 */
public record OpenPeriod(List<ItemLots> sharing, Hours whole, Optional<LinePeriod> planned) {
  private static final double SLACK = 1e-6;

  /**
   * One that the listed lots need.
   *
   * @param done whether a released lot has had it
   */
  public record Changeover(String family, double lineTime, boolean done) {}

  List<Changeover> changeovers() {
    Set<String> done = released().changedOverIn(0);
    return sharing.stream()
        .flatMap(
            lots ->
                lots.item.family.filter(own -> lots.runs() || done.contains(own.name())).stream())
        .distinct()
        .sorted(Comparator.comparing(Family::name))
        .map(
            family ->
                new Changeover(family.name(), family.setupTime(), done.contains(family.name())))
        .toList();
  }

  /** Of the listed lots, with their changeovers. One that another lot has had is that lot's. */
  double lineTime() {
    Set<String> done = released().changedOverIn(0);
    return sharing.stream().mapToDouble(ItemLots::lineTime).sum()
        + sharing.stream()
            .filter(ItemLots::runs)
            .flatMap(
                lots ->
                    lots
                        .item
                        .family
                        .filter(
                            own ->
                                !done.contains(own.name())
                                    || lots.unreleasedTime() < lots.lineTime())
                        .stream())
            .distinct()
            .mapToDouble(Family::setupTime)
            .sum();
  }

  double capacityFromToday() {
    return whole.capacity() * released().time().daysLeft();
  }

  /** What the released lots leave of the capacity. It is negative if they need more. */
  double timeLeft() {
    double left = released().time().left(0, whole.capacity());
    return planned
        .filter(period -> period.getCapacity() != null)
        .map(
            period ->
                Math.min(
                    left,
                    period.getCapacity() + period.getOvertimeLimit() - whole.overtime().limit()))
        .orElse(left);
  }

  /** The hours to book for the released and the listed lots. */
  double overtime() {
    double beyond = beyondCapacity();
    return beyond > slack() ? Math.min(whole.overtime().limit(), Words.rounded(beyond, 9)) : 0;
  }

  Optional<Note> overrun() {
    double over = beyondCapacity() - whole.overtime().limit();
    return over > slack()
        ? Optional.of(
            Note.Kind.LOTS_BEYOND_CAPACITY.of(
                Words.rounded(over, 4), Words.lowerCase(sharing.get(0).item.calendar.unit())))
        : Optional.empty();
  }

  private double beyondCapacity() {
    return sharing.stream().mapToDouble(ItemLots::unreleasedTime).sum()
        + changeovers().stream().filter(each -> !each.done).mapToDouble(Changeover::lineTime).sum()
        - timeLeft();
  }

  private double slack() {
    return SLACK * Math.max(1, whole.capacity());
  }

  private LineUse released() {
    return LineUse.of(
        sharing.stream(),
        lots -> lots.item.family,
        lots ->
            lots.ledger.flatMap(ledger -> ledger.lineTime).orElse(LineTime.together(List.of())));
  }
}
