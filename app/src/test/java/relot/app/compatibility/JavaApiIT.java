package relot.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.Problem;
import relot.solvers.Planner;

/** A program that uses a release as a library still links and compiles. */
class JavaApiIT {
  private static final String PUBLIC_PACKAGES = "relot.model;relot.model.input;relot.solvers";
  private static final boolean WITHOUT_SUBPACKAGES = true;

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void thePublicPackagesAreBinaryAndSourceCompatibleWith(Release release) throws Exception {
    Options options = Options.newDefault();
    options.setOldArchives(libraryOf(release.distribution()));
    options.setNewArchives(List.of(jarOf(Problem.class), jarOf(Planner.class)));
    options.addIncludeFromArgument(Optional.of(PUBLIC_PACKAGES), WITHOUT_SUBPACKAGES);
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);

    List<JApiClass> classes =
        new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
            .compare(options.getOldArchives(), options.getNewArchives());

    assertThat(classes).anyMatch(type -> type.getOldClass().isPresent());
    classes.stream().filter(JavaApiIT::wasSealed).forEach(JavaApiIT::allowNewAbstractMethods);
    var broken = new ArrayList<>(classes);
    broken.removeIf(type -> wasHiddenByOuterClass(type, classes));
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    assertThat(broken)
        .withFailMessage(() -> new StdoutOutputGenerator(options, broken).generate())
        .isEmpty();
  }

  /** A member of a package-private interface is public in name only. */
  private static boolean wasHiddenByOuterClass(JApiClass type, List<JApiClass> classes) {
    String outermost = type.getFullyQualifiedName().replaceAll("\\$.*", "");
    return classes.stream()
        .flatMap(each -> each.getOldClass().stream())
        .noneMatch(old -> old.getName().equals(outermost) && Modifier.isPublic(old.getModifiers()));
  }

  private static boolean wasSealed(JApiClass type) {
    return type.getOldClass().map(old -> old.getAttribute("PermittedSubclasses")).isPresent();
  }

  /** No user can have implemented a sealed interface, which japicmp does not know. */
  private static void allowNewAbstractMethods(JApiClass sealed) {
    sealed.getMethods().stream()
        .flatMap(method -> method.getCompatibilityChanges().stream())
        .filter(change -> change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE)
        .forEach(change -> change.setSourceCompatible(true));
  }

  private static JApiCmpArchive jarOf(Class<?> type) throws URISyntaxException {
    URI jar = type.getProtectionDomain().getCodeSource().getLocation().toURI();
    return new JApiCmpArchive(Path.of(jar).toFile(), "");
  }

  private static List<JApiCmpArchive> libraryOf(Path distribution) throws IOException {
    try (Stream<Path> jars = Files.list(distribution.resolve("lib"))) {
      return jars.filter(jar -> jar.getFileName().toString().matches("(model|solvers)-.*\\.jar"))
          .map(jar -> new JApiCmpArchive(jar.toFile(), ""))
          .toList();
    }
  }
}
