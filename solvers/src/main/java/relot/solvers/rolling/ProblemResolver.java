package relot.solvers.rolling;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.model.text.Words;

/** Turns a problem file into the problem to plan, learning from its history if it names one. */
public final class ProblemResolver {
  private ProblemResolver() {}

  /**
   * The file's problem, with all the notes on reading it. The clock tells whether the history's
   * last period is still running, in which case that is the period planned.
   */
  public static ResolvedProblem resolve(ProblemFile file, Clock clock) {
    Template template = file.template();
    return file.history()
        .map(source -> History.read(source.path(), source.options(), template.calendar(), clock))
        .map(history -> learn(template, history))
        .orElseGet(
            () -> new ResolvedProblem(file.problem(), List.of(), Note.readings(file.notes())));
  }

  private static ResolvedProblem learn(Template template, History history) {
    PeriodCalendar calendar = template.calendar();
    String item = template.item().orElseGet(() -> onlyItem(history));
    var notes = new ArrayList<>(history.notes());
    long next = history.lastPeriod() + 1;
    Trade trade = history.trade(item);
    notes.addAll(trade.notes(next));
    trade.unusualZeros(next).ifPresent(notes::add);
    long anchor = calendar.startIndex().orElse(next);
    long first = Math.max(next, anchor);
    notes.add(Note.Kind.FIRST_PERIOD.of(calendar.firstDay(first)));
    ResolvedProblem resolved =
        new RollingHorizon(template.withItem(item), anchor)
            .startingWith(first, template.openingStock(), trade.before(next));
    notes.addAll(resolved.remarks());
    return new ResolvedProblem(resolved.problem(), resolved.fitted(), notes);
  }

  private static String onlyItem(History history) {
    List<String> items = history.items();
    if (items.size() > 1) {
      throw new InputException(
          "%s holds %,d items, and the problem file names none. Add item: with one of %s, or plan them all with relot item --for."
              .formatted(history.source(), items.size(), Words.firstOf(items)));
    }
    return history.nameOf(items.get(0));
  }
}
