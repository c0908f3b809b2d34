package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecordBase;
import relot.model.notes.Note;
import relot.reports.json.RunResult;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.schemas.Notes;
import relot.schemas.avro.RunRequest;

/**
 * The newest runs in full, and when many older ones were submitted. A live item's replans count as
 * runs only if they have a study; otherwise they would crowd out all else.
 */
public final class RecentRuns {
  static final int HELD = 200;
  static final int INDEXED = 20_000;
  static final int EARLY_BYTES = 4 << 20;

  public record Row(
      String run,
      String item,
      RunView.Status status,
      Instant submittedAt,
      boolean whatIf,
      @JsonUnwrapped Optional<PlanSummary> plan,
      Optional<Integer> warnings,
      @JsonUnwrapped Optional<PlanSummary.OfLine> linePlan) {}

  private record Stamp(Instant at, String run, boolean whatIf) {}

  /** A record that overtook its request, as records on different topics can. */
  private record Early(String run, SpecificRecordBase record, int bytes) {}

  private static final Comparator<Stamp> OLDEST_FIRST =
      Comparator.comparing(Stamp::at).thenComparing(Stamp::run);

  private final Map<String, Stamp> stamps = new HashMap<>();
  private final NavigableSet<Stamp> indexed = new TreeSet<>(OLDEST_FIRST);
  private final NavigableMap<Stamp, RunView> held = new TreeMap<>(OLDEST_FIRST);
  private final Deque<Early> early = new ArrayDeque<>();
  private long earlyBytes;

  /** Makes a run known, unless it is already. */
  public synchronized void begin(RunRequest request) {
    boolean routine = request.getLive() != null && request.getOptions().getStudy() == null;
    if (routine) {
      return;
    }
    var stamp = new Stamp(request.getSubmittedAt(), request.getRun(), isWhatIf(request));
    if (stamps.putIfAbsent(stamp.run(), stamp) != null) {
      return;
    }
    var view = new RunView(stamp.run());
    view.accept(request);
    early.stream()
        .filter(waiting -> waiting.run().equals(stamp.run()))
        .map(Early::record)
        .forEach(view::accept);
    held.put(stamp, view);
    indexed.add(stamp);
    if (held.size() > HELD) {
      held.pollFirstEntry();
    }
    if (indexed.size() > INDEXED) {
      stamps.remove(Objects.requireNonNull(indexed.pollFirst()).run());
    }
  }

  synchronized void accept(SpecificRecordBase record, int bytes) {
    if (record instanceof RunRequest request) {
      begin(request);
      return;
    }
    RunRecords.runOf(record)
        .ifPresent(
            run -> {
              if (stamps.containsKey(run)) {
                heldView(run).ifPresent(view -> view.accept(record));
              } else {
                keepEarly(new Early(run, record, bytes));
              }
            });
  }

  synchronized Optional<RunResult> result(String run) {
    return heldView(run).map(RunResult::of);
  }

  public synchronized Optional<Instant> submittedAt(String run) {
    return Optional.ofNullable(stamps.get(run)).map(Stamp::at);
  }

  synchronized Optional<Instant> oldestHeld() {
    return held.keySet().stream().findFirst().map(Stamp::at);
  }

  /** The runs that are held, newest first. */
  public synchronized List<Row> list() {
    var rows = new ArrayList<Row>();
    held.descendingMap()
        .forEach(
            (stamp, view) ->
                rows.add(
                    new Row(
                        stamp.run(),
                        view.item().orElse(""),
                        view.status(),
                        stamp.at(),
                        stamp.whatIf(),
                        view.plan().map(PlanSummary::of),
                        view.plan().map(plan -> plan.getWarnings().size()),
                        view.linePlan().map(PlanSummary::of))));
    return rows;
  }

  private Optional<RunView> heldView(String run) {
    return Optional.ofNullable(stamps.get(run)).map(held::get);
  }

  private void keepEarly(Early record) {
    early.addLast(record);
    earlyBytes += record.bytes();
    while (earlyBytes > EARLY_BYTES) {
      earlyBytes -= early.removeFirst().bytes();
    }
  }

  /** A line's notes are in its terms, which its first request has. */
  private static boolean isWhatIf(RunRequest request) {
    List<Note> notes =
        request.getLine() == null || request.getLine().getTerms() == null
            ? Notes.NOTES.in(request)
            : Notes.NOTES.in(request.getLine().getTerms());
    return notes.stream().anyMatch(note -> note.kind() == Note.Kind.WHAT_IF);
  }
}
