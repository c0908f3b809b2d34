package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import relot.solvers.Bounds;
import relot.solvers.Cut;
import relot.solvers.Iteration;
import relot.solvers.Moments;
import relot.solvers.Progress;

/**
 * The iterations that both SDDP trainings share: a forward pass, then cuts at its stocks.
 *
 * @param judgedPaths how many of a pass's first paths follow the policy, and so give its cost
 */
record TrainingLoop(CostToGo costToGo, IntFunction<ForwardPass> forward, int judgedPaths) {

  /**
   * Each iteration's bounds. Of those that an earlier run did, only the forward pass is repeated.
   */
  List<Bounds> run(Progress progress, Predicate<List<Bounds>> isDone) {
    var history = new ArrayList<Bounds>();
    do {
      ForwardPass pass = forward.apply(history.size() + 1);
      Iteration iteration;
      if (history.size() < progress.done().size()) {
        iteration = progress.done().get(history.size());
        costToGo.restore(pass.trials(), iteration.cuts());
      } else {
        iteration = improve(history.size() + 1, pass);
        progress.listener().accept(iteration);
      }
      history.add(iteration.bounds());
    } while (!isDone.test(history));
    return history;
  }

  private Iteration improve(int number, ForwardPass pass) {
    List<Cut> cuts = costToGo.improve(pass.trials());
    double bound = costToGo.lowerBound();
    Moments costs = Moments.of(Arrays.copyOf(pass.costs(), judgedPaths));
    return new Iteration(new Bounds(number, bound, costs.mean(), costs.sd(), judgedPaths), cuts);
  }
}
