package relot.app.plan;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relot.app.cli.Errors;
import relot.app.cli.FailedItems;
import relot.app.text.ProgressLine;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.ResolvedProblem;
import relot.reports.Reports;
import relot.reports.json.RecordJson;
import relot.reports.json.RunResult;
import relot.runtime.run.RunView;
import relot.schemas.avro.Failure;
import relot.schemas.avro.LinePlan;

/** All that {@code plan} prints and writes. Results go to standard output, the rest to error. */
final class PlanOutput {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private final boolean allIterations;
  private final @Nullable Path directory;
  private final ProgressLine progress;
  private final Set<String> noted = new HashSet<>();
  private final FailedItems failed = new FailedItems();
  private boolean planShown;
  private @Nullable List<String> masterNotes;

  PlanOutput(
      PrintWriter out,
      PrintWriter err,
      boolean json,
      boolean allIterations,
      @Nullable Path directory) {
    this.out = out;
    this.err = err;
    this.json = json;
    this.allIterations = allIterations;
    this.directory = directory;
    this.progress = new ProgressLine(err, "Planning");
  }

  /** Refuses a directory that cannot be written before the work, not after it. */
  void prepare() {
    if (directory != null) {
      Reports.prepare(directory);
    }
  }

  void note(String sentence) {
    progress.note(sentence);
    noted.add(sentence);
  }

  /** The recommendation is shown as soon as it comes, while the study goes on. */
  void progress(List<RunView> views) {
    if (masterNotes == null) {
      showPlanOnce(views.get(0));
      progress.update(underWay(views.get(0).steps()));
    } else {
      long done = views.stream().filter(view -> view.plan().isPresent()).count();
      progress.update("%,d of %s".formatted(done, Words.count(views.size(), "item")));
    }
  }

  private static String underWay(List<RunView.Step> steps) {
    return steps.stream()
        .filter(step -> step.done() > 0 && !step.finished())
        .map(
            step ->
                step.total() == 0
                    ? "%s round %d".formatted(step.name(), step.done())
                    : "%s %d/%d".formatted(step.name(), step.done(), step.total()))
        .collect(Collectors.joining(", "));
  }

  /** From now on the runs are an item master's. The result is told of items that get no run. */
  FailedItems expectItems(List<String> notes) {
    masterNotes = notes;
    return failed;
  }

  /** Shows each kind of remark on several items once, and returns the sentences. */
  List<String> remarkOn(List<ResolvedProblem> items) {
    var sentences = new ArrayList<String>();
    var first = new EnumMap<Note.Kind, Note>(Note.Kind.class);
    var concerned = new HashMap<Note.Kind, Set<String>>();
    var differing = EnumSet.noneOf(Note.Kind.class);
    for (ResolvedProblem item : items) {
      for (Note remark : item.remarks()) {
        if (!first.computeIfAbsent(remark.kind(), kind -> remark).equals(remark)) {
          differing.add(remark.kind());
        }
        concerned
            .computeIfAbsent(remark.kind(), kind -> new LinkedHashSet<>())
            .add(item.problem().item());
      }
    }
    first.forEach(
        (kind, remark) -> {
          List<String> names = List.copyOf(concerned.getOrDefault(kind, Set.of()));
          if (!differing.contains(kind)) {
            sentences.add(
                (names.size() == items.size() ? "" : Words.firstOf(names) + ": ") + remark.text());
          } else {
            sentences.add(
                "%s: %s There are such notes on %s. %s"
                    .formatted(
                        names.get(0),
                        remark.text(),
                        Words.firstOf(names),
                        masterNotes == null
                            ? "--item CODE shows an item's."
                            : "--json has them all."));
          }
        });
    sentences.forEach(this::note);
    return sentences;
  }

  void clearProgress() {
    progress.clear();
  }

  void cancelled(String run, boolean wasRunning) {
    if (json) {
      out.println(
          JsonNodeFactory.instance.objectNode().put("run", run).put("cancelled", wasRunning));
    } else {
      out.println(wasRunning ? "Cancelled run " + run + "." : "Run " + run + " has already ended.");
    }
  }

  /** Shows runs that have ended, and returns the exit code. */
  int finish(List<RunView> views) {
    return masterNotes == null ? finish(views.get(0)) : finishItems(views, masterNotes);
  }

  private int finishItems(List<RunView> views, List<String> notes) {
    ObjectNode result = JsonNodeFactory.instance.objectNode();
    notes.forEach(result.putArray("notes")::add);
    List<RunView> planned = views.stream().filter(view -> view.plan().isPresent()).toList();
    planned.stream().map(PlanOutput::document).forEach(result.putArray("items")::add);
    for (RunView view : views) {
      view.failure()
          .ifPresent(why -> failed.add(view.item().orElse(""), why.getKind(), why.getMessage()));
    }
    failed.addTo(result);
    if (json) {
      out.println(result.toPrettyString());
    } else if (!planned.isEmpty()) {
      PlanText.printEach(out, planned);
    }
    if (directory != null && !planned.isEmpty()) {
      Reports.write(directory, Reports.PLANS, result).forEach(path -> note("Wrote " + path));
    }
    out.flush();
    return failed.report(err);
  }

  private int finish(RunView view) {
    showPlanOnce(view);
    if (json) {
      out.println(document(view).toPrettyString());
    } else if (view.status() == RunView.Status.DONE && view.gaps().isPresent()) {
      StudyText.print(out, view, allIterations);
    }
    if (directory != null) {
      ObjectNode result = document(view);
      Reports.write(directory, Reports.ofPlan(result), result)
          .forEach(path -> note("Wrote " + path));
    }
    if (!json) {
      // The first time has scrolled away by now.
      view.plan().ifPresent(plan -> PlanText.printDecision(out, plan));
    }
    return view.failure().map(failure -> report(view.run(), failure)).orElse(0);
  }

  /**
   * Without its times, so that the same problem and seed give the same document but for the run.
   */
  private static ObjectNode document(RunView view) {
    return RecordJson.componentsOf(RunResult.of(view)).remove(List.of("submitted_at", "made_at"));
  }

  private void showPlanOnce(RunView view) {
    if (!planShown && view.linePlan().isPresent()) {
      planShown = true;
      LinePlan plan = view.linePlan().get();
      plan.getNotes().stream().filter(note -> !noted.contains(note)).toList().forEach(this::note);
      progress.clear();
      if (json) {
        LineText.warnings(plan).forEach(this::note);
      } else {
        LineText.print(out, plan);
      }
    }
    if (!planShown && view.plan().isPresent()) {
      planShown = true;
      view.plan().get().getNotes().stream()
          .filter(note -> !noted.contains(note))
          .toList()
          .forEach(this::note);
      progress.clear();
      if (json) {
        view.plan().get().getWarnings().forEach(warning -> note("Warning: " + warning));
      } else {
        PlanText.print(out, view.plan().get());
      }
    }
  }

  private int report(String run, Failure failure) {
    note("Run %s ended in %s: %s".formatted(run, failure.getService(), failure.getMessage()));
    return Errors.exitCodeOf(failure.getKind());
  }
}
