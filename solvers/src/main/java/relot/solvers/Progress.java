package relot.solvers;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Follows, and can resume, an SDDP training run.
 *
 * @param done iterations 1 to n of an earlier run on the same input; they are not repeated, and the
 *     result is that of an undisturbed run
 * @param listener called with each new iteration, on the caller's thread
 */
public record Progress(List<Iteration> done, Consumer<Iteration> listener) {
  public static final Progress NONE = new Progress(List.of(), iteration -> {});

  public Progress {
    done = List.copyOf(done);
  }

  /** Restores the iteration with this number if it is done already, and otherwise runs it. */
  Iteration next(int number, IntFunction<Iteration> run, Consumer<Iteration> restore) {
    if (number <= done.size()) {
      restore.accept(done.get(number - 1));
      return done.get(number - 1);
    }
    Iteration iteration = run.apply(number);
    listener.accept(iteration);
    return iteration;
  }
}
