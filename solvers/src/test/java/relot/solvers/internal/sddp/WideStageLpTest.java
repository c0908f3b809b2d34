package relot.solvers.internal.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.solvers.Progress;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.testing.RandomProblems;

class WideStageLpTest {
  private final AtomicInteger solves = new AtomicInteger();
  private final AtomicInteger handedOver = new AtomicInteger();

  @Test
  void matchesGlopOnEveryLpOfATraining() {
    for (int seed = 0; seed < Integer.getInteger("problems", 25); seed++) {
      var random = new RandomProblems(seed);
      Problem problem =
          random.withCores(random.onACalendar(random.withRules(random.tree(6, true))));
      new RelaxedSetupSddp(
              problem,
              new Draws(problem),
              Optional.empty(),
              Thoroughness.BRIEF,
              Compared::new,
              new Cancellation())
          .train(Progress.NONE);
    }
    assertThat(handedOver.get())
        .as("solves handed to GLOP, which would make the comparison empty")
        .isLessThan(solves.get() / 1000);
  }

  private final class Compared implements StageLp {
    private final WideStageLp ours;
    private final GlopStageLp glop;

    Compared(Stage stage, CutSet cuts) {
      ours = new WideStageLp(stage, cuts);
      glop = new GlopStageLp(stage, cuts);
    }

    @Override
    public double solve(double[] position, Branch branch) {
      double value = ours.solve(position, branch);
      assertThat(value).isCloseTo(glop.solve(position, branch), within(1e-6 * (1 + value)));
      solves.incrementAndGet();
      return value;
    }

    @Override
    public double chosen(int choice) {
      return ours.chosen(choice);
    }

    @Override
    public double slope(int slot) {
      return ours.slope(slot);
    }

    @Override
    public void close() {
      handedOver.addAndGet(ours.handedOver());
      glop.close();
    }
  }
}
