package relot.model;

import java.util.List;
import java.util.stream.IntStream;

/** Finds how soon a list of periods repeats itself. */
public final class Rounds {
  private Rounds() {}

  /** The length of the shortest list that gives this one by coming round again. */
  public static int shortestIn(List<Period> periods) {
    int size = periods.size();
    return IntStream.range(1, size)
        .filter(length -> size % length == 0)
        .filter(length -> periods.subList(length, size).equals(periods.subList(0, size - length)))
        .findFirst()
        .orElse(size);
  }
}
