package relot.solvers;

import java.util.List;
import java.util.function.Consumer;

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
}
