package relot.app.text;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * How far some long work has come, in one line. A terminal's is redrawn. Anywhere else the line
 * grows each time that the wait has doubled, so an hour's work adds ten entries to a log.
 */
public final class ProgressLine {
  private static final long FIRST_ENTRY_SECONDS = 5;
  private static final long TICK_MILLIS = 1000;
  private static final int NARROWEST_TERMINAL = 80;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final String work;
  private final boolean terminal;
  private final LongSupplier seconds;
  private long nextEntrySeconds = FIRST_ENTRY_SECONDS;
  private boolean ticking;
  private String state = "";
  private String shown = "";

  /** Work that may fail with a checked exception. */
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  /**
   * @param work what goes on, as in "Planning"
   */
  public ProgressLine(PrintWriter err, String work) {
    this(err, work, isTerminal(), secondsSince(System.nanoTime()));
  }

  ProgressLine(PrintWriter err, String work, boolean terminal, LongSupplier seconds) {
    this.err = err;
    this.work = work;
    this.terminal = terminal;
    this.seconds = seconds;
  }

  /**
   * Keeps the line going while the work runs, which may print only through {@link #note}, or after
   * {@link #stop}.
   */
  public <T, E extends Exception> T during(Work<T, E> silent) throws E {
    var timer = new Timer("progress", true);
    start();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            tick();
          }
        },
        TICK_MILLIS,
        TICK_MILLIS);
    try {
      return silent.run();
    } finally {
      timer.cancel();
      stop();
    }
  }

  public synchronized void update(String newState) {
    state = newState;
    long now = seconds.getAsLong();
    String entry = now + " s" + (state.isEmpty() ? "" : " (" + state + ")");
    if (terminal && now > 0 && !entry.equals(shown)) {
      String line = work + ": " + entry;
      // A line that wraps cannot be erased.
      print(ERASE_LINE + line.substring(0, Math.min(line.length(), NARROWEST_TERMINAL - 1)));
      shown = entry;
    } else if (!terminal && now >= nextEntrySeconds) {
      print((shown.isEmpty() ? work + ": " : ", ") + entry);
      shown = entry;
      nextEntrySeconds = 2 * now;
    }
  }

  /** Makes way for other output. */
  public synchronized void clear() {
    if (!shown.isEmpty()) {
      shown = "";
      print(terminal ? ERASE_LINE : System.lineSeparator());
    }
  }

  public synchronized void note(String sentence) {
    clear();
    err.println(sentence);
  }

  public synchronized void stop() {
    ticking = false;
    clear();
  }

  private synchronized void tick() {
    if (ticking) {
      update(state);
    }
  }

  private synchronized void start() {
    ticking = true;
  }

  private void print(String text) {
    err.print(text);
    err.flush();
  }

  private static LongSupplier secondsSince(long startNanos) {
    return () -> TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
  }

  /** From Java 22 to 24 there is a console even in a pipe, so those get a log's line. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    int release = Runtime.version().feature();
    return System.console() != null
        && (release < 22 || release > 24)
        && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
  }
}
