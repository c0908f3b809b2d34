package relot.sddp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.schemas.Absences;
import relot.schemas.Notes;
import relot.schemas.Requests;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.RunRequest;
import relot.solvers.LineItemException;

/** The requests of one run of a line, less those of items that have been left out. */
final class LineRequests {
  final RunRequest first;
  final LineTerms terms;
  private final List<RunRequest> requests;
  private final List<String> failed = new ArrayList<>();

  LineRequests(List<RunRequest> records) {
    this(List.copyOf(records), records.get(0), records.get(0).getLine().getTerms());
  }

  private LineRequests(Collection<RunRequest> requests, RunRequest first, LineTerms terms) {
    this.requests = new ArrayList<>(requests);
    this.first = first;
    this.terms = terms;
  }

  /** Its requests with those of a later run in their place, and that run's hours. */
  LineRequests revisedBy(LineRequests revision) {
    var byItem = new LinkedHashMap<String, RunRequest>();
    Stream.concat(requests.stream(), revision.requests.stream())
        .forEach(request -> byItem.put(request.getProblem().getItem(), request));
    LineTerms revised = LineTerms.newBuilder(revision.terms).setLeftOut(terms.getLeftOut()).build();
    Notes.WARNINGS.set(revised, Notes.WARNINGS.in(terms));
    return new LineRequests(byItem.values(), revision.first, revised);
  }

  String run() {
    return first.getLine().getRun();
  }

  String name() {
    return first.getLine().getLine();
  }

  List<RunRequest> all() {
    return requests;
  }

  Line line() {
    List<Problem> items =
        requests.stream()
            .map(
                request ->
                    LineItemException.blaming(
                        request.getProblem().getItem(), () -> Requests.problemOf(request)))
            .toList();
    return Requests.lineOf(requests, items, terms);
  }

  boolean isWhole() {
    return failed.isEmpty();
  }

  RunRequest leaveOut(String item) {
    failed.add(item);
    return requests.remove(
        requests.stream().map(request -> request.getProblem().getItem()).toList().indexOf(item));
  }

  List<AbsentItem> leftOut() {
    return Stream.concat(
            failed.stream().map(item -> new AbsentItem(item, AbsenceKind.FAILED)),
            terms.getLeftOut().stream())
        .limit(Absences.MOST_LISTED)
        .toList();
  }

  List<Note> warnings() {
    return Stream.concat(
            Notes.WARNINGS.in(terms).stream(),
            Absences.warning(AbsenceKind.FAILED, failed).stream())
        .toList();
  }
}
