package relot.planning.rolling;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.planning.forecast.Adjustments;

/**
 * When an item's demand and cores are its own: from its predecessor's end to its own end.
 *
 * @param ends as stated. An item that is replaced and states none has ended
 */
record Life(PeriodCalendar calendar, Optional<LocalDate> ends, Lineage lineage) {
  /** Of a period's working days, the share on which it can still be sold. */
  double share(long period) {
    return isEndless() ? 1 : calendar.shareOf(period, day -> !hasEndedBy(day));
  }

  /** The share on which its predecessor's demand and returns have passed to it. */
  double inherited(long period) {
    return lineage.predecessor().map(old -> calendar.shareOf(period, old::hasEndedBy)).orElse(1.0);
  }

  boolean isEndless() {
    return ends.isEmpty() && lineage.successor().isEmpty();
  }

  boolean hasHandedOver(long period) {
    return lineage.successor().isPresent() && hasEndedBy(calendar.firstDay(period));
  }

  /** How many periods after a horizon must be told apart, for an end among them to show. */
  int periodsToSee(long after) {
    int lookahead = calendar.unit().lookahead;
    return share(after) > 0 && share(after + lookahead / 2) < 1 ? lookahead : 1;
  }

  /** Ends the stated demand of a plan that is made once. */
  Problem applyTo(Problem problem, long first) {
    if (isEndless()) {
      return problem;
    }
    long after = first + problem.horizon();
    List<Period> tail = problem.afterHorizon();
    int round = tail.isEmpty() ? 1 : tail.size();
    int rounds = Math.max(1, periodsToSee(after) / round);
    boolean whole = problem.wholeUnits();
    return problem
        .withPeriods(
            IntStream.range(0, problem.horizon())
                .mapToObj(at -> applyTo(problem.period(at), first + at, after, whole))
                .toList())
        .withAfterHorizon(
            IntStream.range(0, rounds * tail.size())
                .mapToObj(at -> applyTo(tail.get(at % round), after + at, after, whole))
                .toList());
  }

  /**
   * Cuts a period's demand and returns down to its own. Past the horizon an item that has ended
   * gets no returns either, since those periods come round for ever.
   *
   * @param after the first period past the horizon
   */
  Period applyTo(Period whole, long period, long after, boolean wholeUnits) {
    double share = share(period);
    double ofReturns =
        inherited(period) * (lineage.successor().isPresent() || period >= after ? share : 1);
    return share * ofReturns == 1
        ? whole
        : whole.with(
            Adjustments.part(whole.demand(), share, wholeUnits),
            Adjustments.part(whole.returns(), ofReturns, wholeUnits));
  }

  List<Note> notes() {
    var notes = new ArrayList<Note>();
    lineage
        .predecessor()
        .map(
            old ->
                old.days().sales().isEmpty()
                    ? Note.Kind.PREDECESSOR_UNKNOWN.of(old.item())
                    : Note.Kind.REPLACES.of(old.item(), old.cores()))
        .ifPresent(notes::add);
    lineage.successor().map(Note.Kind.REPLACED::of).ifPresent(notes::add);
    ends.map(Note.Kind.ENDS::of).ifPresent(notes::add);
    return notes;
  }

  private boolean hasEndedBy(LocalDate day) {
    return ends.map(day::isAfter).orElse(lineage.successor().isPresent());
  }
}
