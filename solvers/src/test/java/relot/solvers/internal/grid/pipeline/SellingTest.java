package relot.solvers.internal.grid.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import relot.model.Distribution;
import relot.model.Sampler;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.LatticeWeights;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.Window;

class SellingTest {
  @Test
  void itsRecurrenceEqualsTheSumOverEveryDemand() {
    for (long seed = 0; seed < 20; seed++) {
      var random = new Random(seed);
      Lattice lattice = Lattice.over(new Window(-random.nextInt(4), random.nextInt(20), 0, 2), 1);
      Surface later = Surface.of(lattice, (stock, returns) -> random.nextDouble());
      List<Sampler.Atom> demand =
          Sampler.of(new Distribution.Poisson(1 + random.nextInt(12)), true).atoms();
      double least = random.nextInt(30) / 2.0;
      var selling =
          new Selling(
              later, new LatticeWeights(demand, 1, Double.POSITIVE_INFINITY), least, least + 9);

      for (double joining = least; joining <= least + 9; joining += 1.5) {
        for (int column = 0; column < lattice.columns(); column++) {
          double expected = 0;
          for (Sampler.Atom atom : demand) {
            double left = Math.max(0, lattice.serviceable(column) - atom.value());
            expected += atom.chance() * later.afterLotsAt(left + joining, 1);
          }
          assertThat(selling.before(joining).values[1][column])
              .as("seed %d", seed)
              .isCloseTo(expected, within(1e-7));
        }
      }
    }
  }
}
