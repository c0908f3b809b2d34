package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.CorePurchase;
import relot.model.InputException;
import relot.model.Period;
import relot.model.Problem;

class CoreKeysTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"0.8", "80%", "80 %", "'80.0%'"})
  void aYieldIsAShareOrAPercentage(String written) {
    assertThat(
            read("remanufacturing: {yield: " + written + "}")
                .period(1)
                .remanufacturing()
                .yieldRate())
        .isEqualTo(0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0%", "-0.5", "1.01", "80", "120%", "most"})
  void anyOtherYieldIsRefused(String written) {
    assertThatThrownBy(() -> read("manufacturing: {yield: " + written + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(
            "manufacturing.yield is '" + written + "'. Give a share above 0 and up to 1");
  }

  @Test
  void aPurchaseNeedsOnlyItsPrice() {
    assertThat(read("core_purchase: {unit_cost: 25}").period(0).corePurchase())
        .isEqualTo(new CorePurchase(25, Double.POSITIVE_INFINITY, 0));
    assertThat(
            read("core_purchase: {unit_cost: [25, 30], limit: [15, 0], lead_time: 10 days}")
                .period(1)
                .corePurchase())
        .isEqualTo(new CorePurchase(30, 0, 2));
    assertThat(read("core_purchase: {on_order: [0, 15]}").openingStock().coresOnOrder())
        .containsExactly(0.0, 15.0);
    assertThatThrownBy(() -> read("core_purchase: {limit: 15}")).hasMessageContaining("unit_cost");
  }

  /** A workbook stores 80% as 0.8, and 100% as 1. */
  @ParameterizedTest
  @CsvSource({
    "remanufacturing.yield, 80%, 0.8", "Remanufacturing yield %, 80, 0.8",
    "Remanufacturing yield (%), 0.8, 0.8", "Remanufacturing yield %, 1, 1"
  })
  void aMasterGivesThem(String heading, String cell, double yieldRate) throws IOException {
    Period period =
        master(
            "item,%s,core_purchase.unit_cost,core_purchase.limit\npump,%s,25,15\n"
                .formatted(heading, cell),
            "");

    assertThat(period.remanufacturing().yieldRate()).isEqualTo(yieldRate);
    assertThat(period.corePurchase()).isEqualTo(new CorePurchase(25, 15, 0));
  }

  @Test
  void aPlannersOwnHeadingsCanBeNamed() throws IOException {
    Period period =
        master(
            "item,Reman yield %,Core price\npump,75,25\n",
            ", columns: {remanufacturing.yield: Reman yield %, core_purchase.unit_cost: Core price}");

    assertThat(period.remanufacturing().yieldRate()).isEqualTo(0.75);
    assertThat(period.corePurchase().unitCost()).isEqualTo(25);
  }

  private Period master(String csv, String settings) throws IOException {
    Files.writeString(directory.resolve("items.csv"), csv);
    Path file =
        Files.writeString(
            directory.resolve("plant.yaml"),
            "periods: 2\ndemand: 5\nitems: {file: items.csv" + settings + "}");
    return ProblemFile.read(file).items().get(0).problem().period(0);
  }

  private static Problem read(String keys) {
    return ProblemFile.parse("test.yaml", "periods: 2\ndemand: 5\n" + keys).problem();
  }
}
