package relot.replanner;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives each test a new plant. In 2024, January's Mondays were the 1st, 8th, 15th, 22nd and 29th.
 */
abstract class PlantTest {
  Plant plant;

  @BeforeEach
  void start(@TempDir Path state) {
    plant = new Plant(state);
  }

  @AfterEach
  void stop() {
    plant.close();
  }
}
