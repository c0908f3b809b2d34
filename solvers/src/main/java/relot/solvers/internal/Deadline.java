package relot.solvers.internal;

import java.time.Duration;

/** The moment at which a solve must give its best answer so far. */
public record Deadline(long atNanos) {
  private static final Duration LONGEST = Duration.ofDays(365);

  public static Deadline after(Duration limit) {
    return new Deadline(
        System.nanoTime() + (limit.compareTo(LONGEST) > 0 ? LONGEST : limit).toNanos());
  }

  public static Deadline never() {
    return after(LONGEST);
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, atNanos - System.nanoTime()));
  }

  public boolean hasPassed() {
    return atNanos - System.nanoTime() <= 0;
  }
}
