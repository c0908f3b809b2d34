package relot.planning.rolling;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import relot.exports.HistorySource;
import relot.model.InputException;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;

/** Turns a problem file into the problem to plan, learning from its history if it names one. */
public final class ProblemResolver {
  private ProblemResolver() {}

  /**
   * The file's problem, with all the notes on reading it. The clock tells whether the history's
   * last period is still running, in which case that is the period planned.
   */
  public static ResolvedProblem resolve(ProblemFile file, Clock clock) {
    return resolve(file, Optional.empty(), clock);
  }

  /** The same for each item of an item master, or for those with these codes. */
  public static ResolvedItems resolveItems(ProblemFile file, List<String> codes, Clock clock) {
    if (file.items().isEmpty()) {
      if (codes.size() > 1) {
        throw new InputException(
            "--item is given more than once, but the problem file has no items:. Give one, or list them there.");
      }
      return new ResolvedItems(
          List.of(resolve(file, codes.stream().findFirst(), clock)),
          List.of(),
          false,
          Optional.empty());
    }
    List<ProblemFile> chosen = ItemChoice.among(file, codes);
    Optional<String> line = ItemChoice.lineOf(chosen.stream().map(ProblemFile::template).toList());
    var notes = new ArrayList<>(Note.ofSentences(file.notes()));
    List<ResolvedProblem> items =
        file.history()
            .map(source -> learnEach(file, chosen, source, clock, notes))
            .orElseGet(() -> chosen.stream().map(ResolvedProblem::stated).toList());
    return new ResolvedItems(
        items, notes, codes.size() != 1 || ItemChoice.needsItsLine(chosen.get(0).template()), line);
  }

  private static ResolvedProblem resolve(ProblemFile file, Optional<String> code, Clock clock) {
    Template template = file.template();
    if (code.isPresent() && (template.item().isPresent() || file.history().isEmpty())) {
      String own = template.item().orElseGet(() -> file.problemAsListed().item());
      if (!own.equals(code.get())) {
        throw ItemChoice.lacks(code.get(), List.of(own));
      }
    }
    if (file.history().isEmpty()) {
      return ResolvedProblem.stated(file);
    }
    History history = History.read(file.history().get(), template.calendar(), clock);
    String item = template.item().or(() -> code).orElseGet(() -> onlyItem(history));
    if (template.replaces().isEmpty()) {
      history.itemsOf(List.of(item));
    }
    return learn(
        template.withItem(item),
        history,
        new Successions(List.of(template.withItem(item))),
        Stream.concat(Note.ofSentences(file.readingNotes()).stream(), history.notes().stream())
            .toList());
  }

  private static List<ResolvedProblem> learnEach(
      ProblemFile master,
      List<ProblemFile> chosen,
      HistorySource source,
      Clock clock,
      List<Note> notes) {
    var histories = new HashMap<PeriodCalendar, History>();
    Function<Template, History> historyOf =
        template ->
            histories.computeIfAbsent(
                template.calendar().withoutStart(),
                calendar -> History.read(source, calendar, clock));
    History any = historyOf.apply(chosen.get(0).template());
    if (master.allItems().size() > 1) {
      any.requireItemColumn();
    }
    notes.addAll(any.notes());
    notes.addAll(ItemChoice.differences(master, any.items()));
    var successions = Successions.of(master);
    var items = new ArrayList<ResolvedProblem>();
    var leftOut = new ArrayList<String>();
    for (ProblemFile item : chosen) {
      String name = ItemChoice.nameOf(item);
      History history = historyOf.apply(item.template());
      if (history.has(name)
          || item.template().demandGiven()
          || item.template().replaces().isPresent()) {
        items.add(learn(item.template(), history, successions, List.of()));
      } else {
        leftOut.add(name);
      }
    }
    if (items.isEmpty()) {
      any.itemsOf(leftOut);
    }
    if (!leftOut.isEmpty()) {
      notes.add(Note.Kind.LEFT_OUT.of(Words.firstOf(leftOut)));
    }
    return items;
  }

  private static ResolvedProblem learn(
      Template template, History history, Successions successions, List<Note> earlier) {
    PeriodCalendar calendar = template.calendar();
    var notes = new ArrayList<>(earlier);
    long next = history.lastPeriod() + 1;
    String item = template.item().orElseThrow();
    Lineage lineage = successions.lineageOf(item, history);
    ItemPast past = history.pastOf(item, calendar, next, lineage);
    notes.addAll(past.demand().notes());
    past.question(template.ends()).ifPresent(notes::add);

    long anchor = calendar.startIndex().orElse(next);
    long first = Math.max(next, anchor);
    notes.add(Note.Kind.FIRST_PERIOD.of(calendar.firstDay(first)));
    var horizon = new RollingHorizon(template, anchor, first, history.ownForecasts(item), false);
    Stock stock = template.openingStock();
    ResolvedProblem resolved =
        horizon.startingWith(
            first,
            stock.withOnHand(
                stock.serviceable(),
                stock.returns() + lineage.coresTakenOver(calendar.firstDay(first))),
            horizon.learn(past));
    notes.addAll(resolved.remarks());
    return new ResolvedProblem(
        resolved.problem(), resolved.terms(), first, resolved.fitted(), notes);
  }

  private static String onlyItem(History history) {
    List<String> items = history.items();
    if (items.size() > 1) {
      throw new InputException(
          "%s holds %,d items, and the problem file names none. Add item: or --item with one of %s, or list them under items:."
              .formatted(history.source(), items.size(), Words.firstOf(items)));
    }
    return history.nameOf(items.get(0));
  }
}
