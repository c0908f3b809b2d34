package relot.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import relot.model.Problem;
import relot.model.input.ProblemFile;

/**
 * Where a benchmark finds its inputs.
 *
 * @param project the root of the checkout, which holds the launcher and the examples
 * @param data the directory given by {@code --data}, which holds other people's data sets
 */
record Setting(Path project, Optional<Path> data) {

  Path launcher() {
    return project.resolve("relot");
  }

  Path exampleFile(String name) {
    return project.resolve("examples").resolve(name + ".yaml");
  }

  Problem example(String name) {
    return ProblemFile.read(exampleFile(name)).problem();
  }

  /** Empty if no data directory was given, or it lacks this entry. */
  Optional<Path> dataFile(String name) {
    return data.map(directory -> directory.resolve(name)).filter(Files::exists);
  }
}
