package relot.app.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong seconds = new AtomicLong();

  private ProgressLine line(boolean terminal) {
    return new ProgressLine(new PrintWriter(err), "Planning", terminal, seconds::get);
  }

  private void work(int duration, boolean terminal) {
    ProgressLine line = line(terminal);
    while (seconds.incrementAndGet() <= duration) {
      line.update(seconds + " items");
    }
    line.clear();
  }

  @Test
  void aLogGetsOneLine() {
    work(30, false);

    assertThat(err.toString())
        .isEqualTo("Planning: 5 s (5 items), 10 s (10 items), 20 s (20 items)\n");
  }

  @Test
  void aLogGetsNothingOfShortWork() {
    work(4, false);

    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aTerminalsLineIsRedrawnAndThenErased() {
    work(2, true);

    assertThat(err.toString().split("\r\033\\[K", -1))
        .containsExactly("", "Planning: 1 s (1 items)", "Planning: 2 s (2 items)", "");
  }

  @Test
  void workThatReportsNothingStillShowsItsTime() {
    seconds.set(7);

    line(false).during(() -> await().until(err::toString, shown -> !shown.isEmpty()));

    assertThat(err.toString()).isEqualTo("Planning: 7 s\n");
  }
}
