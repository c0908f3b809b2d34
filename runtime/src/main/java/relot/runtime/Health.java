package relot.runtime;

import java.util.Comparator;
import java.util.stream.Stream;

/** How a service is doing, with a reason fit to show an operator when it is not up. */
public record Health(Status status, String detail) {
  public static final Health UP = new Health(Status.UP, "");

  /** From best to worst. */
  public enum Status {
    UP,
    /** Not working now, but expected to: joining its group, or waiting for the broker. */
    WAITING,
    /** Stopped for good. The process exits, so that its supervisor restarts it. */
    FAILED
  }

  public static Health waiting(String detail) {
    return new Health(Status.WAITING, detail);
  }

  public static Health failed(String detail) {
    return new Health(Status.FAILED, detail);
  }

  public boolean isUp() {
    return status == Status.UP;
  }

  public static Health worstOf(Stream<Health> parts) {
    return parts.max(Comparator.comparing(Health::status)).orElse(UP);
  }
}
