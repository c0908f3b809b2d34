package relot.app.plan;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import relot.runtime.run.RunView;

/** A run's progress: one line redrawn on a terminal, and occasional lines anywhere else. */
final class ProgressLine {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final int NARROWEST_TERMINAL = 80;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final long startNanos = System.nanoTime();
  private long printedNanos = startNanos;
  private long pauseNanos = FIRST_PAUSE.toNanos();
  private long finishedSteps;
  private String shown = "";

  ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  synchronized void update(List<RunView.Step> steps) {
    long now = System.nanoTime();
    String line =
        "[%d s] %s"
            .formatted(
                TimeUnit.NANOSECONDS.toSeconds(now - startNanos),
                steps.stream().map(ProgressLine::describe).collect(Collectors.joining(", ")));
    long finished = steps.stream().filter(RunView.Step::finished).count();
    if (terminal && !line.equals(shown)) {
      shown = line;
      // A line that wraps cannot be erased.
      err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), NARROWEST_TERMINAL - 1)));
      err.flush();
    } else if (!terminal && (finished > finishedSteps || now - printedNanos > pauseNanos)) {
      err.println(line);
      pauseNanos = Math.min(pauseNanos * 3 / 2, LONGEST_PAUSE.toNanos());
      printedNanos = now;
    }
    finishedSteps = finished;
  }

  /** Makes way for other output. */
  synchronized void clear() {
    if (!shown.isEmpty()) {
      shown = "";
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  private static String describe(RunView.Step step) {
    String name = step.name().equals("recommendation") ? "plan" : step.name();
    if (step.finished()) {
      return name + " done";
    }
    if (step.done() == 0) {
      return name + " -";
    }
    return step.total() == 0
        ? name + " iteration " + step.done()
        : name + " " + step.done() + "/" + step.total();
  }
}
