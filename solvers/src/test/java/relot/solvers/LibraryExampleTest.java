package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.ProblemFile;

class LibraryExampleTest {
  @Test
  void theExampleGivesTheLotsThatItsCommentsPromise() {
    // example
    String yaml =
        """
        periods: 4
        timing: decide_first
        demand: {poisson: {mean: [20, 40, 60, 40]}}
        manufacturing: {setup_cost: 100}
        holding_cost: {serviceable: 1}
        shortage: {backlog_cost: 10}
        """;
    Problem problem = ProblemFile.parse("plant.yaml", yaml).problem();

    Recommendation plan = Planner.recommend(problem);
    Lots now = plan.decision(); // make 67
    double cost = plan.report(plan.recommended()).simulation().meanCost(); // about 332

    // A period later, with 45 units left, the same policy says to make nothing.
    Lots next = plan.policy().decide(1, new Stock(45, 0));
    // end
    assertThat(now).isEqualTo(new Lots(67, 0));
    assertThat(cost).isBetween(331.0, 333.5);
    assertThat(next).isEqualTo(Lots.NONE);
  }

  @Test
  void theManualShowsThatExample() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/relot/solvers/LibraryExampleTest.java"));
    String example =
        source.substring(
            source.indexOf('\n', source.indexOf("// example")) + 1, source.indexOf("    // end"));
    assertThat(Files.readString(Path.of("../docs/library.md")))
        .contains(example.replaceAll("(?m)^    ", ""));
  }
}
