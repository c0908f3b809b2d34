package relot.app.plan;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.app.cli.Errors;
import relot.reports.Reports;
import relot.reports.json.RunJson;
import relot.runtime.run.RunView;
import relot.schemas.avro.Failure;

/** All that {@code plan} prints and writes. Results go to standard output, the rest to error. */
final class PlanOutput {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private final @Nullable Path directory;
  private final ProgressLine progress;
  private boolean planShown;

  PlanOutput(PrintWriter out, PrintWriter err, boolean json, @Nullable Path directory) {
    this.out = out;
    this.err = err;
    this.json = json;
    this.directory = directory;
    this.progress = new ProgressLine(err, isTerminal());
  }

  /** Refuses a directory that cannot be written before the work, not after it. */
  void prepare() {
    if (directory != null) {
      Reports.prepare(directory);
    }
  }

  void note(String sentence) {
    progress.clear();
    err.println(sentence);
  }

  /** The recommendation is shown as soon as it comes, while the study goes on. */
  void progress(RunView view) {
    showPlanOnce(view);
    progress.update(view.steps());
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

  /** Shows a run that has ended, and returns the exit code. */
  int finish(RunView view) {
    showPlanOnce(view);
    if (json) {
      out.println(document(view).toPrettyString());
    } else if (view.status() == RunView.Status.DONE && view.gaps().isPresent()) {
      StudyText.print(out, view);
    }
    if (directory != null && view.plan().isPresent()) {
      Reports.writePlan(directory, document(view)).forEach(path -> note("Wrote " + path));
    }
    return view.failure().map(failure -> report(view.run(), failure)).orElse(0);
  }

  /**
   * Without its times, so that the same problem and seed give the same document but for the run.
   */
  private static ObjectNode document(RunView view) {
    return RunJson.of(view).remove(List.of("submitted_at", "made_at"));
  }

  private void showPlanOnce(RunView view) {
    if (!planShown && view.plan().isPresent()) {
      planShown = true;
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
    return switch (failure.getKind()) {
      case INVALID -> Errors.BAD_INPUT;
      case INFEASIBLE -> Errors.INFEASIBLE;
      default -> Errors.FAILED;
    };
  }

  /** From Java 22 to 24 there is a console even in a pipe, so those get plain lines. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    int release = Runtime.version().feature();
    return System.console() != null
        && (release < 22 || release > 24)
        && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
  }
}
