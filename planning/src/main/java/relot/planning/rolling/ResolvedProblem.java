package relot.planning.rolling;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.input.DatedTerms;
import relot.model.input.ProblemFile;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.model.notes.Note;
import relot.planning.forecast.SalesLink;

/**
 * The problem to solve now.
 *
 * @param first the calendar period that it starts with
 * @param fitted what was learned of each series
 * @param remarks cautions and other notes for the planner
 */
public record ResolvedProblem(
    Problem problem, DatedTerms terms, long first, List<Note> fitted, List<Note> remarks) {
  public ResolvedProblem {
    fitted = List.copyOf(fitted);
    remarks = List.copyOf(remarks);
  }

  /** Of a file that states its demand. */
  public static ResolvedProblem stated(ProblemFile file) {
    DatedTerms terms = DatedTerms.oneOff(file.template());
    var life = new Life(file.template().calendar(), file.template().ends(), Lineage.NONE);
    Problem listed = life.applyTo(file.problemAsListed(), terms.hours().anchor());
    Optional<SalesLink> link = OneOffReturns.linkOf(file.template());
    var resolved =
        new ResolvedProblem(
            link.map(found -> OneOffReturns.addedTo(listed, found)).orElse(listed),
            terms,
            terms.hours().anchor(),
            Stream.concat(
                    life.notes().stream(), link.stream().flatMap(found -> found.notes().stream()))
                .toList(),
            Note.ofSentences(file.notes()));
    return listed.shortage() == Shortage.FORBIDDEN ? resolved.asKnownData() : resolved;
  }

  /** Returns that follow sales by a stated share are taken at their means, as a yield is. */
  public ResolvedProblem asKnownData() {
    if (!terms.template().statesReturnsFromSales()
        || remarks.contains(Note.Kind.RETURNS_AT_MEAN.of())) {
      return this;
    }
    return new ResolvedProblem(
        OneOffReturns.atMeans(problem, problem.periods(), problem.afterHorizon()),
        terms,
        first,
        fitted,
        Stream.concat(remarks.stream(), Stream.of(Note.Kind.RETURNS_AT_MEAN.of())).toList());
  }

  /** The same with another problem over the same periods. */
  public ResolvedProblem with(Problem other) {
    return new ResolvedProblem(other, terms, first, fitted, remarks);
  }

  /** The line that some items share. */
  public static Line lineOf(String name, List<ResolvedProblem> items) {
    ResolvedProblem any = items.get(0);
    var families = new HashMap<String, Family>();
    items.forEach(
        item ->
            item.terms
                .template()
                .ownFamily()
                .ifPresent(own -> families.put(item.problem.item(), own)));
    return new Line(
        name,
        any
            .terms
            .hours()
            .ofPlan(
                any.first + any.terms.madeLater(), any.problem.horizon(), any.problem.continues())
            .stream()
            .map(SharedHours::of)
            .toList(),
        items.stream().map(ResolvedProblem::problem).toList(),
        families);
  }

  /** All that the planner should be told. */
  public List<Note> notes() {
    return Stream.concat(fitted.stream(), remarks.stream()).toList();
  }
}
