package relot.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The lists of names that users and their data rely on. A list only ever grows. */
final class RecordedNames {
  private RecordedNames() {}

  static void assertMatch(String list, Collection<String> names) throws IOException {
    Path file = Path.of("src/test/resources/recorded", list);
    Set<String> recorded = new TreeSet<>(Files.readAllLines(file));
    Set<String> found = new TreeSet<>(names);
    if (Boolean.getBoolean("relot.record") && found.containsAll(recorded)) {
      Files.write(file, found);
      return;
    }
    List<String> differences =
        Stream.concat(lacking(found, recorded, "gone: "), lacking(recorded, found, "new:  "))
            .toList();
    assertThat(differences)
        .withFailMessage(
            "relot differs from %s. Restore what has gone, and add what is new with scripts/record-names.%n%s",
            file, String.join("\n", differences))
        .isEmpty();
  }

  private static Stream<String> lacking(Set<String> names, Set<String> wanted, String label) {
    return wanted.stream().filter(name -> !names.contains(name)).map(name -> label + name);
  }
}
