package relot.solvers.internal.known;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.solvers.Scenarios;

class LinkTableTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "13, 1", "29, 2", "100, 4", "unlimited, 1"})
  void everyEntryIsTheCheapestMoveFromAnyCell(String capacity, int size) {
    Problem problem =
        ProblemFile.parse(
                "test",
                "{periods: 1, demand: 1, capacity: %s, manufacturing: {setup_cost: 7}, remanufacturing: {setup_cost: 4}}"
                    .formatted(capacity))
            .problem();
    var costs =
        new CellCosts(WholeData.of(problem, new Scenarios(problem).mean()).orElseThrow(), 0, size);
    var random = new Random(size);
    int[] rows = random.ints(25, -5, 30).toArray();
    int[] columns = IntStream.range(0, 25).map(cell -> 2 * cell - 9).toArray();
    double[] values = random.doubles(25, -20, 20).toArray();

    var table = new LinkTable(new LinkTable.Extent(-5, 25, -14, 70), costs, rows, columns, values);

    assertThat(costs.reachesATriangle(31)).isTrue();
    for (int row = -6; row <= 25; row++) {
      for (int column = -12; column <= 45; column++) {
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < values.length; cell++) {
          least =
              Math.min(
                  least,
                  values[cell] + costs.move(row - rows[cell], column - columns[cell], false));
        }
        assertThat(table.at(row, column)).as("at %d, %d", row, column).isEqualTo(least);
      }
    }
  }
}
