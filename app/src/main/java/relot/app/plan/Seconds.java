package relot.app.plan;

import java.time.Duration;
import relot.app.text.Figures;
import relot.model.InputException;
import relot.schemas.Topics;

/** Checks an option that is given in seconds. */
final class Seconds {
  private Seconds() {}

  static Duration of(String option, double seconds) {
    long week = Topics.RUN_RETENTION.toSeconds();
    if (!(seconds > 0 && seconds <= (double) week)) {
      throw new InputException(
          "%s is %s. Give a number of seconds above 0, and at most %d (a week)."
              .formatted(option, Figures.quantity(seconds), week));
    }
    return Duration.ofMillis((long) Math.ceil(seconds * 1000));
  }
}
