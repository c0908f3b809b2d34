package relot.model;

import java.util.List;
import java.util.stream.IntStream;

/** Finds how soon a list of periods repeats itself. */
public final class Rounds {
  /** Beyond this, one round is cut short before the two are in step again. */
  private static final int LONGEST = 104;

  private Rounds() {}

  /** How many periods it takes for two rounds to come round together: a multiple of the first. */
  public static int inStep(int one, int other) {
    int round = one;
    while (round % other != 0 && (round < other || round + one <= LONGEST)) {
      round += one;
    }
    return round;
  }

  /** The length of the shortest list that gives this one by coming round again. */
  public static int shortestIn(List<?> periods) {
    int size = periods.size();
    return IntStream.range(1, size)
        .filter(length -> size % length == 0)
        .filter(length -> periods.subList(length, size).equals(periods.subList(0, size - length)))
        .findFirst()
        .orElse(size);
  }
}
