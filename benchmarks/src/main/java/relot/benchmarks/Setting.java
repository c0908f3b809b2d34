package relot.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
record Setting(Path project, Optional<Path> data, Path launcher) {

  /** The same with a released version's launcher, which is built from git history on first use. */
  Setting withRelease(int version) throws IOException, InterruptedException {
    String commit = Files.readAllLines(project.resolve("releases.txt")).get(version - 1);
    Path source = project.resolve("benchmarks/target/releases").resolve(commit);
    Path bin = source.resolve("app/target/unpacked/relot/bin");
    if (!Files.exists(bin.resolveSibling("lib/classes.jsa"))) {
      run(project.resolve("scripts/build-release").toString(), commit, source.toString());
      run(bin.resolve("relot-warm-up").toString());
    }
    return new Setting(project, data, bin.resolve("relot"));
  }

  private void run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + output);
    }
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
