package relot.solvers.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Lots;
import relot.model.Period;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.milp.OrTools;
import relot.solvers.testing.Cases;

class KnapsackTest {
  @Test
  void itFitsAndComesWithinItsToleranceOfEveryCombination() {
    for (int seed = 0; seed < 300; seed++) {
      var random = new SplittableRandom(seed);
      double capacity = 4 + random.nextInt(25);
      List<Offers> items = offers(random, 2 + random.nextInt(4), capacity);
      Offers.Offer[] chosen = Knapsack.solve(items, capacity);
      double best = best(items, capacity);
      double free = best(items, Double.POSITIVE_INFINITY);
      assertThat(Arrays.stream(chosen).mapToDouble(Offers.Offer::time).sum())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(capacity + 1e-9);
      assertThat(Knapsack.cost(chosen))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(best + 0.01 * (best - free) + 1e-9);
    }
  }

  @Test
  void whatTheOthersLoseIsTheLinearProgrammesLoss() {
    for (int seed = 0; seed < 40; seed++) {
      var random = new SplittableRandom(seed);
      List<Offers> items = offers(random, 5, 30);
      int own = random.nextInt(5);
      double room = 30 * random.nextDouble();
      var others = new ArrayList<>(items);
      others.remove(own);
      assertThat(new Concessions(items).lossOfOthers(own, room))
          .as("seed %d", seed)
          .isCloseTo(relaxed(others, room) - best(others, Double.POSITIVE_INFINITY), within(1e-4));
    }
  }

  private static List<Offers> offers(SplittableRandom random, int count, double capacity) {
    return Stream.generate(
            () -> {
              Period period =
                  Cases.parse(
                          "{periods: 1, demand: 1, capacity: %s, manufacturing: {unit_time: %s, setup_time: %d}}"
                              .formatted(
                                  capacity, 0.5 * (1 + random.nextInt(4)), random.nextInt(4)))
                      .period(0);
              int wanted = 2 + random.nextInt(9);
              double steepness = 1 + 4 * random.nextDouble();
              double setup = 3 * random.nextDouble();
              return new ItemOffers(
                      period,
                      new Preference(
                          new Lots(wanted, 0),
                          0,
                          (made, remade) ->
                              steepness * (wanted - made) * (wanted - made)
                                  + (made > 0 ? setup : 0),
                          lots -> lots),
                      true)
                  .all();
            })
        .limit(count)
        .toList();
  }

  private static double best(List<Offers> items, double room) {
    if (room < 0 || items.isEmpty()) {
      return room < 0 ? Double.POSITIVE_INFINITY : 0;
    }
    Offers first = items.get(0);
    return IntStream.range(0, first.size())
        .mapToObj(first::get)
        .mapToDouble(
            offer -> offer.cost() + best(items.subList(1, items.size()), room - offer.time()))
        .min()
        .orElseThrow();
  }

  private static double relaxed(List<Offers> items, double room) {
    MPSolver solver = OrTools.open("GLOP");
    MPConstraint time = solver.makeConstraint(0, room);
    for (Offers offers : items) {
      MPConstraint one = solver.makeConstraint(1, 1);
      for (int at = 0; at < offers.size(); at++) {
        MPVariable share = solver.makeNumVar(0, 1, "");
        one.setCoefficient(share, 1);
        time.setCoefficient(share, offers.get(at).time());
        solver.objective().setCoefficient(share, offers.get(at).cost());
      }
    }
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double value = solver.objective().value();
    solver.delete();
    return value;
  }
}
